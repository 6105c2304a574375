#include "review/match/by_id.h"

#include "base/name_map.h"
#include "model/network.h"

/* Process Hitting spells a hit in its own way, which another kind of network would not know it by. */
static const Net *with_common_ids(Arena *arena, const Net *net, const Net *other)
{
    if (!net->network || !other->network || !net->network->is_hitting || other->network->is_hitting)
        return net;
    Network network = *net->network;
    network.is_hitting = false;
    Net *copy = ARENA_COPY(arena, Net, net, 1);
    copy->transitions.items = ARENA_COPY(arena, Transition, net->transitions.items, net->transitions.count);
    for (size_t i = 0; i < network.hits.count; i++)
        copy->transitions.items[i].node.id = network_hit_text(arena, &network, &network.hits.items[i]);
    return copy;
}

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
                       match_nodes(arena, with_common_ids(arena, old_net, new_net),
                                   with_common_ids(arena, new_net, old_net), ELEMENT_TRANSITION)}};
    return ARENA_COPY(arena, NetMatch, &match, 1);
}
