/*
 * Saturation (Ciardo, Lüttgen and Siminiceanu, "Saturation: an efficient iteration strategy for symbolic state-space
 * generation"): each new node is closed under the moves that begin at its level before anything above it is looked at.
 * Backward, it stays inside a given set (Zhao and Ciardo, "Symbolic CTL model checking of asynchronous systems using
 * constrained saturation").
 */
#pragma once

#include "analysis/diagrams/encoding.h"

/* How a child of a node under construction came to grow. */
typedef struct {
    uint32_t source;
    uint32_t target;
    Index effect;    /* NO_INDEX where the moves skip this level */
    TreeId rest;     /* TREE_NONE where `from` was only closed */
    Diagram from;    /* below `source` */
    Diagram added;   /* below `target` */
    bool began_here; /* by a move whose highest level this is */
} Growing;

typedef VEC(Growing) History;

/* The one node that is under construction at a level. */
typedef struct {
    VEC(Diagram) children; /* for each value */
    VEC(bool) queued;
    IndexVec values; /* those with a child */
    IndexVec queue;
    History *history; /* or null */
} Workbench;

typedef struct {
    Encoding *encoding;
    Forest *forest;
    Workbench *benches; /* for each level */
    Direction direction;
} Saturator;

void saturator_open(Saturator *saturator, Encoding *encoding);
void saturator_close(Saturator *saturator);

/* All that can be reached from the set. */
Diagram saturate_forward(Saturator *saturator, Diagram set);
/* The markings of `within` from which the set can be reached without leaving `within`. */
Diagram saturate_backward(Saturator *saturator, Diagram set, Diagram within);

/* Builds one node of a forward saturation again, noting each step. The tree is TREE_NONE for a closure. */
void saturate_retell(Saturator *saturator, size_t level, Diagram node, TreeId tree, History *history);
