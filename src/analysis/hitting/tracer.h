/*
 * The sufficient condition of Paulevé, Magnin and Roux, made into a run. To bring a sort to a level, take a local path
 * there, and before each of its steps bring about the levels that the step tests, in the same way. No level may wait
 * for itself, so the part of the local causality graph that is used is acyclic. Where one path fails, another is tried.
 *
 * Each step is played on a state, so a run that is found is a run of the network without its priorities.
 */
#pragma once

#include "analysis/hitting/sorts.h"
#include "base/hash.h"

typedef struct Tracer Tracer;

/* For a network. `depth` and `plays` come from approximate() on its start, and are borrowed. */
Tracer *tracer_open(const Sorts *sorts, const Index *depth, const bool *plays);
void tracer_close(Tracer *tracer);

/* Goes back to the initial state. */
void tracer_restart(Tracer *tracer);
/* How many steps lead from there to the present state. */
size_t tracer_length(const Tracer *tracer);

/*
 * Looks for steps from the present state to one with all these levels, and stays where it gets to. With a `random`,
 * which may be null, it strays from the cheapest paths. The steps are valid until the next call.
 */
bool tracer_find(Tracer *tracer, IndexList *steps, IndexList levels, Random *random, Budget *budget);
