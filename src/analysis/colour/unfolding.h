/* The plain net with a place for each possible colour of a place, and a transition for each binding that counts. */
#pragma once

#include "analysis/colour/census.h"

/* The nodes that one coloured node became lie together, in the order of their colours. */
typedef struct {
    Index first;
    Index end;
} Stretch;

typedef struct {
    Arena arena;
    UnfoldStatus status;
    const char *why; /* it is not there; null when it is */
    size_t bytes;
    const Net *coloured;
    const Net *net;

    /* For each coloured node. A place that can hold no colour keeps one place, with NO_COLOUR. */
    const Stretch *places;
    const Stretch *transitions;

    /* For each plain node. Where an inhibitor arc counts all colours of a place, a counter follows its stretch. */
    bool has_counters;
    const Index *place_origin;
    const Colour *colour_of;
    const Index *transition_origin;
    const Colour *const *values_of;
} Unfolding;

/* The result is to be freed, whatever its status. */
Unfolding *unfold(const Net *net, const UnfoldOptions *options, Budget *budget);
void unfolding_free(Unfolding *unfolding);
