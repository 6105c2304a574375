#include "analysis/explore/covers.h"

#include "base/hash.h"

Cover cover_of(Bag marking, Index parent, Index move)
{
    Cover cover = {marking, 0, parent, move, false};
    EACH (held, marking)
        cover.signature |= (uint64_t)1 << (hash_mix(held->place) % 64);
    return cover;
}

bool cover_is_within(const Cover *smaller, const Cover *larger)
{
    if ((smaller->signature & ~larger->signature) || smaller->marking.count > larger->marking.count)
        return false;
    size_t matched = 0;
    for (size_t i = 0; i < larger->marking.count && matched < smaller->marking.count; i++) {
        PlaceTokens wanted = smaller->marking.items[matched];
        PlaceTokens held = larger->marking.items[i];
        if (held.place > wanted.place || (held.place == wanted.place && held.tokens < wanted.tokens))
            return false;
        matched += held.place == wanted.place;
    }
    return matched == smaller->marking.count;
}

static bool supersedes(const Cover *better, const Cover *worse, Keeping keeping, Budget *budget)
{
    const Cover *smaller = keeping == KEEP_LARGEST ? worse : better;
    const Cover *larger = keeping == KEEP_LARGEST ? better : worse;
    budget->spent += smaller->signature & ~larger->signature ? 2 : 8 + (Ticks)larger->marking.count;
    return cover_is_within(smaller, larger);
}

Index covers_add(Covers *covers, Cover cover, Keeping keeping, Budget *budget)
{
    for (size_t i = covers->kept.count; i-- > 0;) {
        if (supersedes(&covers->all.items[covers->kept.items[i]], &cover, keeping, budget))
            return NO_INDEX;
    }
    size_t still_kept = 0;
    EACH (number, covers->kept) {
        Cover *old = &covers->all.items[*number];
        old->is_spare = supersedes(&cover, old, keeping, budget);
        if (!old->is_spare)
            covers->kept.items[still_kept++] = *number;
    }
    covers->kept.count = still_kept;
    cover.marking.items = ARENA_COPY(&covers->arena, PlaceTokens, cover.marking.items, cover.marking.count);
    VEC_PUSH(covers->kept, (Index)covers->all.count);
    VEC_PUSH(covers->all, cover);
    return VEC_LAST(covers->kept);
}

size_t covers_memory(const Covers *covers)
{
    return covers->arena.bytes + covers->all.capacity * (sizeof(Cover) + 4 * sizeof(Index));
}

void covers_free(Covers *covers)
{
    VEC_FREE(covers->all);
    VEC_FREE(covers->kept);
    arena_free(&covers->arena);
}
