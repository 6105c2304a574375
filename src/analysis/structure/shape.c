#include "analysis/structure/shape.h"

#include "base/memory.h"

bool is_isolated(const Net *net, Element element)
{
    if (element.kind == ELEMENT_PLACE)
        return net_place_arcs(net, element.index).count == 0;
    return net_transition_arcs(net, element.index).count == 0;
}

/* A place is reached with its first predecessor, a transition with its last. */
static void find_static_subnet(Shape *shape, const Net *net, Arena *arena)
{
    const Flow *flow = &shape->flow;
    bool *reached = ARENA_NEW(arena, bool, flow->forward.node_count);
    size_t *missing = NEW(size_t, flow->forward.node_count);
    IndexVec pending = {0};
    for (Index node = 0; node < flow->forward.node_count; node++) {
        missing[node] = node < flow->place_count ? net->places.items[node].initial == 0 : flow_before(flow, node).count;
        if (missing[node] == 0)
            VEC_PUSH(pending, node);
    }
    while (pending.count > 0) {
        Index node = VEC_POP(pending);
        reached[node] = true;
        IndexList after = flow_after(flow, node);
        EACH (next, after) {
            if (missing[*next] > 0 && --missing[*next] == 0)
                VEC_PUSH(pending, *next);
        }
    }
    VEC_FREE(pending);
    free(missing);
    shape->static_places = reached;
    shape->static_transitions = reached + flow->place_count;
}

static const bool *find_sinks(const Net *net, Arena *arena)
{
    bool *sinks = ARENA_NEW(arena, bool, net->places.count);
    for (size_t place = 0; place < net->places.count; place++)
        sinks[place] = true;
    EACH (arc, net->arcs) {
        if (arc->kind == ARC_INPUT)
            sinks[arc->place] = false;
    }
    return sinks;
}

/* Only arcs that move tokens count here: being read is no way out for a token, and being reset is one. */
static const bool *find_enclosed(const Net *net, const Flow *flow, Arena *arena)
{
    GraphEdges edges = {0};
    VEC_RESERVE(edges, net->arcs.count);
    EACH (arc, net->arcs) {
        Index transition = flow_transition_node(flow, arc->transition);
        if (arc->kind == ARC_INPUT || arc->kind == ARC_RESET)
            VEC_PUSH(edges, (GraphEdge){arc->place, transition});
        if (arc->kind == ARC_OUTPUT)
            VEC_PUSH(edges, (GraphEdge){transition, arc->place});
    }
    Arena scratch = {0};
    Graph moves = graph_of(&scratch, flow->forward.node_count, &edges);
    Components parts = graph_components(&scratch, &moves);
    bool *enclosed = ARENA_NEW(arena, bool, net->places.count);
    for (size_t place = 0; place < net->places.count; place++)
        enclosed[place] = parts.cyclic[parts.of[place]] && parts.closed[parts.of[place]];
    arena_free(&scratch);
    VEC_FREE(edges);
    return enclosed;
}

static const bool *find_source_fed(const Flow *flow, Arena *arena)
{
    IndexVec sources = {0};
    for (Index node = (Index)flow->place_count; node < flow->forward.node_count; node++) {
        if (flow_before(flow, node).count == 0)
            VEC_PUSH(sources, node);
    }
    const bool *fed = graph_reached(arena, &flow->forward, index_list(sources));
    VEC_FREE(sources);
    return fed;
}

static Index place_of_only_token(const Net *net)
{
    Index marked = NO_INDEX;
    for (Index place = 0; place < net->places.count; place++) {
        Tokens tokens = net->places.items[place].initial;
        if (tokens == 0 || is_isolated(net, place_element(place)))
            continue;
        if (tokens > 1 || marked != NO_INDEX)
            return NO_INDEX;
        marked = place;
    }
    return marked;
}

static Index find_process_start(const Net *net, const Flow *flow)
{
    Index start = place_of_only_token(net);
    if (start == NO_INDEX || flow_before(flow, start).count > 0 || flow_after(flow, start).count == 0)
        return NO_INDEX;
    Arena scratch = {0};
    IndexVec ends = {0};
    for (Index place = 0; place < net->places.count; place++) {
        if (flow_after(flow, place).count == 0)
            ARENA_PUSH(&scratch, ends, place);
    }
    const bool *after_start = graph_reached(&scratch, &flow->forward, (IndexList){&start, 1});
    const bool *before_end = graph_reached(&scratch, &flow->backward, index_list(ends));
    for (Index node = 0; node < flow->forward.node_count && start != NO_INDEX; node++) {
        if (!(after_start[node] && before_end[node]) && !is_isolated(net, flow_element(flow, node)))
            start = NO_INDEX;
    }
    arena_free(&scratch);
    return start;
}

const Shape *shape_of(const Net *net, Arena *arena)
{
    Shape *shape = ARENA_NEW(arena, Shape, 1);
    shape->flow = flow_of(net, arena);
    find_static_subnet(shape, net, arena);
    shape->sinks = find_sinks(net, arena);
    shape->enclosed = find_enclosed(net, &shape->flow, arena);
    shape->source_fed = find_source_fed(&shape->flow, arena);
    shape->process_start = find_process_start(net, &shape->flow);
    return shape;
}
