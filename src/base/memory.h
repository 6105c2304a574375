/* Heap allocation that never returns null. Large, optional stores ask a memory limit first. */
#pragma once

#include <stddef.h>

/* Defined by the program that links this library, since only that may exit. */
_Noreturn void out_of_memory(void);

/* Zeroed room for `count` items. Release it with free(). */
void *memory_alloc(size_t count, size_t item_size) __attribute__((returns_nonnull));
/* Like realloc(): added room is not zeroed. */
void *memory_resize(void *block, size_t count, size_t item_size) __attribute__((returns_nonnull));

#define NEW(Type, count) ((Type *)memory_alloc((count), sizeof(Type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
