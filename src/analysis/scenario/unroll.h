/* A finite part of an infinite scenario. */
#pragma once

#include "model/scenario.h"

/*
 * The runs in which no loop has more than `rounds` rounds and no recursion is deeper. The result has no calls. A loop
 * takes parts by the logarithm of `rounds`. Returns false when a recursion would take too many.
 */
bool scenario_unroll(Scenario *unrolled, Arena *arena, const Scenario *scenario, uint64_t rounds);
