#include "cli/heap.h"

#include "base/memory.h"
#include "base/process.h"

#include <dlfcn.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
    KEPT_BYTES = 32 * 1024 * 1024,
    HUGE_PAGE = 2 * 1024 * 1024,
    /* A small model stays below this, and is spared the clearing of a huge page. */
    SMALL_RUN_BYTES = 512 * 1024,
};

/*
 * The libraries meet a failed allocation with a crash, an exception or an error that reads as something else, such as
 * bad JSON or a missing commit. So the program puts these before the allocator's own functions, for every library.
 * Sanitizers need that place themselves, and dlsym() allocates in older versions of glibc.
 */
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) && __GLIBC_PREREQ(2, 34)

/* Set by the first allocation, which comes before any second thread. */
static struct {
    void *(*malloc)(size_t);
    void *(*calloc)(size_t, size_t);
    void *(*realloc)(void *, size_t);
} allocator;

static void find_allocator(void)
{
    void *found[] = {dlsym(RTLD_NEXT, "malloc"), dlsym(RTLD_NEXT, "calloc"), dlsym(RTLD_NEXT, "realloc")};
    memcpy(&allocator, found, sizeof allocator);
}

static void *granted(void *block, size_t size)
{
    if (!block && size > 0)
        out_of_memory();
    return block;
}

void *malloc(size_t size)
{
    if (!allocator.malloc)
        find_allocator();
    return granted(allocator.malloc(size), size);
}

void *calloc(size_t nmemb, size_t size)
{
    if (!allocator.calloc)
        find_allocator();
    return granted(allocator.calloc(nmemb, size), size);
}

void *realloc(void *ptr, size_t size)
{
    if (!allocator.realloc)
        find_allocator();
    return granted(allocator.realloc(ptr, size), size);
}

#endif

/* A fault for each page is a third of the time that reading a large model takes. */
static void use_huge_pages(void)
{
    size_t bytes = KEPT_BYTES - HUGE_PAGE;
    char *block = process_lacks_memory() ? NULL : malloc(bytes);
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
