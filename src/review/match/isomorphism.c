/*
 * Colour refinement on both graphs at once. Vertices that nothing tells apart share a cell, and a cell is split by
 * its members' arcs into another. Hopcroft's rule, that the largest part of a cell need not split others again, keeps
 * the work at O(m log n) before sorting. Where cells stay larger than one pair, a pair is picked and refinement goes
 * on.
 */
#include "review/match/isomorphism.h"

#include "base/hash.h"
#include "base/memory.h"

/* The same range of `order` on both sides. */
typedef struct {
    Index start;
    Index size;
    bool queued;
} Cell;

typedef struct {
    Index cell;
    Index vertex;
    uint64_t key;
} Touch;

typedef struct {
    Index *order;
    Index *slot; /* of each vertex in `order` */
    Index *cell;
    Index *touch; /* for each vertex, 1 more than its index in `touched`, or 0 */
    VEC(Touch) touched;
} Side;

typedef struct {
    const Pairing *pairing;
    Side sides[SIDES];
    VEC(Cell) cells;
    IndexVec queue;
} Partition;

static void touch(Side *side, Index vertex, uint64_t key)
{
    if (side->touch[vertex] == 0) {
        VEC_PUSH(side->touched, (Touch){side->cell[vertex], vertex, 0});
        side->touch[vertex] = (Index)side->touched.count;
    }
    side->touched.items[side->touch[vertex] - 1].key += key;
}

static int compare_touches(const void *first, const void *second)
{
    const Touch *a = first;
    const Touch *b = second;
    if (a->cell != b->cell)
        return a->cell < b->cell ? -1 : 1;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->vertex > b->vertex) - (a->vertex < b->vertex);
}

static void enqueue(Partition *partition, Index cell)
{
    if (!partition->cells.items[cell].queued)
        VEC_PUSH(partition->queue, cell);
    partition->cells.items[cell].queued = true;
}

/* Moves the touched vertices from `first` to `end`, on both sides, out of their cell and into a new one. */
static void split_off(Partition *partition, Index cell, size_t first, size_t end)
{
    Cell *rest = &partition->cells.items[cell];
    if (rest->size == end - first)
        return;
    rest->size -= (Index)(end - first);
    Cell part = {rest->start + rest->size, (Index)(end - first), false};
    for (Side *side = partition->sides; side < partition->sides + SIDES; side++) {
        for (size_t i = first; i < end; i++) {
            Index vertex = side->touched.items[i].vertex;
            Index slot = part.start + (Index)(i - first);
            Index displaced = side->order[slot];
            side->order[side->slot[vertex]] = displaced;
            side->slot[displaced] = side->slot[vertex];
            side->order[slot] = vertex;
            side->slot[vertex] = slot;
            side->cell[vertex] = (Index)partition->cells.count;
        }
    }
    VEC_PUSH(partition->cells, part);
}

/* `cell` has just lost the cells from `first_part` on. */
static void enqueue_parts(Partition *partition, Index cell, Index first_part)
{
    const Cell *cells = partition->cells.items;
    Index spared = cell;
    for (Index part = first_part; !cells[cell].queued && part < partition->cells.count; part++)
        spared = cells[part].size > cells[spared].size ? part : spared;
    if (spared != cell)
        enqueue(partition, cell);
    for (Index part = first_part; part < partition->cells.count; part++) {
        if (part != spared)
            enqueue(partition, part);
    }
}

static bool sort_touched(Partition *partition)
{
    Side *sides = partition->sides;
    for (Side *side = sides; side < sides + SIDES; side++) {
        EACH (touched, side->touched)
            side->touch[touched->vertex] = 0;
        if (side->touched.count > 1)
            qsort(side->touched.items, side->touched.count, sizeof(Touch), compare_touches);
    }
    bool alike = sides[SIDE_OLD].touched.count == sides[SIDE_NEW].touched.count;
    for (size_t i = 0; alike && i < sides[SIDE_OLD].touched.count; i++) {
        const Touch *a = &sides[SIDE_OLD].touched.items[i];
        const Touch *b = &sides[SIDE_NEW].touched.items[i];
        alike = a->cell == b->cell && a->key == b->key;
    }
    return alike;
}

