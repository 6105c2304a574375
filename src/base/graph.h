/* Directed graphs in flat arrays. Everything here takes linear time and does not recurse. */
#pragma once

#include "base/vec.h"

#include <stdbool.h>

/* The edges from node `n` lead to `targets[start[n]]` up to, but not including, `targets[start[n + 1]]`. */
typedef struct {
    size_t node_count;
    const size_t *start;
    const Index *targets;
} Graph;

typedef struct {
    Index from;
    Index to;
} GraphEdge;

typedef VEC(GraphEdge) GraphEdges;

static inline IndexList graph_successors(const Graph *graph, Index node)
{
    return (IndexList){graph->targets + graph->start[node], graph->start[node + 1] - graph->start[node]};
}

/* Each node's successors keep the order of `edges`. */
Graph graph_of(Arena *arena, size_t node_count, const GraphEdges *edges);
/* Each node's successors are in rising order. */
Graph graph_reversed(Arena *arena, const Graph *graph);

/* For each node: whether a path, perhaps empty, leads to it from one of the roots. */
bool *graph_reached(Arena *arena, const Graph *graph, IndexList roots);

/* Strongly connected components. An edge never leads to a component with a higher number. */
typedef struct {
    size_t count;
    const Index *of;    /* for each node */
    const bool *cyclic; /* for each component: an edge lies within it */
    const bool *closed; /* for each component: no edge leaves it */
} Components;

Components graph_components(Arena *arena, const Graph *graph);
