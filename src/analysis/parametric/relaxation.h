/*
 * One ordinary net that has the runs of a whole family: the ω of "as many as one likes", made of transitions.
 *
 * A parameter of the initial marking is chosen by a transition that adds its share to each place and to a counter. With
 * no other parameters this is exact. An arc whose weight varies gets its least weight, and once its transition has
 * fired, another may give or take any number more. That keeps every run of the family and adds others. But where more
 * tokens only help and each parameter is on one side, an added run covers nothing that some valuation does not.
 */
#pragma once

#include "analysis/parametric/range.h"

typedef struct {
    const Net *net; /* the family's places and transitions first, then a counter for each parameter, then more */
    const Formula *started; /* holds once the parameters are chosen */
    IndexVec raises;        /* for each further transition: the parameter that a firing asks more of, or NO_INDEX */
} Relaxation;

/* Returns false when there is none that is sound. With `only_gains` the runs are kept only up to having more tokens. */
bool relaxation_make(Relaxation *relaxation, Arena *arena, const Range *range, bool only_gains);

/* The valuation that a run of it suggests, and the run's steps in the family. */
void relaxation_read(const Relaxation *relaxation, Arena *arena, const Range *range, IndexList run, Tokens *valuation,
                     IndexVec *steps);
