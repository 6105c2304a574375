#include "formats/network/export.h"

#include "formats/network/pint.h"
#include "formats/respell.h"
#include "model/read_arcs.h"

static const char *fresh_name(Arena *arena, NameMap *taken, const char *text)
{
    return respell_as_new(arena, taken, pint_identifier(arena, text));
}

const Net *network_exported_net(Arena *arena, const Net *net, bool read_arcs)
{
    Net *exported = ARENA_NEW(arena, Net, 1);
    NameMap taken = {0};
    exported->node =
        (Node){.id = fresh_name(arena, &taken, *net->node.id ? net->node.id : "network"), .name = net->node.name};
    exported->unmodelled = net->unmodelled;
    EACH (place, net->places) {
        Place renamed = *place;
        renamed.node.id = fresh_name(arena, &taken, place->node.name);
        ARENA_PUSH(arena, exported->places, renamed);
    }
    EACH (transition, net->transitions) {
        Transition renamed = *transition;
        renamed.node.id = fresh_name(arena, &taken, arena_format(arena, "hit_%zu", exported->transitions.count + 1));
        ARENA_PUSH(arena, exported->transitions, renamed);
    }
    EACH (arc, net->arcs)
        ARENA_PUSH(arena, exported->arcs, *arc);
    name_map_free(&taken);
    net_finish(exported, arena);
    return read_arcs ? exported : net_without_read_arcs(arena, exported);
}
