/*
 * The firing rule on the net as it was read. Witnesses are replayed with it, so it shares no code with the engines.
 *
 * Input and read arcs need at least their weight and inhibitor arcs less than theirs, all in the old marking. Then
 * tokens are taken, places are reset, and tokens are given. A capacity limits the new marking. A transition that
 * passes all of this has concession, and is enabled unless one of higher priority has concession too.
 * A marking is an array with one count for each place.
 */
#pragma once

#include "model/net.h"

Tokens *net_initial_marking(const Net *net, Arena *arena);
bool net_has_concession(const Net *net, const Tokens *marking, Index transition);
bool net_is_enabled(const Net *net, const Tokens *marking, Index transition);
bool net_is_deadlock(const Net *net, const Tokens *marking);
/* Fires an enabled transition. Returns false when a count overflows, which leaves the marking meaningless. */
bool net_fire(const Net *net, Tokens *marking, Index transition);
/* Fires the steps in turn. Returns false when one is not enabled or overflows. */
bool net_replay(const Net *net, Tokens *marking, IndexList steps);
