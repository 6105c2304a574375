/*
 * The state equation with symbolic parameters. A weight n that fires x times moves n*x tokens, which is not linear. So
 * each such product is a variable of its own, and is tied to the rest by what is true of products: the equation of a
 * place with fixed weights still holds when multiplied by n, and a place with k tokens or more gives k*n or more.
 * That finds invariants such as `free + reading + n*writing = n`.
 */
#pragma once

#include "analysis/core/task.h"
#include "analysis/parametric/range.h"

typedef enum {
    SYMBOLIC_REFUTES,
    SYMBOLIC_UNFINISHED,
    SYMBOLIC_CANNOT,
} SymbolicOutcome;

/* Whether no marking that any valuation can reach meets the formula. */
SymbolicOutcome symbolic_refute(const Range *range, const Formula *formula, Workspace *workspace, Ticks ticks);
