/* Sparse markings with a quick test of whether one covers another, for the searches on coverability. */
#pragma once

#include "analysis/core/system.h"

typedef struct {
    Bag marking;        /* with no entry of 0 */
    uint64_t signature; /* a bit for each marked place, folded into one word */
    Index parent;       /* NO_INDEX for a root */
    Index move;         /* that joins it to its parent */
    bool is_spare;      /* a later one makes it needless */
} Cover;

typedef struct {
    Arena arena;
    VEC(Cover) all;
    IndexVec kept; /* those that are not spare */
} Covers;

typedef enum {
    KEEP_LARGEST,
    KEEP_SMALLEST,
} Keeping;

/* Borrows the marking. */
Cover cover_of(Bag marking, Index parent, Index move);
bool cover_is_within(const Cover *smaller, const Cover *larger);

/* Copies it, and marks those that it makes needless. Returns its number, or NO_INDEX when it is needless itself. */
Index covers_add(Covers *covers, Cover cover, Keeping keeping, Budget *budget);
size_t covers_memory(const Covers *covers);
void covers_free(Covers *covers);
