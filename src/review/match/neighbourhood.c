/*
 * Each pair votes for the pairs that could be made of its neighbours, and the best candidate is joined next, so the
 * matching spreads along arcs and around edits. Where it cannot spread, nodes that look alike start it again.
 */
#include "review/match/neighbourhood.h"

#include "base/hash.h"
#include "base/memory.h"

enum {
    /* A hub says little about which of its neighbours is which, and would cast a square number of votes. */
    MOST_VOTES_FOR_ONE_KIND = 36,

    SCORE_ALL_NEIGHBOURS = 400,
    SCORE_NAME = 300,
    SCORE_POSITION = 100,
    SCORE_SHAPE = 50, /* for each depth */
    SCORE_CONTENT = 20,
    SCORE_ID = 10,
};

typedef struct {
    Index old_vertex;
    Index new_vertex;
    uint32_t value; /* its votes in the table, where 0 marks a free slot; its score in the heap */
} Candidate;

typedef struct {
    Pairing *pairing;
    Candidate *table;
    size_t table_size;
    size_t table_count;
    VEC(Candidate) heap;
    IndexVec joined; /* the old vertices of the pairs made here */
    IndexVec free_neighbours[SIDES];
} Spread;

/* ---- Candidates ---- */

static Candidate *table_slot(const Spread *spread, Index old_vertex, Index new_vertex)
{
    size_t mask = spread->table_size - 1;
    for (size_t i = hash_mix((uint64_t)old_vertex << 32U | new_vertex) & mask;; i = (i + 1) & mask) {
        Candidate *slot = &spread->table[i];
        if (slot->value == 0 || (slot->old_vertex == old_vertex && slot->new_vertex == new_vertex))
            return slot;
    }
}

static uint32_t count_vote(Spread *spread, Index old_vertex, Index new_vertex)
{
    if (2 * spread->table_count >= spread->table_size) {
        Candidate *full = spread->table;
        size_t full_size = spread->table_size;
        spread->table_size = full_size ? 2 * full_size : 64;
        spread->table = NEW(Candidate, spread->table_size);
        for (size_t i = 0; i < full_size; i++) {
            if (full[i].value > 0)
                *table_slot(spread, full[i].old_vertex, full[i].new_vertex) = full[i];
        }
        free(full);
    }
    Candidate *slot = table_slot(spread, old_vertex, new_vertex);
    spread->table_count += slot->value == 0;
    *slot = (Candidate){old_vertex, new_vertex, slot->value + 1};
    return slot->value;
}

static bool is_better(Candidate a, Candidate b)
{
    if (a.value != b.value)
        return a.value > b.value;
    return a.old_vertex != b.old_vertex ? a.old_vertex < b.old_vertex : a.new_vertex < b.new_vertex;
}

