/*
 * Plays one run at a time, and reports to the task whatever the run shows. Engines differ in which move they choose.
 *
 * A move that is not enabled sleeps on one guard that it fails, and wakes only when that place changes. So a firing
 * costs little even where thousands of moves share a place. The awake moves include all enabled ones.
 */
#pragma once

#include "analysis/explore/monitor.h"
#include "base/hash.h"

typedef struct {
    Goal *goal;
    size_t length;
    Tokens value;
} PendingPeak;

typedef struct {
    Task *task;
    Budget *budget;
    Random random;
    Tokens *marking;
    IndexVec run;
    IndexVec awake; /* roughly in the order of waking */
    Index *next_sleeper;
    Index *sleepers; /* two lists for each place: those that wait for more tokens, and for fewer */
    int32_t top_priority;
    bool is_sound; /* false from a failed walker_fire() until the next restart */
    Monitor monitor;
    uint64_t monitor_version;
    VEC(PendingPeak) peaks; /* reported at the end of the turn or the run, so that a long climb is copied once */
} Walker;

void walker_open(Walker *walker, Task *task, uint64_t seed);
void walker_close(Walker *walker);

/* Each turn stands between these two. */
void walker_begin_turn(Walker *walker, Budget *budget);
void walker_end_turn(Walker *walker);

/* Goes back to the initial marking. */
void walker_restart(Walker *walker);

static inline bool walker_enables(const Walker *walker, Index move)
{
    const Move *of = &walker->task->system->moves[move];
    return of->priority >= walker->top_priority && move_has_concession(of, walker->marking);
}

/* Fires an enabled move. Returns false when the run can go no further, and the walker must be restarted. */
bool walker_fire(Walker *walker, Index move);

typedef enum {
    PICK_ANY,
    PICK_NEWEST,
} Pick;

/* An enabled move, or NO_INDEX at a deadlock, which is reported. */
Index walker_pick(Walker *walker, Pick pick);

/* Leaves exactly the moves with concession in `awake`. */
void walker_tidy(Walker *walker);
