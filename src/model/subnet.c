#include "model/subnet.h"

#include "base/memory.h"

static bool needs_missing_place(const Net *net, Index transition, const Index *new_place)
{
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        if ((arc->kind == ARC_INPUT || arc->kind == ARC_READ) && new_place[arc->place] == NO_INDEX)
            return true;
    }
    return false;
}

static void add_transition(Arena *arena, Net *part, const Net *net, Index transition, const Index *new_place)
{
    ArcList arcs = net_transition_arcs(net, transition);
    EACH (arc, arcs) {
        Arc copy = *arc;
        copy.place = new_place[arc->place];
        copy.transition = (Index)part->transitions.count;
        if (copy.place != NO_INDEX)
            ARENA_PUSH(arena, part->arcs, copy);
    }
    ARENA_PUSH(arena, part->transitions, net->transitions.items[transition]);
}

static void add_final(Arena *arena, Net *part, const SparseMarking *final, const Index *new_place)
{
    SparseMarking copy = {.at = final->at};
    EACH (held, final->places) {
        if (new_place[held->place] == NO_INDEX)
            return;
        ARENA_PUSH(arena, copy.places, (PlaceTokens){new_place[held->place], held->tokens});
    }
    ARENA_PUSH(arena, part->finals, copy);
}

static void add_unit(Arena *arena, Net *part, const Unit *unit, const Index *new_place)
{
    Unit copy = {.id = unit->id, .parent = unit->parent, .at = unit->at};
    EACH (place, unit->places) {
        if (new_place[*place] != NO_INDEX)
            ARENA_PUSH(arena, copy.places, new_place[*place]);
    }
    ARENA_PUSH(arena, part->claims.units, copy);
}

const Net *net_subnet(Arena *arena, const Net *net, const bool *keep_place, const bool *keep_transition)
{
    Net *part = ARENA_NEW(arena, Net, 1);
    part->node = net->node;
    part->kind = net->kind;
    const Claims *claims = &net->claims;
    part->claims = (Claims){claims->range, claims->safe, claims->bounds, .safe_at = claims->safe_at};
    Index *new_place = NEW(Index, net->places.count);
    for (size_t place = 0; place < net->places.count; place++) {
        new_place[place] = keep_place[place] ? (Index)part->places.count : NO_INDEX;
        if (keep_place[place])
            ARENA_PUSH(arena, part->places, net->places.items[place]);
    }
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        if (keep_transition[transition] && !needs_missing_place(net, transition, new_place))
            add_transition(arena, part, net, transition, new_place);
    }
    EACH (final, net->finals)
        add_final(arena, part, final, new_place);
    EACH (unit, net->claims.units)
        add_unit(arena, part, unit, new_place);
    EACH (feature, net->unmodelled)
        ARENA_PUSH(arena, part->unmodelled, *feature);
    free(new_place);
    net_finish(part, arena);
    return part;
}
