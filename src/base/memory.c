#include "base/memory.h"

#include <stdlib.h>

void *memory_alloc(size_t count, size_t item_size)
{
    void *block = calloc(count ? count : 1, item_size);
    if (!block)
        out_of_memory();
    return block;
}

void *memory_resize(void *block, size_t count, size_t item_size)
{
    void *resized = reallocarray(block, count ? count : 1, item_size);
    if (!resized)
        out_of_memory();
    return resized;
}
