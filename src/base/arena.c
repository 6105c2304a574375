#include "base/arena.h"

#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct ArenaBlock {
    ArenaBlock *older;
    max_align_t content[];
};

enum {
    ALIGNMENT = 8,
    FIRST_BLOCK = 2048,
    LARGEST_BLOCK = 256 * 1024,
};

/* GCC and Clang have different ways to tell that AddressSanitizer is on. */
#if defined(__has_feature) && !defined(__SANITIZE_ADDRESS__)
#if __has_feature(address_sanitizer)
#define ITEMS_APART
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define ITEMS_APART
#endif

static char *add_block(Arena *arena, size_t size)
{
    ArenaBlock *block = memory_alloc(1, sizeof(ArenaBlock) + size);
    block->older = arena->blocks;
    arena->blocks = block;
    arena->bytes += size;
    return (char *)block->content;
}

static size_t next_block_size(const Arena *arena)
{
#ifdef ITEMS_APART
    /* Each item then gets a block of its own, so that the sanitizer sees its bounds. */
    (void)arena;
    return 0;
#else
    return arena->bytes < LARGEST_BLOCK ? FIRST_BLOCK + arena->bytes : LARGEST_BLOCK;
#endif
}

void *arena_alloc(Arena *arena, size_t count, size_t item_size)
{
    size_t size = 0;
    if (__builtin_mul_overflow(count, item_size, &size) || size > SIZE_MAX / 2)
        out_of_memory();
    size_t padded = (size / ALIGNMENT + (size % ALIGNMENT != 0 || size == 0)) * ALIGNMENT;
    /* Only a type whose size is a multiple of the widest alignment can need it. */
    size_t gap = item_size % _Alignof(max_align_t) == 0 ? (uintptr_t)arena->next % _Alignof(max_align_t) : 0;
    if (gap + padded > arena->room) {
        size_t block_size = next_block_size(arena);
        if (padded > block_size / 4)
            return add_block(arena, size);
        arena->next = add_block(arena, block_size);
        arena->room = block_size;
        gap = 0;
    }
    char *item = arena->next + gap;
    arena->next = item + padded;
    arena->room -= gap + padded;
    return item;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size)
{
    void *copy = arena_alloc(arena, count, item_size);
    if (count > 0)
        memcpy(copy, items, count * item_size);
    return copy;
}

char *arena_text(Arena *arena, const char *text)
{
    return arena_slice(arena, text, strlen(text));
}

char *arena_slice(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_alloc(arena, length + 1, 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *arena_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments)
{
    char *formatted = NULL;
    int length = vasprintf(&formatted, format, arguments);
    if (length < 0)
        out_of_memory();
    char *text = arena_slice(arena, formatted, (size_t)length);
    free(formatted);
    return text;
}

void arena_reset(Arena *arena)
{
    if (!arena->next || arena->blocks->older) {
        arena_free(arena);
        return;
    }
    char *start = (char *)arena->blocks->content;
    size_t used = (size_t)(arena->next - start);
    memset(start, 0, used);
    arena->next = start;
    arena->room += used;
}

void arena_free(Arena *arena)
{
    while (arena->blocks) {
        ArenaBlock *older = arena->blocks->older;
        free(arena->blocks);
        arena->blocks = older;
    }
    *arena = (Arena){0};
}
