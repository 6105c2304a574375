#include "check/net_pairs.h"

#include "base/name_map.h"

Strings net_ids_of(Arena *arena, const Subject *subject)
{
    Strings ids = {0};
    EACH (net, subject->nets)
        ARENA_PUSH(arena, ids, net->net->node.id);
    return ids;
}

NetPairs net_pairs_of(Arena *arena, const Strings *earlier_ids, const Subject *now)
{
    NetPairs pairs = {earlier_ids->count, ARENA_NEW(arena, Index, now->nets.count),
                      ARENA_NEW(arena, bool, earlier_ids->count)};
    NameMap ids = {0};
    for (Index old = 0; old < pairs.count; old++)
        (void)name_map_add(&ids, earlier_ids->items[old], old);
    for (size_t net = 0; net < now->nets.count; net++) {
        Index old = name_map_find(&ids, now->nets.items[net].net->node.id);
        pairs.earlier[net] = old != NO_INDEX && !pairs.kept[old] ? old : NO_INDEX;
        if (old != NO_INDEX)
            pairs.kept[old] = true;
    }
    name_map_free(&ids);
    Index next = 0;
    for (size_t net = 0; net < now->nets.count; net++) {
        while (next < pairs.count && pairs.kept[next])
            next++;
        if (pairs.earlier[net] == NO_INDEX && next < pairs.count) {
            pairs.earlier[net] = next;
            pairs.kept[next] = true;
        }
    }
    return pairs;
}
