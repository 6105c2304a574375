/* Growable arrays. A zeroed vector is empty. It grows either on the heap or in one arena, never both. */
#pragma once

#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>

#define VEC(Type)                                                                                                      \
    struct {                                                                                                           \
        Type *items;                                                                                                   \
        size_t count;                                                                                                  \
        size_t capacity;                                                                                               \
    }

/* Returns `items` with room for at least `wanted`, updating `capacity`. A null arena means the heap. */
void *vec_grow(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t item_size)
    __attribute__((returns_nonnull));

static inline void *vec_room(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    return items && wanted <= *capacity ? items : vec_grow(arena, items, capacity, wanted, item_size);
}

#define ARENA_RESERVE(arena, vec, wanted)                                                                              \
    ((vec).items = vec_room((arena), (vec).items, &(vec).capacity, (wanted), sizeof(__typeof__((vec).items[0]))))
#define ARENA_PUSH(arena, vec, ...)                                                                                    \
    (ARENA_RESERVE(arena, vec, (vec).count + 1), (vec).items[(vec).count] = (__VA_ARGS__), (void)(vec).count++)

#define VEC_RESERVE(vec, wanted) ARENA_RESERVE(NULL, vec, wanted)
#define VEC_PUSH(vec, ...) ARENA_PUSH(NULL, vec, __VA_ARGS__)
#define VEC_POP(vec) ((vec).items[--(vec).count])
#define VEC_LAST(vec) ((vec).items[(vec).count - 1])
#define VEC_FREE(vec) (free((vec).items), (vec).items = NULL, (void)((vec).count = (vec).capacity = 0))

/* Runs over anything with `items` and `count`, with `item` as a pointer. The body must not grow the list. */
#define EACH(item, list)                                                                                               \
    for (__typeof__((list).items[0]) *item = (list).items, *item##_end = (list).count ? item + (list).count : item;    \
         item != item##_end; item++)

/* The position of a place, a transition or another item in its array. */
typedef uint32_t Index;
#define NO_INDEX UINT32_MAX

typedef VEC(Index) IndexVec;

/* A borrowed run of indices. */
typedef struct {
    const Index *items;
    size_t count;
} IndexList;

static inline IndexList index_list(IndexVec vec)
{
    return (IndexList){vec.items, vec.count};
}

void sort_indices(Index *items, size_t count);
