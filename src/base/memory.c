#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    PAGE = 4096,
    HUGE_PAGE = 2 * 1024 * 1024,
};

/* Large tables are read at random and filled page by page, and huge pages make both much faster. */
static void *advised(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    size_t into_page = (uintptr_t)block % PAGE;
    if (bytes >= HUGE_PAGE)
        (void)madvise((char *)block - into_page, bytes + into_page, MADV_HUGEPAGE);
#endif
    return block;
}

void *memory_alloc(size_t count, size_t item_size)
{
    void *block = calloc(count ? count : 1, item_size);
    if (!block)
        out_of_memory();
    return advised(block, count * item_size);
}

void *memory_resize(void *block, size_t count, size_t item_size)
{
    void *resized = reallocarray(block, count ? count : 1, item_size);
    if (!resized)
        out_of_memory();
    return advised(resized, count * item_size);
}
