/*
 * One system, what is asked about it, and all that the engines have learnt. Engines read the open questions here and
 * report here, so each starts from what the others know. An engine may pose a smaller task of its own.
 *
 * Most questions are goals: can a marking of some kind be reached? The rest are properties of the whole state space.
 * While engines run, the set of open questions only shrinks. Whoever asks more calls schedule_restart().
 */
#pragma once

#include "analysis/answer.h"
#include "analysis/core/condition.h"
#include "analysis/core/pairs.h"

/* What all tasks of one model share. */
typedef struct {
    Ticks spent;
    Ticks limit;
    Deadline deadline;
    size_t memory_used;
    size_t memory_limit;
    bool memory_ran_out;
    const char *only_engine; /* or null; applies to the top task */
    const char *missing_library;
    struct Solvers *solvers;
} Workspace;

typedef struct {
    const char *method;
    const char *why; /* may be null where a run is the reason */
} Reason;

typedef enum {
    GOAL_OPEN,
    GOAL_REACHED,
    GOAL_UNREACHABLE,
} GoalState;

typedef struct {
    Index number;               /* its position in the task's `goals` */
    const Condition *condition; /* may be replaced by one that is equal on all reachable markings */
    bool at_deadlock;           /* the marking must also enable nothing */
    Index move;                 /* for a firing goal, the move to enable, else NO_INDEX; such goals keep no run */

    /*
     * A peak goal asks for the greatest value of `sum`. Its condition is "more than `best`", so it stays open when
     * reached. It ends unreachable when `best` is proved greatest, and reached when the sum has no bound.
     */
    bool is_peak;
    Sum sum;
    Tokens best;
    Tokens most; /* a proved bound, or NO_CEILING */
    Reason most_reason;

    bool asked;  /* for its own sake */
    bool sought; /* open, and asked or of use to something that is */
    GoalState state;
    Reason reason;
    IndexVec run;
    size_t loop_length; /* of an unbounded peak */
} Goal;

typedef VEC(Goal *) Goals;

typedef enum {
    PROPERTY_BOUNDED,
    PROPERTY_LIVE,
    PROPERTY_REVERSIBLE,
    PROPERTY_FINISHES, /* a marking that meets `finals` can be reached from every reachable one */
    PROPERTY_ACYCLIC,
    PROPERTY_COUNT,
} PropertyId;

typedef struct {
    bool asked;
    Verdict verdict;
    Reason reason;
    bool has_run; /* only when it fails; see facts_fact() for what the run shows */
    IndexVec run;
    size_t loop_length;
    Index lost_move; /* for `live`: it never fires after the run */
} Property;

/* Kinds of open question, as a set. The first few are the properties. */
typedef enum {
    SEEKS_BOUNDED = 1 << PROPERTY_BOUNDED,
    SEEKS_LIVE = 1 << PROPERTY_LIVE,
    SEEKS_REVERSIBLE = 1 << PROPERTY_REVERSIBLE,
    SEEKS_FINISHES = 1 << PROPERTY_FINISHES,
    SEEKS_ACYCLIC = 1 << PROPERTY_ACYCLIC,
    SEEKS_FIRING = 1 << 5,
    SEEKS_DEADLOCK = 1 << 6, /* any goal `at_deadlock` */
    SEEKS_UNSAFE = 1 << 7,
    SEEKS_CONDITION = 1 << 8,
    SEEKS_PEAK = 1 << 9,
    SEEKS_MARKING = SEEKS_FIRING | SEEKS_UNSAFE | SEEKS_CONDITION | SEEKS_PEAK,
    SEEKS_GOAL = SEEKS_MARKING | SEEKS_DEADLOCK,
    SEEKS_RETURN = SEEKS_LIVE | SEEKS_REVERSIBLE | SEEKS_FINISHES,
    SEEKS_ANYTHING = SEEKS_GOAL | SEEKS_RETURN | SEEKS_BOUNDED | SEEKS_ACYCLIC,
} Seeks;

/* Which firing goals are sought besides those that are asked one by one, as a set. */
typedef enum {
    DEMAND_EVERY_MOVE = 1 << 0,
    DEMAND_ONE_DEAD_MOVE = 1 << 1,      /* all of them, until one is dead */
    DEMAND_EVERY_CONSTANT = 1 << 2,     /* those that would change a place not yet seen to change */
    DEMAND_ONE_CONSTANT_PLACE = 1 << 3, /* the same, until one place is constant */
    DEMAND_SOUNDNESS = 1 << 4,          /* all of them, until one is dead or the net may fail to finish */
} Demand;

/* No reachable marking takes `sum`, whose factors are positive, above `total`. */
typedef struct {
    Sum sum;
    Tokens total;
    const Reason *reason;
} Invariant;

typedef struct Task Task;
struct Task {
    Arena arena;
    Workspace *workspace;
    const System *system;
    unsigned ancestry; /* the Subtask kinds on the way from the top task to this one */
    struct Schedule *schedule;
    const char *method; /* the engine whose turn it is */

