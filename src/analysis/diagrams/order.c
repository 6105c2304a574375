#include "analysis/diagrams/order.h"

#include "analysis/explore/frontier.h"
#include "base/checked.h"
#include "base/memory.h"

#include <string.h>

enum {
    WIDEST_EDGE = 100, /* a wider one spans the order whatever that is */
    MIDDLE_RANK = 1 << 30,
    WHOLE = 1 << 12, /* in fixed-point numbers */
};

static size_t variable_count(const Hypergraph *graph)
{
    return graph->edges.node_count;
}

static Ticks pin_count(const Hypergraph *graph)
{
    return (Ticks)(graph->members.start[graph->members.node_count] + variable_count(graph));
}

bool order_begins_high(const Hypergraph *graph, const Index *position)
{
    int64_t excess = 0;
    for (Index edge = 0; edge < graph->members.node_count; edge++) {
        int64_t lowest = INT32_MAX;
        int64_t highest = 0;
        IndexList members = graph_successors(&graph->members, edge);
        EACH (variable, members) {
            lowest = min_i64(lowest, position[*variable]);
            highest = max_i64(highest, position[*variable]);
        }
        excess += highest - ((int64_t)variable_count(graph) - 1 - lowest);
    }
    return excess > 0;
}

void order_as_numbered(const Hypergraph *graph, Index *position, Budget *budget)
{
    for (Index variable = 0; variable < variable_count(graph); variable++)
        position[variable] = variable;
    budget->spent += (Ticks)variable_count(graph);
}

/* A greedy order under way. The variable with the lowest rank comes next. */
typedef struct {
    const Hypergraph *graph;
    Budget *budget;
    Index *position; /* NO_INDEX until placed */
    Index placed;
    int64_t *rank;
    Frontier candidates;
    uint32_t *placed_in; /* for each edge */
    Index *distance;     /* for each variable, from the root of the last sweep */
    uint32_t *swept;     /* for each variable and then each edge, the last sweep that met it */
    uint32_t sweeps;
    IndexVec component;
} Greedy;

/* Lists the root's component by rising distance, and returns a farthest variable. */
static Index sweep(Greedy *greedy, Index root)
{
    const Hypergraph *graph = greedy->graph;
    uint32_t *swept_edges = greedy->swept + variable_count(graph);
    greedy->component.count = 0;
    VEC_PUSH(greedy->component, root);
    greedy->swept[root] = ++greedy->sweeps;
    greedy->distance[root] = 0;
    for (size_t i = 0; i < greedy->component.count; i++) {
        Index near = greedy->component.items[i];
        IndexList edges = graph_successors(&graph->edges, near);
        EACH (edge, edges) {
            IndexList members = graph_successors(&graph->members, *edge);
            if (swept_edges[*edge] == greedy->sweeps || members.count > WIDEST_EDGE)
                continue;
            swept_edges[*edge] = greedy->sweeps;
            EACH (far, members) {
                if (greedy->swept[*far] == greedy->sweeps)
                    continue;
                greedy->swept[*far] = greedy->sweeps;
                greedy->distance[*far] = greedy->distance[near] + 1;
                VEC_PUSH(greedy->component, *far);
            }
        }
    }
    return VEC_LAST(greedy->component);
}

static void promote(Greedy *greedy, Index variable, int64_t amount)
{
    greedy->rank[variable] = max_i64(0, greedy->rank[variable] - amount);
    frontier_push(&greedy->candidates, greedy->rank[variable], variable);
    greedy->budget->spent += 25;
}

/* What an edge does for a variable that waits, when the count of its placed members has just risen. */
typedef int64_t Attraction(const Greedy *greedy, Index edge, Index variable);

static void place(Greedy *greedy, Index variable, Attraction *attraction)
{
    greedy->position[variable] = greedy->placed++;
    IndexList edges = graph_successors(&greedy->graph->edges, variable);
    EACH (edge, edges) {
        IndexList members = graph_successors(&greedy->graph->members, *edge);
        greedy->placed_in[*edge]++;
        for (size_t i = 0; members.count <= WIDEST_EDGE && i < members.count; i++) {
            Index other = members.items[i];
            int64_t amount = greedy->position[other] == NO_INDEX ? attraction(greedy, *edge, other) : 0;
            if (amount > 0)
                promote(greedy, other, amount);
        }
    }
}

typedef int64_t FirstRank(const Greedy *greedy, Index variable);

/* Runs through each component from one of its far ends towards the other. */
static void order_greedily(const Hypergraph *graph, Index *position, Budget *budget, FirstRank *first_rank,
                           Attraction *attraction)
{
    size_t count = variable_count(graph);
    Greedy greedy = {.graph = graph, .budget = budget, .position = position, .rank = NEW(int64_t, count)};
    greedy.placed_in = NEW(uint32_t, graph->members.node_count);
    greedy.distance = NEW(Index, count);
    greedy.swept = NEW(uint32_t, count + graph->members.node_count);
    memset(position, 0xFF, count * sizeof(Index));
    for (Index root = 0; root < count; root++) {
        if (position[root] != NO_INDEX)
            continue;
        Index start = sweep(&greedy, sweep(&greedy, root));
        EACH (variable, greedy.component)
            greedy.rank[*variable] = MIDDLE_RANK + first_rank(&greedy, *variable);
        promote(&greedy, start, 0);
        while (greedy.candidates.count > 0) {
            Index variable = frontier_pop(&greedy.candidates);
            if (position[variable] == NO_INDEX)
                place(&greedy, variable, attraction);
        }
    }
    budget->spent += 25 * pin_count(graph);
    VEC_FREE(greedy.candidates);
    VEC_FREE(greedy.component);
    free(greedy.rank);
    free(greedy.placed_in);
    free(greedy.distance);
    free(greedy.swept);
}

static int64_t degree_of(const Greedy *greedy, Index variable)
{
    return (int64_t)graph_successors(&greedy->graph->edges, variable).count;
}

static int64_t width_of(const Greedy *greedy, Index edge)
{
    return (int64_t)graph_successors(&greedy->graph->members, edge).count;
}

/* The front is the edges that are begun and not complete. A variable's rank counts what it would add to the front. */
static int64_t wavefront_rank(const Greedy *greedy, Index variable)
{
    return 4 * degree_of(greedy, variable) - greedy->distance[variable];
}

static int64_t wavefront_attraction(const Greedy *greedy, Index edge, Index variable)
{
    (void)variable;
    int64_t placed = greedy->placed_in[edge];
    return 4 * (int64_t)((placed == 1) + (placed + 1 == width_of(greedy, edge)));
}

void order_by_wavefront(const Hypergraph *graph, Index *position, Budget *budget)
{
    order_greedily(graph, position, budget, wavefront_rank, wavefront_attraction);
}

static int64_t attachment_rank(const Greedy *greedy, Index variable)
{
    return -(int64_t)greedy->distance[variable];
}

static int64_t attachment_attraction(const Greedy *greedy, Index edge, Index variable)
{
    return 1 + (int64_t)WHOLE * WHOLE / ((width_of(greedy, edge) - 1) * degree_of(greedy, variable));
}

void order_by_attachment(const Hypergraph *graph, Index *position, Budget *budget)
{
    order_greedily(graph, position, budget, attachment_rank, attachment_attraction);
}
