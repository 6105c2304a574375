/* What linear passes over the arcs tell about a net. */
#pragma once

#include "analysis/structure/flow.h"

typedef struct {
    Flow flow;
    /* The statically reachable subnet (Gorrieri, Definition 3.9). Read arcs count; inhibitor and reset arcs do not. */
    const bool *static_places;
    const bool *static_transitions;
    /* For each place: it has no input arc to a transition, so no firing takes from it. */
    const bool *sinks;
    /* For each place: it lies in a cyclic strongly connected part of the net from which no arc leads out. */
    const bool *enclosed;
    /* For each place: a path leads to it from a source transition, which is one that needs no token. */
    const bool *source_fed;
    /*
     * The start of a process model, or NO_INDEX. It holds the net's only token and is its only source place, and
     * every node lies on a path from it to a sink place, of which there may be several. Isolated nodes do not count.
     */
    Index process_start;
} Shape;

const Shape *shape_of(const Net *net, Arena *arena);

/* Whether the element has no arc of any kind. */
bool is_isolated(const Net *net, Element element);
