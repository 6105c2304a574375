/* From nets to Process Hitting, after Paulevé, Magnin and Roux, "From the Process Hitting to Petri Nets and Back". */
#pragma once

#include "analysis/answer.h"

/* For a net in the subclass, with its sorts: one hit for each transition and no priorities. Labels name the places. */
const Net *encode_subclass(Arena *arena, const Net *net, const Listing *sorts);

enum {
    ENCODE_HIGHEST_PRIORITY = INT32_MAX - 3,
};

/*
 * Definition 5, for a net that is safe and has no priority above that. The first sorts are the places, in order. Three
 * classes of priority play one firing: a transition becomes active (3), changes its places (1), and the transitions
 * catch up with those (2).
 */
const Net *encode_safe_net(Arena *arena, const Net *net);
