/* The nets that are Process Hittings: section 4 of Paulevé, Magnin and Roux, "From the Process Hitting to Petri Nets
 * and Back". A pair of arcs to and from one place counts as a read arc. */
#pragma once

#include "analysis/answer.h"

/* The fact `process-hitting`, with the sorts as its listing when it holds. Each of them holds exactly one token. */
Answer subclass_answer(Arena *arena, const Net *net);
