/* Parts of a net that add nothing to its behaviour, as far as passes in linear time can show. */
#pragma once

#include "model/net.h"

typedef VEC(IndexVec) IndexGroups;

/*
 * Groups of two or more transitions that nothing tells apart. They have the same arcs, at least one, and the same
 * priority, and they have the same label, or are all silent, or have no label but their id.
 */
IndexGroups duplicate_transitions(const Net *net, Arena *arena);

typedef enum {
    REDUNDANT_NEVER_DRAINED, /* it starts with all that is ever asked of it, and each firing puts back what it took */
    REDUNDANT_TWIN,          /* `implied_by` is one place with the same arcs and no more tokens */
    REDUNDANT_SHORTCUT,      /* `implied_by` is a chain between the same two transitions, with no more tokens in all */
} RedundancyKind;

typedef struct {
    Index place;
    RedundancyKind kind;
    IndexVec implied_by;
} RedundantPlace;

typedef VEC(RedundantPlace) RedundantPlaces;

/* Places that transitions need and that never hold one back. Deleting all of them leaves the same firing sequences. */
RedundantPlaces redundant_places(const Net *net, Arena *arena);
