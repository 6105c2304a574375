/* Nets in a short string, so that a test case costs one line. */
#pragma once

#include "model/net.h"

/*
 * Parts are separated by `;`, and each is a line of its own in the nodes' spans.
 *
 *   t: p(1) q*2 -> r     t takes 1 from p, which starts with 1 token, and 2 from q, and gives 1 to r
 *   t: ?p !q*3 ~r ->     a read arc, an inhibitor arc of weight 3, a reset arc
 *   t^2: p -> q[3]       priority 2; capacity 3
 *   t=pay: p -> q        the display name `pay`
 *   t: p(n) -> q*2n+1    parameters
 *   p(2) q               places with no arc
 *   final p q*2          a final marking
 */
Net *sketch_net(Arena *arena, const char *sketch);

/* The sketch of a net, for the message of a failing test. */
const char *sketch_of(Arena *arena, const Net *net);

/* By id; NO_INDEX when there is none. */
Index sketch_place(const Net *net, const char *id);
Index sketch_transition(const Net *net, const char *id);
