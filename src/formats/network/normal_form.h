/* A rule's condition as alternatives, each of which tests some levels. */
#pragma once

#include "model/network.h"

/* Each alternative lists its levels in rising order, with one at most of each automaton. None implies another. */
typedef VEC(IndexList) Alternatives;

/*
 * The alternatives under which `logic` has this value while the automaton of the level `own` is at that level. Returns
 * false, after little work, when they are too many.
 */
bool normal_form(Alternatives *alternatives, Arena *arena, const Network *network, const Logic *logic, bool value,
                 Index own);
