/*
 * Structural reductions of plain systems (after Berthelot, "Transformations and decompositions of nets", and
 * Thierry-Mieg, "Structural reductions revisited"). Every run of the result stands for a run of the original.
 */
#pragma once

#include "analysis/core/task.h"

typedef enum {
    /* Whether conditions can be met, given which places they want more or fewer tokens in. */
    PRESERVE_MARKINGS,
    /* The deadlocks, as far as the watched places go. */
    PRESERVE_DEADLOCKS,
    /* Liveness, and whether every move can fire. */
    PRESERVE_LIVENESS,
    /* The same, and whether markings with tokens in watched places only can always be reached. */
    PRESERVE_FINISHING,
} Preserve;

/* Whether each move of the reduced system must still tell which original moves can fire. */
static inline bool preserves_moves(Preserve preserve)
{
    return preserve == PRESERVE_LIVENESS || preserve == PRESERVE_FINISHING;
}

typedef enum {
    ORIGIN_MOVE,   /* the original move `first` */
    ORIGIN_THEN,   /* `first`, then `second` */
    ORIGIN_REPEAT, /* `first`, as many times as the number `second` */
    ORIGIN_ALSO,   /* `first`; whenever that can fire, `second` can too */
} OriginKind;

typedef struct {
    OriginKind kind;
    Index first;
    Index second;
    uint32_t length; /* in original moves */
} Origin;

typedef struct {
    Arena arena;
    const System *original;
    const System *system;
    const Index *place_map; /* from the original's places; NO_INDEX for those that are gone */
    const Index *origin_of; /* for each move */
    const Index *key_of;    /* for each move: an original move that is dead whenever it is */
    VEC(Origin) origins;
    IndexVec prefix;  /* origins that were fired to get the initial marking */
    IndexVec delayed; /* origins that now fire only when a later move needs them */
} Reduction;

/* `wants` has the Wants of each place; the result keeps those that have any. Stops early when the budget runs out. */
Reduction *reduction_make(const Task *task, Preserve preserve, const uint8_t *wants, Budget *budget);
void reduction_free(Reduction *reduction);

/* The original run, on the heap. Returns false when it is too long to hold. */
bool reduction_lift(const Reduction *reduction, IndexList run, IndexVec *lifted);
/* Extends a lifted run to a deadlock with the delayed moves, so that it ends in a deadlock of the original. */
void reduction_finish_deadlock(const Reduction *reduction, IndexVec *lifted);

/* Appends the original moves that can fire if this origin can. `seen` has a flag for each origin, to skip repeats. */
void reduction_members(const Reduction *reduction, Index origin, bool *seen, IndexVec *members);