static void heap_push(Spread *spread, Candidate candidate)
{
    VEC_PUSH(spread->heap, candidate);
    Candidate *heap = spread->heap.items;
    size_t hole = spread->heap.count - 1;
    for (; hole > 0 && is_better(candidate, heap[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = candidate;
}

static Candidate heap_pop(Spread *spread)
{
    Candidate *heap = spread->heap.items;
    Candidate best = heap[0];
    Candidate last = VEC_POP(spread->heap);
    size_t hole = 0;
    for (size_t child = 1; child < spread->heap.count; child = 2 * hole + 1) {
        child += child + 1 < spread->heap.count && is_better(heap[child + 1], heap[child]);
        if (!is_better(heap[child], last))
            break;
        heap[hole] = heap[child];
        hole = child;
    }
    heap[hole] = last;
    return best;
}

static bool share(uint64_t a, uint64_t b)
{
    return a != 0 && a == b;
}

static uint32_t score(const Vertex *a, const Vertex *b, size_t votes)
{
    size_t total = 2 * votes * SCORE_ALL_NEIGHBOURS / (a->edges.count + b->edges.count);
    total += share(a->name, b->name) ? SCORE_NAME : 0;
    total += share(a->position, b->position) ? SCORE_POSITION : 0;
    total += a->content == b->content ? SCORE_CONTENT : 0;
    total += a->id == b->id ? SCORE_ID : 0;
    for (size_t depth = 0; depth < SHAPE_DEPTHS; depth++)
        total += share(a->shape[depth], b->shape[depth]) ? SCORE_SHAPE : 0;
    return (uint32_t)total;
}

/* ---- Spreading ---- */

static void vote(Spread *spread, Index old_vertex, Index new_vertex)
{
    const Vertex *a = pairing_vertex(spread->pairing, SIDE_OLD, old_vertex);
    const Vertex *b = pairing_vertex(spread->pairing, SIDE_NEW, new_vertex);
    heap_push(spread, (Candidate){old_vertex, new_vertex, score(a, b, count_vote(spread, old_vertex, new_vertex))});
}

static void vote_for_neighbours(Spread *spread, Index old_vertex)
{
    const Pairing *pairing = spread->pairing;
    IndexVec *neighbours = spread->free_neighbours;
    EdgeList edges[SIDES] = {pairing_vertex(pairing, SIDE_OLD, old_vertex)->edges,
                             pairing_vertex(pairing, SIDE_NEW, pairing->partner[SIDE_OLD][old_vertex])->edges};
    size_t next[SIDES] = {0};
    for (ArcKind kind = ARC_INPUT; kind <= ARC_RESET; kind++) {
        for (int side = 0; side < SIDES; side++) {
            neighbours[side].count = 0;
            for (; next[side] < edges[side].count && edges[side].items[next[side]].kind == kind; next[side]++) {
                Index neighbour = edges[side].items[next[side]].to;
                if (pairing->partner[side][neighbour] == NO_INDEX)
                    VEC_PUSH(neighbours[side], neighbour);
            }
        }
        if (neighbours[SIDE_OLD].count * neighbours[SIDE_NEW].count > MOST_VOTES_FOR_ONE_KIND)
            continue;
        EACH (a, neighbours[SIDE_OLD]) {
            EACH (b, neighbours[SIDE_NEW])
                vote(spread, *a, *b);
        }
    }
}

static void join_candidates(Spread *spread)
{
    Pairing *pairing = spread->pairing;
    while (spread->heap.count > 0) {
        Candidate best = heap_pop(spread);
        if (pairing->partner[SIDE_OLD][best.old_vertex] != NO_INDEX ||
            pairing->partner[SIDE_NEW][best.new_vertex] != NO_INDEX)
            continue;
        pairing_join(pairing, best.old_vertex, best.new_vertex);
        VEC_PUSH(spread->joined, best.old_vertex);
        vote_for_neighbours(spread, best.old_vertex);
    }
}

/* ---- Starting again ---- */

/* The partners around a vertex, with its name and its shape. Higher variants ask less of the shape, and then nothing.
 */
static uint64_t key_looks(const Pairing *pairing, int side, Index vertex, size_t variant)
{
    const Vertex *traits = pairing_vertex(pairing, side, vertex);
    uint64_t around = 0;
    EACH (edge, traits->edges) {
        Index partner = pairing->partner[side][edge->to];
        if (partner != NO_INDEX)
            around += hash_mix(hash_combine(hash_mix(edge->kind + 1U), side == SIDE_OLD ? edge->to : partner));
    }
    size_t step = variant % (SHAPE_DEPTHS + 1);
    uint64_t name = variant <= SHAPE_DEPTHS ? traits->name : 0;
    uint64_t shape = step < SHAPE_DEPTHS ? traits->shape[SHAPE_DEPTHS - 1 - step] : 0;
    if (shape == 0 && around == 0 && name == 0)
        return 0;
    return hash_combine(hash_combine(hash_mix(around), name), shape) | 1U;
}

/* Joins the two groups in order, and spreads from each pair before the next is made. */
static void join_group(void *context, IndexList old_vertices, IndexList new_vertices)
{
    Spread *spread = context;
    size_t next = 0;
    EACH (vertex, old_vertices) {
        while (next < new_vertices.count && spread->pairing->partner[SIDE_NEW][new_vertices.items[next]] != NO_INDEX)
            next++;
        if (next == new_vertices.count)
            return;
        heap_push(spread, (Candidate){*vertex, new_vertices.items[next], 0});
        join_candidates(spread);
    }
}

static void join_single(void *context, IndexList old_vertices, IndexList new_vertices)
{
    if (old_vertices.count == 1 && new_vertices.count == 1)
        join_group(context, old_vertices, new_vertices);
}

static bool has_free_vertices(const Pairing *pairing)
{
    size_t pairs = 0;
    for (size_t vertex = 0; vertex < pairing->graph[SIDE_OLD]->count; vertex++)
        pairs += pairing->partner[SIDE_OLD][vertex] != NO_INDEX;
    return pairs < pairing->graph[SIDE_OLD]->count && pairs < pairing->graph[SIDE_NEW]->count;
}

/* ---- Taking back ---- */

/* `marks` is zeroed, and has a bit for each kind of arc that leads to each new vertex. */
static size_t count_shared_edges(const Pairing *pairing, const Vertex *a, const Vertex *b, uint8_t *marks)
{
    size_t shared = 0;
    EACH (edge, b->edges)
        marks[edge->to] |= (uint8_t)(1U << edge->kind);
    EACH (edge, a->edges) {
        Index partner = pairing->partner[SIDE_OLD][edge->to];
        shared += partner != NO_INDEX && (marks[partner] & 1U << edge->kind);
    }
    EACH (edge, b->edges)
        marks[edge->to] = 0;
    return shared;
}

/* A node with another name is the same node only if most of its arcs are. Else one went and another came. */
static void drop_weak_pairs(Spread *spread)
{
    Pairing *pairing = spread->pairing;
    uint8_t *marks = NEW(uint8_t, pairing->graph[SIDE_NEW]->count);
    for (size_t i = spread->joined.count; i-- > 0;) {
        Index vertex = spread->joined.items[i];
        Index partner = pairing->partner[SIDE_OLD][vertex];
        const Vertex *a = pairing_vertex(pairing, SIDE_OLD, vertex);
        const Vertex *b = pairing_vertex(pairing, SIDE_NEW, partner);
        size_t edges = a->edges.count + b->edges.count;
        size_t shared = 2 * count_shared_edges(pairing, a, b, marks);
        bool in_place = share(a->position, b->position);
        if (share(a->name, b->name) || 2 * shared > edges || (2 * shared == edges && (in_place || a->name == b->name)))
            continue;
        pairing->partner[SIDE_OLD][vertex] = NO_INDEX;
        pairing->partner[SIDE_NEW][partner] = NO_INDEX;
    }
    free(marks);
}

void pair_by_neighbourhood(Pairing *pairing)
{
    if (!has_free_vertices(pairing))
        return;
    Spread spread = {.pairing = pairing};
    net_graph_add_shapes(pairing->graph[SIDE_OLD]);
    net_graph_add_shapes(pairing->graph[SIDE_NEW]);
    for (Index vertex = 0; vertex < pairing->graph[SIDE_OLD]->count; vertex++) {
        if (pairing->partner[SIDE_OLD][vertex] != NO_INDEX)
            vote_for_neighbours(&spread, vertex);
    }
    join_candidates(&spread);
    static GroupVisitor *const passes[] = {join_single, join_group};
    const size_t variants = 2 * (size_t)(SHAPE_DEPTHS + 1);
    for (size_t i = 0; i < COUNT_OF(passes) * variants && has_free_vertices(pairing); i++)
        pairing_visit_groups(pairing, key_looks, i % variants, passes[i / variants], &spread);
    drop_weak_pairs(&spread);

    free(spread.table);
    VEC_FREE(spread.heap);
    VEC_FREE(spread.joined);
    VEC_FREE(spread.free_neighbours[SIDE_OLD]);
    VEC_FREE(spread.free_neighbours[SIDE_NEW]);
}
