/*
 * What stands beside the nodes and arcs of a net, plain or coloured, as text. Dots are written as their number. Other
 * tokens never are, since a colour may be called `0` or `1`.
 */
#pragma once

#include "model/net.h"

const char *label_of_arc(Arena *arena, const Net *net, const Arc *arc);
/* The same, or null for a weight of 1, which a picture leaves out. */
const char *label_drawn_on_arc(Arena *arena, const Net *net, const Arc *arc);
const char *label_of_marking(Arena *arena, const Net *net, Index place);
/* `dot` in a plain net. */
const char *label_of_sort(const Net *net, Index place);
/* `true` where there is none. */
const char *label_of_guard(Arena *arena, const Net *net, Index transition);
