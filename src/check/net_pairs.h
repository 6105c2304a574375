/* Which of the nets of a base, or of a baseline, each net of a file was. */
#pragma once

#include "check/subject.h"

typedef struct {
    size_t count;   /* of the earlier nets */
    Index *earlier; /* for each net now, or NO_INDEX */
    bool *kept;     /* for each earlier net */
} NetPairs;

Strings net_ids_of(Arena *arena, const Subject *subject);
/* By id, and the rest in order. */
NetPairs net_pairs_of(Arena *arena, const Strings *earlier_ids, const Subject *now);