    Goals goals; /* the firing goal of each move, then the others */
    Goal *deadlock;
    Goal *unsafe;   /* made by task_unsafe() */
    Goal *stranded; /* a deadlock that is not final; made with `finals` */
    Goal *overfull; /* more tokens than any final marking has, in a place that never loses any */
    const Condition *finals;
    bool finals_are_dead;
    Property properties[PROPERTY_COUNT];
    unsigned demand;
    const Claims *hints;  /* or null */
    const Index *sort_of; /* for each place of a network, the sort with which it shares exactly one token; else null */
    const struct Sorts *sorts; /* made from that on first use */

    /* Every reachable marking lies between these. */
    Tokens *floors;
    Tokens *ceilings;
    const Reason **ceiling_reasons;
    VEC(Invariant) invariants;
    Pairs pairs; /* with null rows until they are known; on the heap */
    size_t pairs_memory;
    size_t fired_count;
    const char *last_firing_method;
    Index first_dead; /* or NO_INDEX */

    /* Kept up to date between turns by task_refresh(). */
    Goals open; /* the sought goals */
    unsigned seeks;
    uint64_t version; /* grows with each thing learnt */
    uint64_t refreshed_version;
    bool bounds_changed;
};

/* The system and the workspace must outlive the task. */
Task *task_open(Workspace *workspace, const System *system);
void task_close(Task *task);

/* ---- Asking ---- */

Goal *task_add_goal(Task *task, const Condition *condition, bool at_deadlock);
/* The sum's factors are positive and its initial value is at most TOKENS_LIMIT. */
Goal *task_add_peak(Task *task, Sum sum);
Goal *task_unsafe(Task *task);
void task_set_finals(Task *task, const Condition *finals, const Condition *overfull, bool finals_are_dead);

static inline Goal *task_firing(const Task *task, Index move)
{
    return task->goals.items[move];
}

Seeks task_goal_kind(const Task *task, const Goal *goal);

/* With "no move that may fire has concession" spelt out for a goal at a deadlock. Made anew in `arena`. */
const Condition *task_whole_condition(Task *task, Goal *goal, Arena *arena);

/* A firing goal's condition is made on demand, and leaves priorities out: it may refute the goal, never reach it. */
const Condition *task_condition(Task *task, Goal *goal);

/* Draws the conclusions of what was learnt, then updates `open`, `seeks` and each goal's `sought`. */
void task_refresh(Task *task);

/* ---- Reporting. A question that is settled already stays as it is. ---- */

/* With the name of the engine whose turn it is. The text lives as long as the task. */
Reason task_reason(Task *task, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The run leads from the initial marking to one that meets the goal. For a peak, `value` is the sum there. */
void task_reach(Task *task, Goal *goal, IndexList run, Tokens value);
void task_refute(Task *task, Goal *goal, Reason reason);
void task_limit_peak(Task *task, Goal *goal, Tokens most, Reason reason);

static inline void task_see_enabled(Task *task, Index move)
{
    if (task_firing(task, move)->state == GOAL_OPEN)
        task_reach(task, task_firing(task, move), (IndexList){0}, 0);
}

static inline bool task_is_dead(const Task *task, Index move)
{
    return task_firing(task, move)->state == GOAL_UNREACHABLE;
}

static inline bool task_is_constant(const Task *task, Index place)
{
    return task->floors[place] == task->ceilings[place];
}

/* The run ends in this marking, which enables nothing. */
void task_see_deadlock(Task *task, IndexList run, const Tokens *marking);
/* Plays a run that was found elsewhere, as far as it goes, and reports the moves on it and the goals at its end. */
void task_see_run(Task *task, IndexList run);
/* The last `loop_length` steps of the run may end in a marking that covers the one that they start from. */
void task_see_loop(Task *task, IndexList run, size_t loop_length);

/* The reason is borrowed, so that many places can share one. */
void task_limit_place(Task *task, Index place, Tokens ceiling, const Reason *reason);
/* From a task on the same places that outlives this one and has all its reachable markings. */
void task_inherit_ceilings(Task *task, const Task *from);
const Reason *task_keep_reason(Task *task, Reason reason);
/* Records an invariant that the caller has checked, and derives ceilings from it. The sum is copied. */
void task_add_invariant(Task *task, Sum sum, Tokens total);

void task_prove(Task *task, PropertyId property, Reason reason);
/* `run` may be null. Returns the property if this settled it, else null. */
Property *task_disprove(Task *task, PropertyId property, Reason reason, const IndexList *run);
void task_disprove_live(Task *task, Reason reason, const IndexList *run, Index lost_move);

/* Books memory that an engine is about to hold. Returns false, and books nothing, past the limit. */
bool task_hold_memory(Task *task, size_t *held, size_t bytes);
void task_release_memory(Task *task, size_t *held);

/* ---- What follows from the firing goals ---- */

/* Whether the place ever leaves its initial count. */
Verdict task_place_changes(const Task *task, Index place);
