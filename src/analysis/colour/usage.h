/* What a coloured net declares and never makes use of. For a net with `colours` whose behaviour is not hidden. */
#pragma once

#include "analysis/facts.h"
#include "model/colour/sort.h"

/* For each transition: whether some binding satisfies its guard. */
const Verdict *facts_guards(Facts *facts);

/* Colours of one basic sort that are in no token of these places. */
typedef struct {
    const Sort *sort;
    const char *colours; /* "`a`, `c` to `f`", cut when long */
    int64_t count;
    size_t part; /* of the tuples of the first place, counted from 1; 0 when it holds no tuples */
    IndexVec places;
} UnheldColours;

typedef struct {
    VEC(UnheldColours) found; /* without the places that hold no colour at all */
    bool complete;            /* false when the net is too large to unfold */
} Unheld;

Unheld facts_unheld_colours(Facts *facts);
