/* For tools that have no read arcs. */
#pragma once

#include "model/net.h"

/*
 * The net with a pair of arcs for each read arc, which allows the same firing sequences. It must have no parameters,
 * and no reset arc beside a read arc. A net with no read arc is returned as it is.
 */
const Net *net_without_read_arcs(Arena *arena, const Net *net);
