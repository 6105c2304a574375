#include "base/vec.h"

#include "base/memory.h"

#include <string.h>

void *vec_grow(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    size_t old_capacity = *capacity;
    size_t doubled = old_capacity ? 2 * old_capacity : 4;
    *capacity = wanted > doubled ? wanted : doubled;
    if (!arena)
        return memory_resize(items, *capacity, item_size);
    void *grown = arena_alloc(arena, *capacity, item_size);
    if (items)
        memcpy(grown, items, old_capacity * item_size);
    return grown;
}

static int compare_indices(const void *left, const void *right)
{
    Index a = *(const Index *)left;
    Index b = *(const Index *)right;
    return (a > b) - (a < b);
}

void sort_indices(Index *items, size_t count)
{
    if (count > 1)
        qsort(items, count, sizeof(Index), compare_indices);
}
