/*
 * A smaller coloured net in which colours that behave alike are one.
 *
 * Suppose that each variable of a sort stands at most once on its transition's input arcs, is never shifted, and is
 * compared with constants only. Then no transition can tell two colours apart unless a constant lies between them, and
 * markings with the same number of tokens in each such class are bisimilar. What counts tokens carries over.
 * Bilgram et al., "Methods for efficient unfolding of colored Petri nets", find coarser classes by refinement.
 */
#pragma once

#include "model/colour/binder.h"

typedef VEC(Colour) Cuts;

typedef struct {
    const Net *original;
    const Net *net; /* its nodes and variables keep their indices */
    /* For each basic sort: the first colour of each class, or nothing where the sort stays as it is. */
    const Cuts *classes;
} Quotient;

/* Null when no two colours that the net uses are alike. */
const Quotient *quotient_of(Arena *arena, const Net *net);

/* The colours of the original net that a variable's value in the quotient stands for. */
Domain quotient_members(const Quotient *quotient, Index variable, Colour value);
