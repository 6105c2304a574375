#include "analysis/scenario/cut.h"

#include <string.h>

enum {
    EDGE_TICKS = 4,
};

/*
 * Vertex 2n is the start of node n, and 2n + 1 its end. Edges of unlimited capacity lead from each to what it needs,
 * which has a lower number. So a step upwards goes against an edge, and takes back its flow.
 */
struct CutFinder {
    size_t vertex_count;
    Graph steps;    /* from each vertex to the numbers of its edges, in either direction */
    Index *far_end; /* for each edge: its two vertices, XORed */
    Amount *flow;
    Amount *excess; /* from the source if positive, to the sink if negative */
    Index *distance;
    Index *tried; /* for each vertex: the steps that lead to no sink */
    Index *queue;
    Index low; /* no flow passes a vertex outside these two */
    Index high;
};

CutFinder *cut_finder_of(Arena *arena, const Graph *order)
{
    CutFinder *finder = ARENA_NEW(arena, CutFinder, 1);
    size_t vertex_count = finder->vertex_count = 2 * order->node_count;
    size_t edge_count = order->node_count + order->start[order->node_count];
    finder->far_end = ARENA_NEW(arena, Index, edge_count);
    GraphEdges ends = {0};
    Index edge = 0;
    for (Index node = 0; node < order->node_count; node++) {
        IndexList later = graph_successors(order, node);
        for (size_t i = 0; i <= later.count; i++, edge++) {
            Index start = 2 * (i < later.count ? later.items[i] : node);
            VEC_PUSH(ends, (GraphEdge){2 * node + 1, edge});
            VEC_PUSH(ends, (GraphEdge){start, edge});
            finder->far_end[edge] = start ^ (2 * node + 1);
        }
    }
    finder->steps = graph_of(arena, vertex_count, &ends);
    VEC_FREE(ends);
    finder->flow = ARENA_NEW(arena, Amount, edge_count);
    finder->excess = ARENA_NEW(arena, Amount, vertex_count);
    finder->distance = ARENA_NEW(arena, Index, vertex_count);
    finder->tried = ARENA_NEW(arena, Index, vertex_count);
    finder->queue = ARENA_NEW(arena, Index, vertex_count);
    return finder;
}

static bool has_room(const CutFinder *finder, Index from, Index edge)
{
    return (finder->far_end[edge] ^ from) < from || finder->flow[edge] > 0;
}

static bool is_inside(const CutFinder *finder, Index vertex)
{
    return vertex >= finder->low && vertex <= finder->high;
}

/* Measures each vertex's distance to a sink. Returns whether a source has one. */
static bool measure(CutFinder *finder, Budget *budget)
{
    size_t count = 0;
    for (Index vertex = finder->low; vertex <= finder->high; vertex++) {
        finder->tried[vertex] = 0;
        finder->distance[vertex] = finder->excess[vertex] < 0 ? 0 : NO_INDEX;
        if (finder->excess[vertex] < 0)
            finder->queue[count++] = vertex;
    }
    bool reaches_source = false;
    for (size_t next = 0; next < count; next++) {
        Index vertex = finder->queue[next];
        reaches_source |= finder->excess[vertex] > 0;
        IndexList edges = graph_successors(&finder->steps, vertex);
        EACH (edge, edges) {
            Index from = finder->far_end[*edge] ^ vertex;
            if (is_inside(finder, from) && finder->distance[from] == NO_INDEX && has_room(finder, from, *edge)) {
                finder->distance[from] = finder->distance[vertex] + 1;
                finder->queue[count++] = from;
            }
        }
    }
    size_t steps = finder->steps.start[finder->high + 1] - finder->steps.start[finder->low];
    return budget_spend(budget, EDGE_TICKS * (Ticks)steps) && reaches_source;
}

static Index edge_tried(const CutFinder *finder, Index vertex)
{
    return graph_successors(&finder->steps, vertex).items[finder->tried[vertex]];
}

/* Along the first `length` vertices of the queue, to the one after them. */
static void augment(CutFinder *finder, size_t length)
{
    const Index *path = finder->queue;
    Amount amount = finder->excess[path[0]];
    if (-finder->excess[path[length]] < amount)
        amount = -finder->excess[path[length]];
    for (size_t i = 0; i < length; i++) {
        if (path[i + 1] > path[i] && finder->flow[edge_tried(finder, path[i])] < amount)
            amount = finder->flow[edge_tried(finder, path[i])];
    }
    for (size_t i = 0; i < length; i++)
        finder->flow[edge_tried(finder, path[i])] += path[i + 1] > path[i] ? -amount : amount;
    finder->excess[path[0]] -= amount;
    finder->excess[path[length]] += amount;
}

