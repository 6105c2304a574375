/*
 * What every reachable marking satisfies, as a formula that is strengthened wherever a solution turns out to be
 * spurious. For systems with no resets.
 */
#pragma once

#include "analysis/solvers/flows.h"
#include "analysis/solvers/smt.h"

typedef enum {
    CONSTRAINTS_SAFE,     /* flows, on the markings that have at most one token in each place */
    CONSTRAINTS_FLOWS,    /* flows, on all markings */
    CONSTRAINTS_EQUATION, /* the state equation in integers; a variable for each move follows those of the places */
    CONSTRAINTS_KINDS,
} ConstraintsKind;

typedef struct {
    Task *task;
    Smt *smt;
    ConstraintsKind kind;
    Tokens *ceilings; /* as asserted */
    size_t invariant_count;
    size_t trap_count;
} Constraints;

/* Returns false when there is no solver; close it in any case. */
bool constraints_open(Constraints *constraints, Task *task, ConstraintsKind kind, const Sums *flows,
                      size_t spare_count);
void constraints_close(Constraints *constraints);

/* One of the caller's own variables. Not for CONSTRAINTS_EQUATION. */
static inline Index constraints_spare_variable(const Constraints *constraints, Index number)
{
    return (Index)constraints->task->system->place_count + number;
}

/* A solution that is left is in smt_values(). */
SmtStatus constraints_solve(Constraints *constraints, SmtTerm assumption, Budget *budget);
