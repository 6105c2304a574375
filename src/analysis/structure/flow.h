/*
 * The net as a directed graph, with each place and each transition a node.
 *
 * A read arc counts as the pair of arcs that takes its tokens and puts them back, which allows the same runs.
 * Inhibitor and reset arcs move no token along and are left out. No edge is repeated.
 */
#pragma once

#include "base/graph.h"
#include "model/net.h"

typedef struct {
    size_t place_count; /* places keep their index as nodes; the transitions follow */
    Graph forward;
    Graph backward;
} Flow;

Flow flow_of(const Net *net, Arena *arena);

static inline Index flow_transition_node(const Flow *flow, Index transition)
{
    return (Index)flow->place_count + transition;
}

static inline Element flow_element(const Flow *flow, Index node)
{
    return node < flow->place_count ? place_element(node) : transition_element(node - (Index)flow->place_count);
}

/* The nodes that an arc leads from, or to. */
static inline IndexList flow_before(const Flow *flow, Index node)
{
    return graph_successors(&flow->backward, node);
}

static inline IndexList flow_after(const Flow *flow, Index node)
{
    return graph_successors(&flow->forward, node);
}

/* For a read arc: the tokens that it needs beyond those that its transition takes from the same place anyway. */
Tokens read_arc_surplus(const Net *net, const Arc *arc);
