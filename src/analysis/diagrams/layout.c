#include "analysis/diagrams/layout.h"

#include "analysis/core/catalogue.h"
#include "analysis/diagrams/order.h"
#include "base/memory.h"

#include <string.h>

enum {
    MOST_LEVELS = 6000, /* operations recurse once for each level */
};

/* Variables are numbered by their first place. */
typedef struct {
    size_t count;
    Index *of; /* for each place */
} Variables;

static int compare_invariants(const void *a, const void *b)
{
    const Invariant *first = *(const Invariant *const *)a;
    const Invariant *second = *(const Invariant *const *)b;
    if (first->sum.count != second->sum.count)
        return first->sum.count < second->sum.count ? -1 : 1;
    return first < second ? -1 : 1;
}

/* Places that share one token have only as many markings as there are of them, so they can well share a level. */
static void lead_by_invariants(const Task *task, Index *leader, Arena *arena)
{
    VEC(const Invariant *) single = {0};
    ARENA_RESERVE(arena, single, 1);
    EACH (invariant, task->invariants) {
        if (invariant->total == 1)
            ARENA_PUSH(arena, single, invariant);
    }
    qsort(single.items, single.count, sizeof(const Invariant *), compare_invariants);
    EACH (invariant, single) {
        Index first = NO_INDEX;
        EACH (term, (*invariant)->sum) {
            if (leader[term->place] == NO_INDEX)
                leader[term->place] = first = first == NO_INDEX ? term->place : first;
        }
    }
}

static void lead_constants(const Task *task, Index *leader)
{
    Index first = NO_INDEX;
    for (Index place = 0; place < task->system->place_count; place++) {
        if (task_is_constant(task, place))
            leader[place] = first = first == NO_INDEX ? place : first;
    }
}

static Variables variables_of(const Task *task, bool grouped, Arena *arena)
{
    size_t place_count = task->system->place_count;
    Variables variables = {0, ARENA_NEW(arena, Index, place_count)};
    Index *leader = ARENA_NEW(arena, Index, place_count);
    memset(leader, 0xFF, place_count * sizeof(Index));
    lead_constants(task, leader);
    if (grouped)
        lead_by_invariants(task, leader, arena);
    for (Index place = 0; place < place_count; place++)
        variables.of[place] = leader[place] < place ? variables.of[leader[place]] : (Index)variables.count++;
    return variables;
}

/* The variables that the move concerns, each once and in rising order. Constant places tie nothing together. */
static void list_variables(const Task *task, const Move *move, Variables variables, IndexVec *listed, RowVec *row)
{
    const Bag bags[] = {move->needs, move->limits, move->changes};
    listed->count = row->count = 0;
    for (size_t i = 0; i < COUNT_OF(bags); i++) {
        EACH (entry, bags[i]) {
            if (!task_is_constant(task, entry->place))
                VEC_PUSH(*listed, variables.of[entry->place]);
        }
    }
    sort_indices(listed->items, listed->count);
    EACH (variable, *listed) {
        if (row->count == 0 || VEC_LAST(*row) != *variable)
            VEC_PUSH(*row, *variable);
    }
}

static Hypergraph hypergraph_of(const Task *task, Variables variables, Arena *arena)
{
    Catalogue edges = {0};
    GraphEdges pins[2] = {{0}, {0}};
    IndexVec listed = {0};
    RowVec row = {0};
    for (Index move = 0; move < task->system->move_count; move++) {
        list_variables(task, &task->system->moves[move], variables, &listed, &row);
        Index edge = (Index)catalogue_size(&edges);
        if (row.count < 2 || task_is_dead(task, move) || catalogue_number(&edges, &row) != edge)
            continue;
        EACH (variable, row) {
            VEC_PUSH(pins[0], (GraphEdge){edge, (Index)*variable});
            VEC_PUSH(pins[1], (GraphEdge){(Index)*variable, edge});
        }
    }
    Hypergraph graph = {graph_of(arena, catalogue_size(&edges), &pins[0]), graph_of(arena, variables.count, &pins[1])};
    catalogue_free(&edges);
    VEC_FREE(pins[0]);
    VEC_FREE(pins[1]);
    VEC_FREE(listed);
    VEC_FREE(row);
    return graph;
}

typedef struct {
    Ordering *ordering;
    bool grouped;
    bool begins_high;
} Recipe;

/* No measure of an order was found to foretell how it fares, so these are simply unlike each other. */
static const Recipe recipes[] = {
    {order_by_attachment, true, true},
    {order_by_attachment, false, false},
    {order_by_wavefront, true, false},
    {order_as_numbered, true, false},
};

size_t layout_count(void)
{
    return COUNT_OF(recipes);
}

bool layout_make(Layout *layout, const Task *task, size_t number, Arena *arena, Budget *budget)
{
    const Recipe *recipe = &recipes[number];
    Variables variables = variables_of(task, recipe->grouped, arena);
    budget->spent += 30 * (Ticks)task->system->place_count;
    if (variables.count > MOST_LEVELS)
        return false;
    Hypergraph graph = hypergraph_of(task, variables, arena);
    budget->spent += 60 * task->system->size;
    Index *position = ARENA_NEW(arena, Index, variables.count);
    recipe->ordering(&graph, position, budget);
    bool reversed = order_begins_high(&graph, position) != recipe->begins_high;
    Index *level_of = ARENA_NEW(arena, Index, task->system->place_count);
    for (size_t place = 0; place < task->system->place_count; place++) {
        Index at = position[variables.of[place]];
        level_of[place] = reversed ? (Index)variables.count - at : at + 1;
    }
    *layout = (Layout){variables.count, level_of};
    return true;
}
