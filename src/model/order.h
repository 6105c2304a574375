/* Partial orders that are given by their edges. */
#pragma once

#include "base/graph.h"

/*
 * Sorts the nodes of an order so that edges lead forwards, and otherwise keeps their sequence. `rank` gets each node's
 * new number. Returns false, with the numbers of the edges of one cycle in `cycle`, when that is impossible.
 */
bool order_sort(Graph *order, Index *rank, IndexVec *cycle, Arena *arena, size_t node_count, const GraphEdges *edges);
