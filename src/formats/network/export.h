/* A network as a net for other tools. */
#pragma once

#include "model/net.h"

/*
 * A network's net, or a part of it, with ids that XML allows: `a_1` for a level and `hit_1` for a hit. Without
 * `read_arcs`, each becomes a pair of arcs, which behaves alike and which the PNML standard has.
 */
const Net *network_exported_net(Arena *arena, const Net *net, bool read_arcs);
