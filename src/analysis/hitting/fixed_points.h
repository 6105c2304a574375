/* The states of a network in which no hit can play, whether or not they can be reached. */
#pragma once

#include "analysis/core/task.h"
#include "analysis/hitting/sorts.h"

/* Up to `most` of those that meet the condition, each as one level of each sort. Complete when there is no other,
 * which is not looked into when `one_is_enough`. */
Listing fixed_points(Arena *arena, const Sorts *sorts, const Condition *condition, size_t most, bool one_is_enough,
                     Budget *budget);

/* Adds to a listing that is not complete, until it has `most`. The task is a network's, and has its sorts. */
void fixed_points_by_solver(Listing *listing, Arena *arena, Task *task, const Condition *condition, size_t most,
                            Budget *budget);
