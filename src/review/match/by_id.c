#include "review/match/by_id.h"

#include "base/name_map.h"

static NodeMatch match_nodes(Arena *arena, const Net *old_net, const Net *new_net, ElementKind kind)
{
    Index *to_new = ARENA_NEW(arena, Index, net_node_count(old_net, kind));
    Index *to_old = ARENA_NEW(arena, Index, net_node_count(new_net, kind));
    NameMap old_ids = {0};
    for (Index i = 0; i < net_node_count(old_net, kind); i++) {
        to_new[i] = NO_INDEX;
        name_map_add(&old_ids, net_node(old_net, (Element){kind, i})->id, i);
    }
    size_t matched = 0;
    for (Index i = 0; i < net_node_count(new_net, kind); i++) {
        to_old[i] = name_map_find(&old_ids, net_node(new_net, (Element){kind, i})->id);
        if (to_old[i] != NO_INDEX) {
            to_new[to_old[i]] = i;
            matched++;
        }
    }
    name_map_free(&old_ids);
    return (NodeMatch){to_new, to_old, matched};
}

const NetMatch *match_by_id(Arena *arena, const Net *old_net, const Net *new_net)
{
    NetMatch match = {old_net,
                      new_net,
                      {match_nodes(arena, old_net, new_net, ELEMENT_PLACE),
                       match_nodes(arena, old_net, new_net, ELEMENT_TRANSITION)}};
    return ARENA_COPY(arena, NetMatch, &match, 1);
}
