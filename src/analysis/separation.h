/* Firing sequences that one of two nets allows and the other does not. */
#pragma once

#include "analysis/facts.h"

/* Two nets whose nodes are matched. Each map leads from one side's nodes to the other's, or to NO_INDEX. */
typedef struct {
    const Net *nets[2];
    const Index *places[2];
    const Index *transitions[2];
} NetPair;

typedef struct {
    Verdict exists;
    IndexList steps; /* both nets allow all but the last; replayed on both */
    bool shortest;
} Separation;

/* The work allowed for the search that finds shortest sequences, and for the engines that take over from it. */
typedef struct {
    Ticks search;
    Ticks engines;
} SeparationTicks;

SeparationTicks separation_ticks(uint32_t effort);

/* Fills `found[side]` with a sequence of that side's transitions that only it allows. */
void separations_find(Separation found[2], Arena *arena, const NetPair *pair, const FactsOptions *options,
                      SeparationTicks ticks);
