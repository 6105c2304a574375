/*
 * The over-approximations of Paulevé, Magnin and Roux, "Static analysis of biological regulatory networks dynamics
 * using abstract interpretation". In the local causality graph a level needs an objective, an objective needs one local
 * path, and a path needs the levels that its steps test. The levels in the least fixed point of that graph are found
 * here without listing paths: a step can play once all that it needs is possible, and then its results are.
 *
 * Priorities are left out, which only adds behaviour.
 */
#pragma once

#include "analysis/hitting/sorts.h"

typedef struct {
    const Sorts *sorts;
    const bool *blocked; /* for each move: it is known never to play; or null */
    bool *plays;         /* for each move: it may; approximations only ever add to this */
    Index *depth;        /* for each possible level, after approximate(): the rounds that it took */
    Index *missing;
    IndexVec queue;
    IndexVec leavers;
} Approximation;

Approximation approximation_open(Arena *arena, const Sorts *sorts, const bool *blocked);

/* The set of the initial levels. */
Word *approximation_start(Arena *arena, const Sorts *sorts);

/* Unordered, in linear time: adds to a context, which may have several levels of a sort, all that may follow. */
void approximate(Approximation *approximation, Word *levels);

/*
 * Ordered: follows one sort exactly. For each of its levels, in the order of `sorts->levels`, gives the levels that may
 * be there at the same time; none when it is never reached. When the sort counts successive goals, each starts from the
 * context that the last one left. Null when the budget ran out.
 */
Word **approximate_in_order(Approximation *approximation, Arena *arena, Index sort, Budget *budget);
