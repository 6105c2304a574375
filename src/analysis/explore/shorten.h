/* Makes the engines' runs fit to read, with a small budget of its own. */
#pragma once

#include "analysis/core/task.h"

/* A run to a marking that meets the same condition, no longer than `run`. On the heap. */
IndexVec shorten_run(Task *task, const Condition *condition, bool at_deadlock, IndexList run);

/* A run that ends in the same loop, no longer than `run`. On the heap. */
IndexVec shorten_way_to_loop(Task *task, IndexList run, size_t loop_length);

/* A copy of a property that fails, with the shortest run that a brief search finds. The caller frees its run. */
Property shorten_failure(Task *task, PropertyId property);
