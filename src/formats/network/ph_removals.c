/*
 * A macro removes the matching hits that stand before it. Each removal is only noted, and one pass applies them all, so
 * that many macros on one sort take linear time.
 */
#include "formats/network/ph.h"

void ph_remove(PhReader *reader, PhPattern pattern, size_t earlier_hits)
{
    bool is_new = false;
    Index number = intern(&reader->removed, &pattern, sizeof pattern, &is_new);
    if (is_new)
        ARENA_PUSH(&reader->draft.scratch, reader->removed_before, 0);
    reader->removed_before.items[number] = (Index)earlier_hits;
}

static bool is_removed(const PhReader *reader, PhPattern pattern, size_t hit)
{
    Index number = intern_find(&reader->removed, &pattern, sizeof pattern);
    return number != NO_INDEX && hit < reader->removed_before.items[number];
}

void ph_apply_removals(PhReader *reader)
{
    Network *network = &reader->draft.network;
    for (size_t i = 0; reader->removed_before.count > 0 && i < network->hits.count; i++) {
        Hit *hit = &network->hits.items[i];
        LevelChange change = hit->changes.items[0];
        Index hitter = hit->tests.count > 0 ? hit->tests.items[0] : change.from;
        if (is_removed(reader, (PhPattern){PH_ONE_HIT, hitter, change}, i) ||
            is_removed(reader, (PhPattern){PH_CHANGE_BY_SORT, network->automaton_of.items[hitter], change}, i) ||
            is_removed(reader, (PhPattern){.kind = PH_ALL_BY_LEVEL, .hitter = hitter}, i))
            hit->changes.count = 0;
    }
    interner_free(&reader->removed);
}
