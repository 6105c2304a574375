/*
 * The tree of Karp and Miller ("Parallel program schemata"), for plain systems. Where a run ends in a marking that
 * covers an earlier one, the places that gained become OMEGA: as many tokens as one likes. Every reachable marking lies
 * below some node, and every node can be covered with any numbers in place of OMEGA. A node that another covers is
 * not expanded, but none is ever taken out of the tree, which is what makes such pruning sound.
 */
#pragma once

#include "analysis/core/task.h"
#include "analysis/explore/covers.h"

#define OMEGA TOKENS_LIMIT

typedef struct {
    Task *task;
    const IndexList *omega_needs; /* for each move, places that must be OMEGA for it to fire; or null */
    Covers nodes;
    IndexVec stack;
    Tokens *marking; /* of the node that was expanded last */
    Index current;
    BagVec successor;
    Tokens highest_finite;
    bool has_omega;
    size_t held_memory;
} OmegaTree;

typedef enum {
    OMEGA_EXPANDED,
    OMEGA_COMPLETE,
    OMEGA_NO_ROOM,
} OmegaStep;

/* The system has no feature. `omega_needs` is borrowed. */
void omega_open(OmegaTree *tree, Task *task, const IndexList *omega_needs);
void omega_close(OmegaTree *tree);

/* Expands one node, and tells the task of the moves that it enables unless there are `omega_needs`. */
OmegaStep omega_step(OmegaTree *tree, Budget *budget);
/* At `marking`. */
bool omega_enables(const OmegaTree *tree, Index move);
