/* Matching two networks, whose components have names of their own that no editor renumbers. */
#pragma once

#include "model/network.h"
#include "review/match.h"

typedef struct {
    const Network *before;
    const Network *after;
} NetworkPair;

/*
 * The two networks, spelt so that they can be compared: a component has the id of its counterpart, whatever a format
 * made of it, and beside Process Hitting, which has no labels, levels are positions. Names and indices stay.
 */
NetworkPair networks_aligned(Arena *arena, const Network *before, const Network *after);

const NetMatch *match_networks(Arena *arena, const Net *old_net, const Net *new_net);
