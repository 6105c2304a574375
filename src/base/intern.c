#include "base/intern.h"

#include "base/hash.h"
#include "base/memory.h"

#include <string.h>

static Index *slot_of(const Interner *interner, Interned wanted)
{
    size_t mask = interner->slot_count - 1;
    for (size_t at = wanted.hash & mask;; at = (at + 1) & mask) {
        Index *slot = &interner->slots[at];
        if (*slot == 0)
            return slot;
        const Interned *entry = &interner->entries.items[*slot - 1];
        if (entry->hash == wanted.hash && entry->length == wanted.length &&
            (wanted.length == 0 || memcmp(entry->bytes, wanted.bytes, wanted.length) == 0))
            return slot;
    }
}

static void grow(Interner *interner)
{
    free(interner->slots);
    interner->slot_count = interner->slot_count ? 2 * interner->slot_count : 64;
    interner->slots = NEW(Index, interner->slot_count);
    for (Index number = 0; number < interner->entries.count; number++)
        *slot_of(interner, interner->entries.items[number]) = number + 1;
}

static Interned entry_of(const void *bytes, size_t length)
{
    return (Interned){bytes, (uint32_t)length, (uint32_t)hash_bytes(bytes, length)};
}

Index intern(Interner *interner, const void *bytes, size_t length, bool *is_new)
{
    if (2 * interner->entries.count >= interner->slot_count)
        grow(interner);
    Interned entry = entry_of(bytes, length);
    Index *slot = slot_of(interner, entry);
    if (is_new)
        *is_new = *slot == 0;
    if (*slot == 0) {
        entry.bytes = arena_copy(&interner->arena, bytes, length, 1);
        VEC_PUSH(interner->entries, entry);
        *slot = (Index)interner->entries.count;
    }
    return *slot - 1;
}

Index intern_find(const Interner *interner, const void *bytes, size_t length)
{
    Index found = interner->slots ? *slot_of(interner, entry_of(bytes, length)) : 0;
    return found ? found - 1 : NO_INDEX;
}

size_t interner_bytes(const Interner *interner)
{
    return interner->arena.bytes + interner->entries.capacity * sizeof(Interned) + interner->slot_count * sizeof(Index);
}

void interner_free(Interner *interner)
{
    arena_free(&interner->arena);
    VEC_FREE(interner->entries);
    free(interner->slots);
    *interner = (Interner){0};
}
