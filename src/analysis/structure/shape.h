/* What linear passes over the arcs tell about a net. */
#pragma once

#include "model/net.h"

typedef struct {
    /* The statically reachable subnet (Gorrieri, Definition 3.9). Read arcs count; inhibitor and reset arcs do not. */
    const bool *static_places;
    const bool *static_transitions;
    /* For each place: it has no input arc to a transition, so no firing takes from it. */
    const bool *sinks;
    /* For each place: it lies in a cyclic strongly connected part of the net from which no arc leads out. */
    const bool *enclosed;
} Shape;

const Shape *shape_of(const Net *net, Arena *arena);
