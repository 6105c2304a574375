/*
 * What is left of the scenarios after some events: their derivatives (Brzozowski), with events that take time. A
 * residual is a number, equal for terms that are built alike, or NO_INDEX when no run is left.
 */
#pragma once

#include "analysis/scenario/synthesis/regions.h"

typedef struct Residuals Residuals;

Residuals *residuals_open(Budget *budget);
void residuals_close(Residuals *residuals);
size_t residuals_bytes(const Residuals *residuals);
/* False once some runs may have been lost, to the budget or to a recursion that can go on without an event. */
bool residuals_are_exact(const Residuals *residuals);

/* All runs of all the scenarios. */
Index residual_of(Residuals *residuals, const Specification *specification);
/* An event starts, side by side with those that are busy. */
Index residual_start(Residuals *residuals, Index residual, Index label);
/* All busy events end. */
Index residual_finish(Residuals *residuals, Index residual);
/* With one event busy: false only if no run has an event of this label that waits for just that one. */
bool residual_may_wait(Residuals *residuals, Index residual, Index busy_label, Index label);
