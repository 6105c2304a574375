/*
 * The markings that a search has seen, and a cursor that stands on one of them.
 *
 * A marking is packed into words, with as many bits for each place as it has needed so far. It costs those words,
 * 8 bytes for the step that found it, and 11 to 22 bytes of hash table. Markings are numbered in order of discovery,
 * from 0 for the initial one. Moving the cursor costs only the places that differ.
 */
#pragma once

#include "analysis/explore/monitor.h"
#include "analysis/explore/packing.h"
#include "base/graph.h"

typedef struct {
    Index parent;
    Index move;
} Discovery;

typedef struct {
    uint32_t tag;
    Index state_after; /* its number plus one; 0 for an empty slot */
} SpaceSlot;

typedef struct {
    Arena arena;
    Task *task;
    Budget *budget;
    Packing packing;
    VEC(Word) packed;
    VEC(Discovery) found;
    SpaceSlot *slots;
    size_t slot_count;
    size_t held_memory;
    size_t extra_memory; /* what the search holds besides, to be booked with the store */

    Index cursor;
    Tokens *marking; /* at the cursor */
    Word *scratch;
    Monitor monitor;
    uint64_t monitor_version;

    Graph keyed; /* for each place, the moves that are tested when it is marked; last, those that need nothing */
    IndexVec enabled;
    IndexVec run;
} Space;

void space_open(Space *space, Task *task);
void space_close(Space *space);
void space_begin_turn(Space *space, Budget *budget);

static inline size_t space_size(const Space *space)
{
    return space->found.count;
}

/* Moves the cursor, and no more. */
void space_seek(Space *space, Index state);

/* Moves the cursor, lists the moves enabled there in `enabled`, and reports the goals that the marking meets. */
void space_visit(Space *space, Index state);

/*
 * The number of the marking that an enabled move leads to from the cursor. It is new if that is the last number.
 * NO_INDEX when there is no room for it: the search must give up.
 */
Index space_step(Space *space, Index move, bool *is_new);

/* The steps that found a marking. Valid until the next call. */
IndexList space_run(Space *space, Index state);
