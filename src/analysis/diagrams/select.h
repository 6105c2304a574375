/* The markings of a set that are of some kind. */
#pragma once

#include "analysis/diagrams/encoding.h"

typedef struct {
    uint32_t stamp;
    Wide least;
    Wide most;
} SumRange;

typedef struct {
    Encoding *encoding;
    Catalogue sums; /* their numbers go into the cache's keys */
    Index sum;      /* the one at hand */
    size_t lowest;  /* level that it concerns */
    int64_t *factors;
    VEC(SumRange) ranges; /* of the sum at hand below each node, by serial number */
} Selector;

void selector_open(Selector *selector, Encoding *encoding);
void selector_close(Selector *selector);

Diagram select_all(Selector *selector, Diagram set, const Condition *condition);
/* Empty only when select_all() is. */
Diagram select_some(Selector *selector, Diagram set, const Condition *condition);
Diagram select_deadlocks(Selector *selector, Diagram set);
/* Those where the sum is greatest. The set is not empty. */
Diagram select_peak(Selector *selector, Diagram set, Sum sum, Wide *peak);
