/* The classes that depend on where the arcs lead. */
#include "analysis/structure/class_check.h"

#include "model/wording.h"

static size_t node_count(const ClassCheck *check)
{
    return check->flow->forward.node_count;
}

/* The first node of the largest component. The rest of the net is what strays from it. */
static Index main_node(const ClassCheck *check, const Components *parts)
{
    size_t *sizes = ARENA_NEW(check->scratch, size_t, parts->count);
    for (Index node = 0; node < node_count(check); node++)
        sizes[parts->of[node]]++;
    Index best = 0;
    for (Index node = 0; node < node_count(check); node++) {
        if (sizes[parts->of[node]] > sizes[parts->of[best]])
            best = node;
    }
    return best;
}

void check_connected(ClassCheck *check)
{
    GraphEdges edges = {0};
    EACH (arc, check->net->arcs) {
        Index transition = flow_transition_node(check->flow, arc->transition);
        VEC_PUSH(edges, (GraphEdge){arc->place, transition});
        VEC_PUSH(edges, (GraphEdge){transition, arc->place});
    }
    Graph both_ways = graph_of(check->scratch, node_count(check), &edges);
    VEC_FREE(edges);
    Components parts = graph_components(check->scratch, &both_ways);
    Index centre = main_node(check, &parts);
    for (Index node = 0; node < node_count(check); node++) {
        if (parts.of[node] != parts.of[centre])
            class_breach(check, node, "the net has %zu pieces: nothing joins `%s` to `%s`", parts.count,
                         class_name(check, node), class_name(check, centre));
    }
}

static void no_path(ClassCheck *check, Index blamed, Index from, Index to)
{
    class_breach(check, blamed, "no path leads from `%s` to `%s`", class_name(check, from), class_name(check, to));
}

void check_strongly_connected(ClassCheck *check)
{
    Components parts = graph_components(check->scratch, &check->flow->forward);
    Index centre = main_node(check, &parts);
    for (Index node = 0; node < node_count(check); node++) {
        if (parts.of[node] < parts.of[centre])
            no_path(check, node, node, centre);
        if (parts.of[node] > parts.of[centre])
            no_path(check, node, centre, node);
    }
}

/* The one place with no edge in this graph. With none or several, the class fails. */
static Index only_end(ClassCheck *check, const Graph *graph, const char *role, const char *direction)
{
    IndexVec ends = {0};
    for (Index place = 0; place < check->flow->place_count; place++) {
        if (graph_successors(graph, place).count == 0)
            ARENA_PUSH(check->scratch, ends, place);
    }
    if (ends.count == 1)
        return ends.items[0];
    if (ends.count == 0) {
        check->why = arena_format(check->arena, "there is no %s: every place has an %s arc", role, direction);
        return NO_INDEX;
    }
    const char *names = word_places(check->scratch, check->net, index_list(ends));
    EACH (end, ends)
        class_breach(check, *end, "there are %zu %ss: %s", ends.count, role, names);
    return NO_INDEX;
}

void check_workflow(ClassCheck *check)
{
    Index source = only_end(check, &check->flow->backward, "source place", "incoming");
    if (source == NO_INDEX)
        return;
    Index sink = only_end(check, &check->flow->forward, "sink place", "outgoing");
    if (sink == NO_INDEX)
        return;
    const bool *after_source = graph_reached(check->scratch, &check->flow->forward, (IndexList){&source, 1});
    const bool *before_sink = graph_reached(check->scratch, &check->flow->backward, (IndexList){&sink, 1});
    for (Index node = 0; node < node_count(check); node++) {
        if (!after_source[node])
            no_path(check, node, source, node);
        else if (!before_sink[node])
            no_path(check, node, node, sink);
    }
}

void check_statically_acyclic(ClassCheck *check)
{
    Components parts = graph_components(check->scratch, &check->flow->forward);
    for (Index node = 0; node < node_count(check); node++) {
        if (parts.cyclic[parts.of[node]])
            class_breach(check, node, "arcs lead from `%s` back to itself", class_name(check, node));
    }
}

void check_statically_reduced(ClassCheck *check)
{
    for (Index place = 0; place < check->net->places.count; place++) {
        if (!check->shape->static_places[place])
            class_breach(check, place, "no token can get to `%s`", class_name(check, place));
    }
    for (Index transition = 0; transition < check->net->transitions.count; transition++) {
        if (!check->shape->static_transitions[transition])
            class_blame(check, flow_transition_node(check->flow, transition));
    }
}
