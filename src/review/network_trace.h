/* Runs and states of a network, in terms of its components. */
#pragma once

#include "review/finding.h"

/* States or sets of levels, each as the marking of a trace. */
typedef struct {
    ListingKind kind;
    VEC(Trace) items;
    bool complete;
} Listed;

/* The witness without its silent steps, in `scratch`. */
Witness network_shown_witness(Arena *scratch, const Net *net, const Witness *witness);
/* Makes the trace's marking a list of components with their levels. */
void network_trace_state(Trace *trace, Arena *arena, const Net *net, const Tokens *marking);
const Listed *network_listed(Arena *arena, const Net *net, const Listing *listing);
