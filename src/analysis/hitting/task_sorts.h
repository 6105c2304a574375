/* The sorts of a task, for its engines. */
#pragma once

#include "analysis/core/task.h"
#include "analysis/hitting/sorts.h"

/* Those of a network, made on first use and booked on the workspace. Null for any other net. */
const Sorts *task_network_sorts(Task *task);

/*
 * For any net without resets: sorts from the sets of places that are known to hold one token at most, with one for each
 * safe place that is left over. Null when there is none.
 */
const Sorts *task_invariant_sorts(Task *task, Arena *arena);

/* Fills in, for each move, whether it is known never to fire. */
void task_list_dead(const Task *task, bool *dead);
