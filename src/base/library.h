/* Shared libraries that are opened at first use, because linking them would slow every start. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;
    size_t offset; /* of its function pointer in the caller's table */
} LibrarySymbol;

/* For a list of functions written as `#define CALLS(X) X(first) X(second)`: the members of a table ... */
#define LIBRARY_MEMBER(function) __typeof__(function) *(function);
/* ... and where each one lies in it. */
#define LIBRARY_SYMBOL(Table, function) {#function, offsetof(Table, function)},

/*
 * Fills `table` from the first of `file_names` (null-terminated) that opens. Returns false when none does or a
 * symbol is missing. The library stays open until the program ends. Any thread may call this.
 */
bool library_open(void *table, const char *const *file_names, const LibrarySymbol *symbols, size_t symbol_count);
