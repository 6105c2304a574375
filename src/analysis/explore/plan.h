/*
 * Relaxed plans (Hoffmann and Nebel, "The FF planning system"): the moves that would lead to a wanted one if firing
 * took no tokens away. Such a plan is quick to find and is often nearly a real run.
 */
#pragma once

#include "analysis/explore/walker.h"

typedef struct {
    Walker *walker;
    uint32_t stamp;
    uint32_t *move_stamps;
    uint32_t *lacking; /* for each stamped move: needs that are neither met nor supplied */
    uint32_t *place_stamps;
    Index *supplier; /* for each stamped place */
    uint32_t *planned_stamps;
    IndexVec queue;
    IndexVec put_off;
    IndexVec steps; /* the last plan */
} Planner;

void planner_open(Planner *planner, Walker *walker);
void planner_close(Planner *planner);

/*
 * Plans from the walker's marking to a near move that is `wanted`, and returns that move, which ends `steps`.
 * Moves that are `shunned` come only when nothing else will do. NO_INDEX when there is no plan.
 */
Index planner_plan(Planner *planner, const bool *wanted, const bool *shunned);
