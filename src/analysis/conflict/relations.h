/* The structural relations of a unary net, on symbols: nothing here depends on the number of colours but 1, 2 or more.
 */
#pragma once

#include "analysis/conflict/unary.h"

/* From a colour of the arc's source to the colours of its target. */
Link successor_link(const UnaryNet *unary, const Arc *arc);

/* From a colour of one arc's transition to the colours of the other's that compete with it for their common place. */
Link conflict_through(const UnaryNet *unary, const Arc *from, const Arc *to);
/* The structural conflict: the union of those over all places. */
Link structural_conflict(const UnaryNet *unary, Index from, Index to);

/* The transitive closure of the structural conflict. */
typedef struct {
    int64_t colours;
    size_t count;         /* of classes: sets of transitions that it relates, for some colours */
    const Index *of;      /* for each transition: its class, or NO_INDEX when it competes not even with itself */
    const Link *to_first; /* for each transition: its indirect conflict with the first of its class */
} ConflictClasses;

typedef enum {
    CLOSE_AS_FITS,
    CLOSE_BY_MATRIX, /* the paper's algorithm, which is cubic in the size of a class */
    CLOSE_BY_TREE,   /* its step for one pivot along a spanning tree, which is linear */
} ClosureMethod;

ConflictClasses conflict_classes(const UnaryNet *unary, ClosureMethod method, Arena *arena);
Link indirect_conflict(const ConflictClasses *classes, Index from, Index to);
