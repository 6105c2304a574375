/* For tools that have no read arcs. */
#pragma once

#include "model/net.h"

/* False with colours, parameters or reset arcs, and where a pair of arcs could pass the limit. */
bool net_can_lose_read_arcs(const Net *net);

/* For a net that can: a pair of arcs for each read arc, which allows the same firing sequences. */
const Net *net_without_read_arcs(Arena *arena, const Net *net);
