/* Cut sets, after Paulevé, Andrieux and Koeppl, "Under-approximating cut sets for reachability in large scale automata
 * networks". To lose a level is to lose the hits that test it, as with KNOCKDOWN. */
#pragma once

#include "analysis/hitting/target.h"

typedef struct {
    size_t largest; /* levels in a set; 0 for a few, or else as many as it takes to find a set */
    size_t most;    /* sets */
} CutLimits;

/*
 * The sets of components' levels whose loss makes the target unreachable and of which no part does, smallest first.
 * Each is proved to cut. That none is missing or has a level to spare is proved when the listing is complete.
 * Works until the workspace is spent, and sets `largest` to the size up to which it looked, or to 0 when there is no
 * larger set.
 */
Listing cut_sets(Arena *arena, Workspace *workspace, const Net *net, const Target *target, CutLimits *limits);
