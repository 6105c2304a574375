/* Orders of variables that keep those which belong to one edge of a hypergraph close together. */
#pragma once

#include "base/budget.h"
#include "base/graph.h"

typedef struct {
    Graph members; /* for each edge, its variables */
    Graph edges;   /* for each variable */
} Hypergraph;

/* Fills in `position`, which has an entry for each variable. */
typedef void Ordering(const Hypergraph *graph, Index *position, Budget *budget);

void order_as_numbered(const Hypergraph *graph, Index *position, Budget *budget);

/* Sloan, "An algorithm for profile and wavefront reduction of sparse matrices". */
void order_by_wavefront(const Hypergraph *graph, Index *position, Budget *budget);

/* Takes next the variable whose edges are most nearly complete. */
void order_by_attachment(const Hypergraph *graph, Index *position, Budget *budget);

/* Whether the edges' highest positions add up to more than they would in the reversed order. */
bool order_begins_high(const Hypergraph *graph, const Index *position);
