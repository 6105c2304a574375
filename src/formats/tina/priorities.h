/* Tina states priorities as a partial order, and the firing rule has levels. */
#pragma once

#include "base/graph.h"
#include "formats/reading.h"

/* Each of the transitions in `higher` goes before each in `lower`. */
typedef struct {
    IndexVec higher;
    IndexVec lower;
    Span at;
} Precedence;

typedef VEC(Precedence) Precedences;

/* Gives the transitions levels when those say exactly the same, and else hides the behaviour. A cycle is a problem. */
void priorities_apply(Reading *reading, Net *net, const Precedences *precedences);
