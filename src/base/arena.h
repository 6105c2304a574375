/* Memory that is released all at once. A zeroed Arena is empty and ready. One thread uses it at a time. */
#pragma once

#include <stdarg.h>
#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    ArenaBlock *blocks;
    char *next;
    size_t room;
    size_t bytes; /* held in all blocks */
} Arena;

/* Zeroed room for `count` items, aligned for any type of that size. */
void *arena_alloc(Arena *arena, size_t count, size_t item_size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size) __attribute__((returns_nonnull));
char *arena_text(Arena *arena, const char *text) __attribute__((returns_nonnull));
/* A NUL-terminated copy of `length` bytes. */
char *arena_slice(Arena *arena, const char *text, size_t length) __attribute__((returns_nonnull));
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_vformat(Arena *arena, const char *format, va_list arguments) __attribute__((format(printf, 2, 0)));
/* Ends the life of every item but keeps a small block, for an arena that is filled and emptied in a loop. */
void arena_reset(Arena *arena);
/* Leaves the arena empty and ready again. */
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_alloc((arena), (count), sizeof(Type)))
#define ARENA_COPY(arena, Type, items, count) ((Type *)arena_copy((arena), (items), (count), sizeof(Type)))
