/* What differs between two nets whose nodes are matched. */
#pragma once

#include "review/match.h"

typedef enum {
    /* These change the net's meaning. */
    CHANGE_NODE,
    CHANGE_ARC,
    CHANGE_WEIGHT,
    CHANGE_MARKING,
    CHANGE_CAPACITY,
    CHANGE_PRIORITY,
    CHANGE_SILENCE,
    CHANGE_FINAL,
    CHANGE_PARAMETER, /* its least value, or its value */
    CHANGE_TARGET,
    CHANGE_CLAIM,   /* of safety */
    CHANGE_BOUND,   /* that is claimed of a place */
    CHANGE_FEATURE, /* one that is not modelled */
    /* These do not. */
    CHANGE_NAME,
    CHANGE_LABEL,
    CHANGE_ID,
    CHANGE_POSITION,
    CHANGE_BENDS,
    CHANGE_KIND_COUNT,
} ChangeKind;

/*
 * `old_index` and `new_index` are those of an arc, a final marking, a parameter or a feature where the kind is about
 * one, and else those of a node. One of them is NO_INDEX for something added or removed. They count in the nets of
 * match_as_written().
 */
typedef struct {
    ChangeKind kind;
    ElementKind element;
    Index old_index;
    Index new_index;
} Change;

typedef VEC(Change) Changes;

static inline bool changes_meaning(ChangeKind kind)
{
    return kind < CHANGE_NAME;
}

/* A claim of safety is one of 1 for every place. 0 stands for none. */
static inline Tokens claimed_bound_of(const Net *net, Index place)
{
    return net->claims.safe ? 1 : net->places.items[place].claimed_bound;
}

typedef struct {
    Changes changes; /* by kind */
    size_t counts[CHANGE_KIND_COUNT];
    /* Only layout, order, ids and names differ. An edit to what is not modelled, such as time, may go unseen. */
    bool same_meaning;
    bool emptied; /* the old net had nodes and the new one has none */
    bool mangled; /* emptied, or under a quarter of the old net can be recognised in the new one */
} NetDifference;

/* Nets with parameters are compared by their expressions, and not at one valuation. */
NetMatch match_as_written(const NetMatch *match);

const NetDifference *net_difference(Arena *arena, const NetMatch *match);

/* Calls `visit` for each change, in no set order. */
typedef void ChangeVisitor(void *context, Change change);
void visit_changes(const NetMatch *match, ChangeVisitor *visit, void *context);
