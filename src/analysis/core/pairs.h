/* Which two places may be marked together. A pair that is left out is proved never to be. */
#pragma once

#include "base/bits.h"
#include "base/vec.h"

typedef struct {
    size_t words; /* in each row */
    Word *rows;   /* symmetric; a place is in its own row when it may be marked at all */
} Pairs;

static inline Word *pairs_row(const Pairs *pairs, Index place)
{
    return pairs->rows + (size_t)place * pairs->words;
}

static inline bool pairs_allow(const Pairs *pairs, Index a, Index b)
{
    return bits_has(pairs_row(pairs, a), b);
}
