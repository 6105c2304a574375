/* Lists of indices in rising order, taken as sets. */
#pragma once

#include "base/vec.h"

#include <stdbool.h>

/* The first item of `wanted` that `present` lacks, or NO_INDEX. */
static inline Index sorted_first_missing(IndexList wanted, IndexList present)
{
    size_t next = 0;
    EACH (item, wanted) {
        while (next < present.count && present.items[next] < *item)
            next++;
        if (next == present.count || present.items[next] != *item)
            return *item;
    }
    return NO_INDEX;
}

static inline bool sorted_includes(IndexList whole, IndexList part)
{
    return sorted_first_missing(part, whole) == NO_INDEX;
}