/* One source's part of a blocking flow (Dinitz). */
static void drain(CutFinder *finder, Index source, Budget *budget)
{
    size_t length = 0;
    finder->queue[0] = source;
    while (finder->excess[source] > 0 && budget_spend(budget, EDGE_TICKS)) {
        Index vertex = finder->queue[length];
        if (finder->excess[vertex] < 0) {
            augment(finder, length);
            length = 0;
        } else if (finder->tried[vertex] < graph_successors(&finder->steps, vertex).count) {
            Index edge = edge_tried(finder, vertex);
            Index next = finder->far_end[edge] ^ vertex;
            if (is_inside(finder, next) && finder->distance[next] < finder->distance[vertex] &&
                has_room(finder, vertex, edge))
                finder->queue[++length] = next;
            else
                finder->tried[vertex]++;
        } else if (length > 0) {
            finder->tried[finder->queue[--length]]++;
        } else {
            return;
        }
    }
}

/* A busy node may as well be at any other stage, so it is worth the best of the three. */
static Stage best_stage(const Stake *stake)
{
    Stage best = stake->worth[STAGE_DONE] > stake->worth[STAGE_BUSY] ? STAGE_DONE : STAGE_BUSY;
    return stake->worth[STAGE_WAITING] > stake->worth[best] ? STAGE_WAITING : best;
}

/* A loss that no gain makes up for. */
static Amount forbidding_loss(StakeList stakes)
{
    Amount total = 1;
    EACH (stake, stakes) {
        for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
            if (stake->worth[stage] != WORTH_IMPOSSIBLE)
                total += 2 * (stake->worth[stage] < 0 ? -stake->worth[stage] : stake->worth[stage]);
        }
    }
    return total;
}

/* Returns the worth of the cut at which all wait. */
static Amount load(CutFinder *finder, StakeList stakes, Amount loss)
{
    Amount base = 0;
    finder->low = NO_INDEX;
    finder->high = 0;
    EACH (stake, stakes) {
        Amount worth[STAGE_COUNT] = {stake->worth[STAGE_WAITING], stake->worth[best_stage(stake)],
                                     stake->worth[STAGE_DONE]};
        for (Stage stage = 0; stage < STAGE_COUNT; stage++)
            worth[stage] = worth[stage] == WORTH_IMPOSSIBLE ? -loss : worth[stage];
        Index start = 2 * stake->node;
        base += worth[STAGE_WAITING];
        finder->excess[start] = worth[STAGE_BUSY] - worth[STAGE_WAITING];
        finder->excess[start + 1] = worth[STAGE_DONE] - worth[STAGE_BUSY];
        if (finder->excess[start] > 0)
            finder->high = start;
        if (finder->excess[start + 1] < 0 && finder->low == NO_INDEX)
            finder->low = start + 1;
    }
    return base;
}

static void read_stages(CutFinder *finder, StakeList stakes, Stage *stages)
{
    Index *reached = memset(finder->tried, 0, finder->vertex_count * sizeof(Index));
    size_t count = 0;
    EACH (stake, stakes) {
        Index start = 2 * stake->node;
        reached[start] = finder->excess[start] > 0;
        if (reached[start])
            finder->queue[count++] = start;
    }
    while (count > 0) {
        Index vertex = finder->queue[--count];
        IndexList edges = graph_successors(&finder->steps, vertex);
        EACH (edge, edges) {
            Index next = finder->far_end[*edge] ^ vertex;
            if (!reached[next] && has_room(finder, vertex, *edge)) {
                reached[next] = true;
                finder->queue[count++] = next;
            }
        }
    }
    for (size_t node = 0; 2 * node < finder->vertex_count; node++)
        stages[node] = (Stage)(reached[2 * node] + reached[2 * node + 1]);
    EACH (stake, stakes) {
        if (stages[stake->node] == STAGE_BUSY)
            stages[stake->node] = best_stage(stake);
    }
}

Amount cut_find(CutFinder *finder, StakeList stakes, Stage *stages, Budget *budget)
{
    Amount loss = forbidding_loss(stakes);
    Amount worth = load(finder, stakes, loss);
    bool flows = finder->low < finder->high;
    while (flows && measure(finder, budget)) {
        for (Index vertex = finder->low; vertex <= finder->high; vertex++) {
            if (finder->excess[vertex] > 0 && finder->distance[vertex] != NO_INDEX)
                drain(finder, vertex, budget);
        }
    }
    budget_spend(budget, 30 * (Ticks)stakes.count + (stages ? 10 * (Ticks)finder->vertex_count : 0));
    if (stages)
        read_stages(finder, stakes, stages);
    EACH (stake, stakes) {
        Index start = 2 * stake->node;
        worth += finder->excess[start];
        finder->excess[start] = finder->excess[start + 1] = 0;
    }
    for (size_t step = flows ? finder->steps.start[finder->low] : 0;
         flows && step < finder->steps.start[finder->high + 1]; step++)
        finder->flow[finder->steps.targets[step]] = 0;
    return 2 * worth < -loss ? WORTH_IMPOSSIBLE : worth;
}
