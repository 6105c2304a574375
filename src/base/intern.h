/* A set of byte strings that numbers them from 0 as they arrive. A zeroed one is empty. */
#pragma once

#include "base/vec.h"

#include <stdbool.h>

typedef struct {
    const void *bytes;
    size_t length;
} Interned;

typedef struct {
    uint32_t hash;
    Index entry; /* its number and one more, or 0 */
} InternSlot;

typedef struct {
    Arena arena;
    VEC(Interned) entries;
    InternSlot *slots;
    size_t slot_count;
} Interner;

/* The number of these bytes, which are copied when they are new. `is_new` may be null. */
Index intern(Interner *interner, const void *bytes, size_t length, bool *is_new);
/* NO_INDEX when they are absent. */
Index intern_find(const Interner *interner, const void *bytes, size_t length);
size_t interner_bytes(const Interner *interner);
void interner_free(Interner *interner);

/* Aligned to 8 bytes, and valid until the interner is freed. */
static inline Interned interned(const Interner *interner, Index number)
{
    return interner->entries.items[number];
}

static inline Index intern_indices(Interner *interner, IndexList list, bool *is_new)
{
    return intern(interner, list.items, list.count * sizeof(Index), is_new);
}

static inline IndexList interned_indices(const Interner *interner, Index number)
{
    Interned entry = interned(interner, number);
    return (IndexList){entry.bytes, entry.length / sizeof(Index)};
}
