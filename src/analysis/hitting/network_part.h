/* A task on some of a network's moves, and on the places that those or the condition need. */
#pragma once

#include "analysis/core/task.h"
#include "analysis/hitting/sorts.h"

typedef struct {
    Arena arena;
    Task *task;
    Goal *goal;
    IndexList moves; /* for each of its own: the index in the whole */
} NetworkPart;

/* Its one goal is the condition, which is asked. */
void network_part_open(NetworkPart *part, Workspace *workspace, const Sorts *sorts, const bool *keeps_move,
                       const Condition *condition);
/* The run to a goal that is reached, in the moves of the whole. On the heap. */
IndexVec network_part_run(const NetworkPart *part);
void network_part_close(NetworkPart *part);
