#include "model/read_arcs.h"

bool net_can_lose_read_arcs(const Net *net)
{
    EACH (arc, net->arcs) {
        if (arc->kind == ARC_RESET || arc->weight > TOKENS_LIMIT / 2)
            return false;
    }
    return net->kind == NET_PLAIN && !net->parameters;
}

/* The pair asks only for what an input arc from the same place does not. */
static void add_pair(Arena *arena, Net *plain, const Net *net, Arc arc)
{
    Index input = net_find_arc(net, ARC_INPUT, arc.place, arc.transition);
    arc.weight -= input == NO_INDEX ? 0 : net->arcs.items[input].weight;
    for (arc.kind = ARC_INPUT; arc.kind <= ARC_OUTPUT && arc.weight > 0; arc.kind++)
        ARENA_PUSH(arena, plain->arcs, arc);
}

const Net *net_without_read_arcs(Arena *arena, const Net *net)
{
    bool has_read_arc = false;
    EACH (arc, net->arcs)
        has_read_arc |= arc->kind == ARC_READ;
    if (!has_read_arc)
        return net;
    Net *plain = ARENA_COPY(arena, Net, net, 1);
    plain->places.items = ARENA_COPY(arena, Place, net->places.items, net->places.count);
    plain->transitions.items = ARENA_COPY(arena, Transition, net->transitions.items, net->transitions.count);
    plain->arcs = (__typeof__(plain->arcs)){0};
    EACH (arc, net->arcs) {
        if (arc->kind == ARC_READ)
            add_pair(arena, plain, net, *arc);
        else
            ARENA_PUSH(arena, plain->arcs, *arc);
    }
    net_finish(plain, arena);
    return plain;
}
