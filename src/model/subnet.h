/* A part of a net, as a net of its own. */
#pragma once

#include "model/net.h"

/*
 * The net of the places and transitions that are true in the two arrays. It borrows the strings of `net`.
 *
 * A place that is left out counts as empty for good. So inhibitor and reset arcs on it vanish, a transition that needs
 * a token from it is left out too, and so is a final marking with a token in it.
 */
const Net *net_subnet(Arena *arena, const Net *net, const bool *keep_place, const bool *keep_transition);
