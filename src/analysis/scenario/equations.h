/*
 * The worst cut over all runs of a scenario, as the least solution of equations in `max` and `+`.
 *
 * The worth of a cut adds up over the parts of a run, and each part's choices are free of the others'. So there is one
 * unknown for each part and each way that its surroundings limit it: which of its events may not have started, and
 * which must be done. An explicit order takes one maximum flow. Loops and recursion make the equations cyclic. With n
 * calls, a solution that still grows after n passes has no bound (Esparza, Kiefer and Luttenberger, "Derivation Tree
 * Analysis for Accelerated Fixed-Point Computation").
 */
#pragma once

#include "analysis/scenario/cut.h"
#include "analysis/scenario/lpo.h"

/* What an event of one action is worth at a cut. One that waits is worth nothing. */
typedef struct {
    Amount busy;
    Amount done;
} Worth;

typedef struct Equations Equations;

/* Null when the budget ran out, or the interfaces allow too many cases. */
Equations *equations_of(Arena *arena, const Scenario *scenario, Budget *budget);

typedef enum {
    WORST_WITHIN,
    WORST_BEYOND, /* some cut of some run is worth more than the allowance */
    WORST_UNKNOWN,
} WorstCut;

/* `worths` is for each action, and is borrowed until the next call. */
WorstCut equations_solve(Equations *equations, const Worth *worths, Amount allowance, Budget *budget);

/*
 * After WORST_BEYOND: the least depth of calls at which a cut exceeds the allowance. Returns false, with a depth that
 * it is not below, when the budget ran out.
 */
bool equations_find_depth(Equations *equations, uint64_t *depth, Amount allowance, Budget *budget);

/* After a solution with no calls: the run with the worst cut. Returns false when it is too large. */
bool equations_picks(Equations *equations, Picks *picks, Budget *budget);

/* ---- For linear programs, which keep an unknown of their own for each call ---- */

size_t equations_call_count(const Equations *equations);
/*
 * One pass with the given worth for each call, after a solution within its allowance has shown which are possible.
 * Returns false when the budget or the numbers ran out.
 */
bool equations_assume(Equations *equations, const Worth *worths, const Amount *calls, Budget *budget);
/* After that pass: the worth of a call's body, or for NO_INDEX of the whole. */
Amount equations_worth(const Equations *equations, Index call);

/* What a cut is made of. The caller gives zeroed arrays. */
typedef struct {
    int64_t *busy; /* for each action */
    int64_t *done;
    int64_t *calls;
} CutTally;

/* Counts the cut that has that worth. Returns false when a count overflows. */
bool equations_tally(Equations *equations, Index call, CutTally tally, Budget *budget);
