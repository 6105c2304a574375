#include "analysis/explore/edges.h"

enum {
    COMPONENT_BYTES_PER_STATE = 40,
};

size_t edges_memory(const Edges *edges)
{
    return edges->start.count * (sizeof(size_t) + COMPONENT_BYTES_PER_STATE) + edges->targets.count * 2 * sizeof(Index);
}

void edges_free(Edges *edges)
{
    VEC_FREE(edges->start);
    VEC_FREE(edges->targets);
    VEC_FREE(edges->moves);
}

Graph edges_graph(Edges *edges)
{
    size_t state_count = edges->start.count;
    VEC_RESERVE(edges->start, state_count + 1);
    VEC_RESERVE(edges->targets, 1);
    edges->start.items[state_count] = edges->targets.count;
    return (Graph){state_count, edges->start.items, edges->targets.items};
}

/* `seen_in` holds, for each move, the last stamp under which it was seen. */
static Bottom bottom_of(const Edges *edges, IndexList states, Index *seen_in, Index stamp, size_t move_count)
{
    Bottom bottom = {states, NO_INDEX, true};
    EACH (state, states) {
        for (size_t edge = edges->start.items[*state]; edge < edges->start.items[*state + 1]; edge++) {
            seen_in[edges->moves.items[edge]] = stamp;
            bottom.is_deadlock = false;
        }
    }
    for (Index move = 0; move < move_count && bottom.missing_move == NO_INDEX; move++) {
        if (seen_in[move] != stamp)
            bottom.missing_move = move;
    }
    return bottom;
}

Bottoms edges_bottoms(Arena *arena, const Edges *edges, const Graph *graph, const Components *components,
                      size_t move_count)
{
    GraphEdges membership = {0};
    for (Index state = 0; state < graph->node_count; state++) {
        if (components->closed[components->of[state]])
            VEC_PUSH(membership, (GraphEdge){components->of[state], state});
    }
    Graph members = graph_of(arena, components->count, &membership);
    Index *seen_in = ARENA_NEW(arena, Index, move_count);
    Bottoms bottoms = {0};
    EACH (member, membership) {
        IndexList states = graph_successors(&members, member->from);
        if (states.items[0] == member->to)
            ARENA_PUSH(arena, bottoms, bottom_of(edges, states, seen_in, member->from + 1, move_count));
    }
    VEC_FREE(membership);
    return bottoms;
}
