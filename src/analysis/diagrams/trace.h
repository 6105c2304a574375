/* Finds a run to a marking by asking, at each level, which step of the saturation first added it. */
#pragma once

#include "analysis/diagrams/saturate.h"

/*
 * Appends to `run` the moves from a marking of `start` to the tuple, which can be reached from there and is
 * overwritten. Returns false when the forest halts, which a run that is too long to hold makes it do for good.
 */
bool trace_run(Saturator *saturator, Diagram start, uint32_t *tuple, IndexVec *run);
