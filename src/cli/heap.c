#include "cli/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    KEPT_BYTES = 32 * 1024 * 1024,
    HUGE_PAGE = 2 * 1024 * 1024,
    /* A small model stays below this, and is spared the clearing of a huge page. */
    SMALL_RUN_BYTES = 512 * 1024,
};

/* A fault for each page is a third of the time that reading a large model takes. */
static void use_huge_pages(void)
{
    size_t bytes = KEPT_BYTES - HUGE_PAGE;
    char *block = malloc(bytes);
    if (!block)
        return;
    size_t skipped = SMALL_RUN_BYTES + HUGE_PAGE - ((uintptr_t)block + SMALL_RUN_BYTES) % HUGE_PAGE;
    (void)madvise(block + skipped, bytes - skipped, MADV_HUGEPAGE);
    free(block);
}

void heap_prepare(void)
{
    /* Handing memory back after each model, only to ask for it again, makes the workers wait for each other. */
    (void)mallopt(M_MMAP_THRESHOLD, KEPT_BYTES);
    (void)mallopt(M_TRIM_THRESHOLD, 2 * KEPT_BYTES);
    use_huge_pages();
}
