#include "model/firing.h"

#include "base/checked.h"

Tokens *net_initial_marking(const Net *net, Arena *arena)
{
    Tokens *marking = ARENA_NEW(arena, Tokens, net->places.count);
    for (size_t place = 0; place < net->places.count; place++)
        marking[place] = net->places.items[place].initial;
    return marking;
}

/* What stays in a place when the transition has taken and reset, before it gives. */
static Tokens left_in(ArcList arcs, Index place, Tokens tokens)
{
    EACH (arc, arcs) {
        if (arc->place == place && arc->kind == ARC_INPUT)
            tokens -= arc->weight;
        if (arc->place == place && arc->kind == ARC_RESET)
            return 0;
    }
    return tokens;
}

bool net_has_concession(const Net *net, const Tokens *marking, Index transition)
{
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        Tokens tokens = marking[arc->place];
        if ((arc->kind == ARC_INPUT || arc->kind == ARC_READ) && tokens < arc->weight)
            return false;
        if (arc->kind == ARC_INHIBITOR && tokens >= arc->weight)
            return false;
        Tokens capacity = arc->kind == ARC_OUTPUT ? net->places.items[arc->place].capacity : 0;
        if (capacity > 0 && left_in(arcs, arc->place, tokens) > capacity - arc->weight)
            return false;
    }
    return true;
}

bool net_is_enabled(const Net *net, const Tokens *marking, Index transition)
{
    if (!net_has_concession(net, marking, transition))
        return false;
    if (!net->has_priorities)
        return true;
    int32_t priority = net->transitions.items[transition].priority;
    for (Index other = 0; other < net->transitions.count; other++) {
        if (net->transitions.items[other].priority > priority && net_has_concession(net, marking, other))
            return false;
    }
    return true;
}

bool net_is_deadlock(const Net *net, const Tokens *marking)
{
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        if (net_has_concession(net, marking, transition))
            return false;
    }
    return true;
}

bool net_fire(const Net *net, Tokens *marking, Index transition)
{
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        if (arc->kind == ARC_INPUT)
            marking[arc->place] -= arc->weight;
        if (arc->kind == ARC_RESET)
            marking[arc->place] = 0;
    }
    EACH (arc, arcs) {
        if (arc->kind == ARC_OUTPUT && !checked_add(&marking[arc->place], marking[arc->place], arc->weight))
            return false;
    }
    return true;
}

bool net_replay(const Net *net, Tokens *marking, IndexList steps)
{
    EACH (step, steps) {
        if (!net_is_enabled(net, marking, *step) || !net_fire(net, marking, *step))
            return false;
    }
    return true;
}
