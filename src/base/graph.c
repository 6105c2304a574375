#include "base/graph.h"

#include "base/memory.h"

/* Turns the counts in `start[n + 2]` into cursors in `start[n + 1]`, which filling then moves to their final value. */
static void counts_to_cursors(size_t *start, size_t node_count)
{
    for (size_t node = 0; node < node_count; node++)
        start[node + 2] += start[node + 1];
}

Graph graph_of(Arena *arena, size_t node_count, const GraphEdges *edges)
{
    size_t *start = ARENA_NEW(arena, size_t, node_count + 2);
    Index *targets = ARENA_NEW(arena, Index, edges->count);
    EACH (edge, *edges)
        start[edge->from + 2]++;
    counts_to_cursors(start, node_count);
    EACH (edge, *edges)
        targets[start[edge->from + 1]++] = edge->to;
    return (Graph){node_count, start, targets};
}

Graph graph_reversed(Arena *arena, const Graph *graph)
{
    size_t edge_count = graph->start[graph->node_count];
    size_t *start = ARENA_NEW(arena, size_t, graph->node_count + 2);
    Index *targets = ARENA_NEW(arena, Index, edge_count);
    for (size_t edge = 0; edge < edge_count; edge++)
        start[graph->targets[edge] + 2]++;
    counts_to_cursors(start, graph->node_count);
    for (Index node = 0; node < graph->node_count; node++) {
        IndexList successors = graph_successors(graph, node);
        EACH (next, successors)
            targets[start[*next + 1]++] = node;
    }
    return (Graph){graph->node_count, start, targets};
}

static void reach(bool *reached, IndexVec *pending, IndexList nodes)
{
    EACH (node, nodes) {
        if (!reached[*node]) {
            reached[*node] = true;
            VEC_PUSH(*pending, *node);
        }
    }
}

bool *graph_reached(Arena *arena, const Graph *graph, IndexList roots)
{
    bool *reached = ARENA_NEW(arena, bool, graph->node_count);
    IndexVec pending = {0};
    reach(reached, &pending, roots);
    while (pending.count > 0)
        reach(reached, &pending, graph_successors(graph, VEC_POP(pending)));
    VEC_FREE(pending);
    return reached;
}

/* Tarjan's algorithm, with its call stack on the heap. */
typedef struct {
    Index node;
    Index order;
    size_t next_edge;
} Visit;

typedef struct {
    const Graph *graph;
    Index *low; /* 0 until visited; then the earliest open node, by order of visit, that it is known to reach */
    Index *component;
    Index visited;
    Index component_count;
    IndexVec open;
    VEC(Visit) path;
} Search;

static void enter(Search *search, Index node)
{
    search->low[node] = ++search->visited;
    search->component[node] = NO_INDEX;
    VEC_PUSH(search->open, node);
    VEC_PUSH(search->path, (Visit){node, search->visited, search->graph->start[node]});
}

static void leave(Search *search)
{
    Visit visit = VEC_POP(search->path);
    if (search->low[visit.node] != visit.order)
        return;
    while (search->component[visit.node] == NO_INDEX)
        search->component[VEC_POP(search->open)] = search->component_count;
    search->component_count++;
}

static void search_from(Search *search, Index root)
{
    enter(search, root);
    while (search->path.count > 0) {
        Visit *visit = &VEC_LAST(search->path);
        if (visit->next_edge == search->graph->start[visit->node + 1]) {
            leave(search);
            continue;
        }
        Index next = search->graph->targets[visit->next_edge];
        if (search->low[next] == 0) {
            enter(search, next); /* this edge is looked at again on the way back */
            continue;
        }
        if (search->component[next] == NO_INDEX && search->low[next] < search->low[visit->node])
            search->low[visit->node] = search->low[next];
        visit->next_edge++;
    }
}

static Components describe_components(Arena *arena, const Graph *graph, const Index *component, size_t count)
{
    bool *cyclic = ARENA_NEW(arena, bool, count);
    bool *closed = ARENA_NEW(arena, bool, count);
    for (size_t i = 0; i < count; i++)
        closed[i] = true;
    for (Index node = 0; node < graph->node_count; node++) {
        IndexList successors = graph_successors(graph, node);
        EACH (next, successors) {
            if (component[*next] == component[node])
                cyclic[component[node]] = true;
            else
                closed[component[node]] = false;
        }
    }
    return (Components){count, component, cyclic, closed};
}

Components graph_components(Arena *arena, const Graph *graph)
{
    Search search = {
        .graph = graph,
        .low = NEW(Index, graph->node_count),
        .component = ARENA_NEW(arena, Index, graph->node_count),
    };
    for (Index node = 0; node < graph->node_count; node++) {
        if (search.low[node] == 0)
            search_from(&search, node);
    }
    free(search.low);
    VEC_FREE(search.open);
    VEC_FREE(search.path);
    return describe_components(arena, graph, search.component, search.component_count);
}
