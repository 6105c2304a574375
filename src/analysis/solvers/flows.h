/* Weighted sums of places that no move changes, by sparse Gaussian elimination in integers. */
#pragma once

#include "analysis/core/task.h"

typedef VEC(Sum) Sums;

/*
 * For a system with no resets. It is a basis unless the budget ends or a factor grows large; then some are missing.
 * The sums live in the arena.
 */
Sums flows_find(const Task *task, Arena *arena, Budget *budget);
