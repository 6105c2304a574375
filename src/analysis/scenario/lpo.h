/* One run of a scenario, as a labelled partial order. */
#pragma once

#include "base/bits.h"
#include "base/budget.h"
#include "base/hash.h"
#include "model/scenario.h"

enum {
    LPO_MOST_COMPARED = 8192, /* events, for what takes a bit for each pair of them */
};

typedef struct {
    Index action;
    Index node;
    Span at;
} LpoEvent;

/*
 * An event is before another where `order` has a path. Its other nodes are junctions, which keep it linear in size.
 * Edges lead to higher numbers, and events are in the order of their nodes.
 */
typedef struct {
    VEC(LpoEvent) events;
    Graph order;
    bool is_sequence;
    size_t rounds; /* the most that one loop or recursion has run */
} Lpo;

typedef struct {
    Index taken; /* modulo the next */
    Index count; /* of the choice's children; set by lpo_build() */
} Pick;

/* What a run takes at each choice that it meets, in the order written. On the heap. */
typedef VEC(Pick) Picks;

/* Choices beyond the picks take their first child. Null when the run is too large to build. */
const Lpo *lpo_build(Arena *arena, const Scenario *scenario, Picks *picks, Budget *budget);
/* The same with random picks. */
const Lpo *lpo_sample(Arena *arena, const Scenario *scenario, Random *random, Budget *budget);
const Lpo *lpo_of_sequence(Arena *arena, IndexList actions);

/* A pass through a scenario's runs, those with few rounds first. It starts zeroed. */
typedef struct {
    Picks picks;
    size_t calls; /* in each run of this sweep */
    bool has_longer;
    bool started;
    bool finished; /* every run was given */
} RunCursor;

/* Null at the end, and when the budget is spent or a run is too large. */
const Lpo *lpo_next(RunCursor *cursor, Arena *arena, const Scenario *scenario, Budget *budget);

/* ---- In lpo_order.c ---- */

/* For each event, the set of those after it. Null past LPO_MOST_COMPARED events. */
const Word *const *lpo_later(Arena *arena, const Lpo *lpo);
/* The pairs of events with none between them, from the result of lpo_later(). */
GraphEdges lpo_covers(Arena *arena, const Lpo *lpo, const Word *const *later);
/* For each event: whether it is after this one, or with `backwards` before it, or is the event itself. */
bool *lpo_cone(Arena *arena, const Lpo *lpo, Index event, bool backwards);
/* For each event: whether it is done when this one happens as early as it can, or else as late. */
bool *lpo_done_before(Arena *arena, const Lpo *lpo, Index event, bool early);
/* For each event: whether it is not done, and all before it are. */
bool *lpo_ready(Arena *arena, const Lpo *lpo, const bool *done);
