/*
 * The state equation as a linear program. A run that fires each move x times leads to the marking m0 + Cx, or to
 * one with fewer tokens in places that are reset. Limits and priorities only forbid runs, so they can be left out.
 *
 * Column t counts move t, and further columns count what resets remove. Row p is the change in place p.
 */
#pragma once

#include "analysis/solvers/lp.h"

typedef struct {
    Task *task;
    Lp *lp;
    size_t column_count;
    Index *loss_column; /* for each place, or NO_INDEX */
    int64_t *dense;     /* scratch, one for each column; zero between calls */
} Equation;

/* Each place starts bounded below by 0 only. Returns false when there is no solver; close it in any case. */
bool equation_open(Equation *equation, Task *task);
void equation_close(Equation *equation);

/* Fixes the count of each move known to be dead at 0. */
void equation_drop_dead(Equation *equation);
/* `most` may be NO_CEILING. */
void equation_bound_place(Equation *equation, Index place, Tokens least, Tokens most);

/* Adds a free row for the change in a sum. NO_INDEX when its numbers are too large. */
Index equation_add_sum(Equation *equation, Sum sum);

bool equation_maximise_sum(Equation *equation, Sum sum);
void equation_minimise_firings(Equation *equation);

/*
 * The weights on places in the last certificate, with `objective` as the sum that was maximised, if any. No move that
 * may fire raises that weighted sum: this is checked here. Returns false if one does. The sum lives in `arena`.
 */
bool equation_weights(const Equation *equation, Sum objective, Arena *arena, Sum *weights);
