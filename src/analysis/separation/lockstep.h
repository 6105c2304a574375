/*
 * Breadth-first search over the pairs of markings that two nets reach by the same steps. Both allow every proper
 * prefix of a shortest separating sequence, so the first one that the search meets is a shortest one.
 */
#pragma once

#include "analysis/separation.h"

/* Returns a length that every separating sequence which it has not found must reach. */
size_t lockstep_search(Separation found[2], Arena *arena, const NetPair *pair, Budget *budget, size_t most_bytes);

/* Replays steps of one side on both nets, as far as the first marking where only that side enables something. */
bool lockstep_replay(Separation *found, Arena *arena, const NetPair *pair, int side, IndexList steps);
