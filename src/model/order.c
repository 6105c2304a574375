#include "model/order.h"

typedef struct {
    Index node;
    size_t next_edge;
} Visit;

/* A depth-first walk against the edges, so that a node is ranked after all that come before it. */
typedef struct {
    const GraphEdges *edges;
    Graph incoming; /* from each node to the numbers of its edges */
    Index *rank;
    Index ranked;
    bool *on_path;
    VEC(Visit) path;
} Sorter;

static Index edge_taken(const Sorter *sorter, Visit visit)
{
    return graph_successors(&sorter->incoming, visit.node).items[visit.next_edge - 1];
}

/* Returns the node on the path that an edge comes from, or NO_INDEX. */
static Index rank_from(Sorter *sorter, Arena *scratch, Index start)
{
    ARENA_PUSH(scratch, sorter->path, (Visit){start, 0});
    while (sorter->path.count > 0) {
        Visit *visit = &VEC_LAST(sorter->path);
        sorter->on_path[visit->node] = visit->next_edge < graph_successors(&sorter->incoming, visit->node).count;
        if (!sorter->on_path[visit->node]) {
            sorter->rank[VEC_POP(sorter->path).node] = sorter->ranked++;
            continue;
        }
        visit->next_edge++;
        Index earlier = sorter->edges->items[edge_taken(sorter, *visit)].from;
        if (sorter->on_path[earlier])
            return earlier;
        if (sorter->rank[earlier] == NO_INDEX)
            ARENA_PUSH(scratch, sorter->path, (Visit){earlier, 0});
    }
    return NO_INDEX;
}

bool order_sort(Graph *order, Index *rank, IndexVec *cycle, Arena *arena, size_t node_count, const GraphEdges *edges)
{
    Arena scratch = {0};
    GraphEdges work = {0};
    for (Index edge = 0; edge < edges->count; edge++)
        ARENA_PUSH(&scratch, work, (GraphEdge){edges->items[edge].to, edge});
    Sorter sorter = {.edges = edges, .incoming = graph_of(&scratch, node_count, &work), .rank = rank};
    sorter.on_path = ARENA_NEW(&scratch, bool, node_count);
    for (size_t node = 0; node < node_count; node++)
        rank[node] = NO_INDEX;
    Index repeated = NO_INDEX;
    for (Index node = 0; node < node_count && repeated == NO_INDEX; node++)
        repeated = rank[node] == NO_INDEX ? rank_from(&sorter, &scratch, node) : NO_INDEX;
    for (bool closed = repeated == NO_INDEX; !closed && sorter.path.count > 0;) {
        Visit visit = VEC_POP(sorter.path);
        ARENA_PUSH(arena, *cycle, edge_taken(&sorter, visit));
        closed = visit.node == repeated;
    }
    if (repeated == NO_INDEX) {
        work.count = 0;
        EACH (edge, *edges)
            ARENA_PUSH(&scratch, work, (GraphEdge){rank[edge->from], rank[edge->to]});
        *order = graph_of(arena, node_count, &work);
    }
    arena_free(&scratch);
    return repeated == NO_INDEX;
}
