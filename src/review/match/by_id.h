/* The match of two networks. Their ids are the user's own words, and a level is never mistaken for its opposite. */
#pragma once

#include "review/match.h"

const NetMatch *match_by_id(Arena *arena, const Net *old_net, const Net *new_net);
