/* A hash table from strings to indices. It borrows its keys. A zeroed map is empty. */
#pragma once

#include "base/vec.h"

typedef struct {
    const char *name;
    uint32_t hash;
    Index value;
} NameSlot;

typedef struct {
    NameSlot *slots;
    size_t capacity;
    size_t count;
} NameMap;

/* NO_INDEX when the name is absent. */
Index name_map_find(const NameMap *map, const char *name);
/* Adds the name and returns NO_INDEX, or returns the value that it has already and changes nothing. */
Index name_map_add(NameMap *map, const char *name, Index value);
void name_map_free(NameMap *map);
