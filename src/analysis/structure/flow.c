#include "analysis/structure/flow.h"

#include "base/checked.h"

Tokens read_arc_surplus(const Net *net, const Arc *arc)
{
    return max_i64(arc->weight - net_arc_weight(net, ARC_INPUT, arc->place, arc->transition), 0);
}

/* Whether the arc is the one that makes the edge in this direction, which is ARC_INPUT or ARC_OUTPUT. */
static bool makes_edge(const Net *net, const Arc *arc, ArcKind direction)
{
    if (arc->kind != ARC_READ)
        return arc->kind == direction;
    return read_arc_surplus(net, arc) > 0 && net_arc_weight(net, direction, arc->place, arc->transition) == 0;
}

Flow flow_of(const Net *net, Arena *arena)
{
    Flow flow = {.place_count = net->places.count};
    GraphEdges edges = {0};
    VEC_RESERVE(edges, net->arcs.count);
    EACH (arc, net->arcs) {
        Index transition = flow_transition_node(&flow, arc->transition);
        if (makes_edge(net, arc, ARC_INPUT))
            VEC_PUSH(edges, (GraphEdge){arc->place, transition});
        if (makes_edge(net, arc, ARC_OUTPUT))
            VEC_PUSH(edges, (GraphEdge){transition, arc->place});
    }
    flow.forward = graph_of(arena, net->places.count + net->transitions.count, &edges);
    flow.backward = graph_reversed(arena, &flow.forward);
    VEC_FREE(edges);
    return flow;
}