/* Splits the cells by the keys of their touched vertices. Returns false when the two sides disagree. */
static bool split_touched(Partition *partition)
{
    if (!sort_touched(partition))
        return false;
    const Touch *touched = partition->sides[SIDE_OLD].touched.items;
    size_t count = partition->sides[SIDE_OLD].touched.count;
    for (size_t first = 0; first < count;) {
        Index cell = touched[first].cell;
        Index first_part = (Index)partition->cells.count;
        while (first < count && touched[first].cell == cell) {
            size_t end = first;
            while (end < count && touched[end].cell == cell && touched[end].key == touched[first].key)
                end++;
            split_off(partition, cell, first, end);
            first = end;
        }
        enqueue_parts(partition, cell, first_part);
    }
    partition->sides[SIDE_OLD].touched.count = 0;
    partition->sides[SIDE_NEW].touched.count = 0;
    return true;
}

static bool refine(Partition *partition)
{
    while (split_touched(partition)) {
        if (partition->queue.count == 0)
            return true;
        Cell *splitter = &partition->cells.items[VEC_POP(partition->queue)];
        splitter->queued = false;
        for (int side = 0; side < SIDES; side++) {
            for (Index slot = splitter->start; slot < splitter->start + splitter->size; slot++) {
                const Vertex *member = pairing_vertex(partition->pairing, side, partition->sides[side].order[slot]);
                EACH (edge, member->edges)
                    touch(&partition->sides[side], edge->to, edge->label);
            }
        }
    }
    return false;
}

static bool pick_pair(Partition *partition, Index old_vertex, Index new_vertex)
{
    touch(&partition->sides[SIDE_OLD], old_vertex, 1);
    touch(&partition->sides[SIDE_NEW], new_vertex, 1);
    return refine(partition);
}

typedef struct {
    Partition *partition;
    bool consistent;
} Preference;

static void pick_if_alike(void *context, IndexList old_vertices, IndexList new_vertices)
{
    Preference *preference = context;
    Partition *partition = preference->partition;
    Index cell = partition->sides[SIDE_OLD].cell[old_vertices.items[0]];
    if (preference->consistent && partition->cells.items[cell].size > 1 &&
        cell == partition->sides[SIDE_NEW].cell[new_vertices.items[0]])
        preference->consistent = pick_pair(partition, old_vertices.items[0], new_vertices.items[0]);
}

/* Among nodes that look alike, those with the same name, position or id go together first. */
static bool pick_pairs(Partition *partition)
{
    static VertexKey *const preferred[] = {key_name, key_position, key_id};
    size_t count = partition->pairing->graph[SIDE_OLD]->count;
    Preference preference = {partition, true};
    for (size_t i = 0; i < COUNT_OF(preferred) && partition->cells.count < count; i++)
        pairing_visit_groups(partition->pairing, preferred[i], 0, pick_if_alike, &preference);
    for (Index vertex = 0; preference.consistent && vertex < count; vertex++) {
        Cell cell = partition->cells.items[partition->sides[SIDE_OLD].cell[vertex]];
        if (cell.size > 1)
            preference.consistent = pick_pair(partition, vertex, partition->sides[SIDE_NEW].order[cell.start]);
    }
    return preference.consistent;
}

static void start_side(Side *side, const NetGraph *graph, bool with_names)
{
    *side = (Side){.order = NEW(Index, graph->count),
                   .slot = NEW(Index, graph->count),
                   .cell = NEW(Index, graph->count),
                   .touch = NEW(Index, graph->count)};
    VEC_RESERVE(side->touched, graph->count);
    for (Index vertex = 0; vertex < graph->count; vertex++) {
        side->order[vertex] = side->slot[vertex] = vertex;
        const Vertex *traits = &graph->vertices[vertex];
        touch(side, vertex, hash_combine(traits->content, with_names ? traits->name : 0));
    }
}

bool pair_isomorphic(Pairing *pairing, bool with_names)
{
    size_t count = pairing->graph[SIDE_OLD]->count;
    if (count != pairing->graph[SIDE_NEW]->count)
        return false;
    Partition partition = {.pairing = pairing};
    VEC_PUSH(partition.cells, (Cell){.size = (Index)count});
    enqueue(&partition, 0);
    for (int side = 0; side < SIDES; side++)
        start_side(&partition.sides[side], pairing->graph[side], with_names);
    bool found = refine(&partition) && pick_pairs(&partition);
    for (size_t slot = 0; found && slot < count; slot++)
        pairing_join(pairing, partition.sides[SIDE_OLD].order[slot], partition.sides[SIDE_NEW].order[slot]);
    for (Side *side = partition.sides; side < partition.sides + SIDES; side++) {
        free(side->order);
        free(side->slot);
        free(side->cell);
        free(side->touch);
        VEC_FREE(side->touched);
    }
    VEC_FREE(partition.cells);
    VEC_FREE(partition.queue);
    return found;
}
