/*
 * Numbers distinct rows of integers from 0, in the order in which they come. A zeroed catalogue is empty. Unlike an
 * Interner it costs next to nothing while it is small, and a decision diagram has one for each of its levels.
 */
#pragma once

#include "base/vec.h"

typedef struct {
    const int64_t *items;
    size_t count;
} Row;

typedef VEC(int64_t) RowVec;

typedef struct {
    RowVec numbers;
    VEC(size_t) ends;
    Index *slots; /* a row's number plus one */
    size_t slot_count;
} Catalogue;

/* Takes a copy of the row if it is new. */
Index catalogue_number(Catalogue *catalogue, const RowVec *row);
/* Valid until a row is added. */
Row catalogue_row(const Catalogue *catalogue, Index number);
void catalogue_free(Catalogue *catalogue);

static inline size_t catalogue_size(const Catalogue *catalogue)
{
    return catalogue->ends.count;
}
