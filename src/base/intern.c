#include "base/intern.h"

#include "base/hash.h"
#include "base/memory.h"

#include <string.h>

static InternSlot *slot_of(const Interner *interner, Interned wanted, uint32_t hash)
{
    size_t mask = interner->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        InternSlot *slot = &interner->slots[at];
        if (slot->entry == 0)
            return slot;
        const Interned *entry = &interner->entries.items[slot->entry - 1];
        if (slot->hash == hash && entry->length == wanted.length &&
            (wanted.length == 0 || memcmp(entry->bytes, wanted.bytes, wanted.length) == 0))
            return slot;
    }
}

static void grow(Interner *interner)
{
    size_t count = interner->slot_count ? 2 * interner->slot_count : 64;
    InternSlot *slots = NEW(InternSlot, count);
    for (size_t old = 0; old < interner->slot_count; old++) {
        if (interner->slots[old].entry == 0)
            continue;
        size_t at = interner->slots[old].hash & (count - 1);
        while (slots[at].entry != 0)
            at = (at + 1) & (count - 1);
        slots[at] = interner->slots[old];
    }
    free(interner->slots);
    interner->slots = slots;
    interner->slot_count = count;
}

Index intern(Interner *interner, const void *bytes, size_t length, bool *is_new)
{
    if (2 * interner->entries.count >= interner->slot_count)
        grow(interner);
    uint32_t hash = (uint32_t)hash_bytes(bytes, length);
    InternSlot *slot = slot_of(interner, (Interned){bytes, length}, hash);
    if (is_new)
        *is_new = slot->entry == 0;
    if (slot->entry == 0) {
        VEC_PUSH(interner->entries, (Interned){arena_copy(&interner->arena, bytes, length, 1), length});
        *slot = (InternSlot){hash, (Index)interner->entries.count};
    }
    return slot->entry - 1;
}

Index intern_find(const Interner *interner, const void *bytes, size_t length)
{
    if (!interner->slots)
        return NO_INDEX;
    Index entry = slot_of(interner, (Interned){bytes, length}, (uint32_t)hash_bytes(bytes, length))->entry;
    return entry ? entry - 1 : NO_INDEX;
}

size_t interner_bytes(const Interner *interner)
{
    return interner->arena.bytes + interner->entries.capacity * sizeof(Interned) +
           interner->slot_count * sizeof(InternSlot);
}

void interner_free(Interner *interner)
{
    arena_free(&interner->arena);
    VEC_FREE(interner->entries);
    free(interner->slots);
    *interner = (Interner){0};
}
