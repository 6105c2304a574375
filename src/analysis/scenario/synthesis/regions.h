/*
 * Token flow regions: the places with which every run of some scenarios stays enabled (Lorenz, section 3).
 *
 * By the duality of flows and cuts, a place has a token flow exactly when it passes every cut. So the linear program
 * has no unknowns for the flow. It gets a row for each cut that a candidate fails, found by the maximum flow that
 * checks scenarios. Each loop, recursion and state has an unknown for the tokens that must flow into it, at least.
 */
#pragma once

#include "analysis/core/task.h"
#include "model/scenario.h"

typedef struct {
    const Scenario *scenario;
    const Index *labels; /* for each action */
} Labelled;

typedef VEC(Labelled) Specification;

/* A place. The arrays are by label. */
typedef struct {
    Tokens initial;
    Tokens *take;
    Tokens *give;
} Region;

/* Events that are to be stopped from happening together, after others. Both are counts by label. */
typedef struct {
    const int64_t *done;
    const int64_t *step;
    bool spares_done; /* the place must have the tokens for all that is done, taken together */
} WrongStep;

typedef enum {
    REGION_FOUND,
    REGION_NONE, /* certified */
    REGION_UNKNOWN,
} RegionStatus;

typedef struct Regions Regions;

/*
 * Null when Clp is missing, which the workspace then says, or the budget ran out. With `tidy`, regions that are empty
 * at the end of a run are preferred to those with few arcs.
 */
Regions *regions_open(Workspace *workspace, const Specification *specification, size_t label_count, bool tidy,
                      Budget *budget);
void regions_stop_tidying(Regions *regions);
void regions_close(Regions *regions);

/* A region that stops all of the steps, with weights as small as a short search finds. It lies in `arena`. */
RegionStatus regions_find(Regions *regions, Region *region, Arena *arena, const WrongStep *steps, size_t count);

bool region_stops(const Region *region, WrongStep step, size_t label_count);
Tokens region_heaviest_arc(const Region *region, size_t label_count);
