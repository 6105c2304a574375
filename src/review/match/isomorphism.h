/* Matching two nets that are the same but for ids, order and layout. */
#pragma once

#include "review/match/pairing.h"

/*
 * Pairs all vertices of an empty pairing so that arcs and contents agree, and display names too if `with_names`.
 * Returns false, and leaves the pairing empty, when it finds no such way. It never takes back a choice between nodes
 * that look alike, so on rare, very regular nets it misses one that exists.
 */
bool pair_isomorphic(Pairing *pairing, bool with_names);
