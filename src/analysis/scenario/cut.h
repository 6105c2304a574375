/*
 * The worst cut of a partial order, by one maximum flow.
 *
 * At a cut each node waits, is busy or is done, and a node that has started has all before it done. When a busy event
 * is worth what it takes from a place, and a done one that less what it gives, the greatest worth of a cut is what the
 * place must hold at the start (Lorenz, Definition 4). The starts and ends in a cut are a closed set, and the heaviest
 * closed set is the source side of a minimum cut (Picard). The flow is the paper's token flow, drawn backwards.
 */
#pragma once

#include "base/budget.h"
#include "base/graph.h"

typedef enum {
    STAGE_WAITING,
    STAGE_BUSY,
    STAGE_DONE,
    STAGE_COUNT,
} Stage;

/* Wide enough for sums of tokens, and aligned as an arena aligns. */
__extension__ typedef __int128 Amount __attribute__((aligned(8)));

/* Other worths stay within WORTH_LIMIT either way. */
#define WORTH_IMPOSSIBLE (-((Amount)1 << 126))
#define WORTH_LIMIT ((Amount)1 << 72)

typedef struct {
    Amount worth[STAGE_COUNT];
    Index node;
} Stake;

typedef struct {
    const Stake *items; /* by node; a node that is not listed is worth nothing */
    size_t count;
} StakeList;

typedef struct CutFinder CutFinder;

/* The order's edges lead to higher numbers. */
CutFinder *cut_finder_of(Arena *arena, const Graph *order);

/*
 * The greatest worth, or WORTH_IMPOSSIBLE. Of the cuts that have it, `stages` gets the earliest, for each node, unless
 * it is null. The result means nothing once the budget is spent.
 */
Amount cut_find(CutFinder *finder, StakeList stakes, Stage *stages, Budget *budget);
