/* An engine is one method of answering questions: a file in engines/ and a row of the table there. */
#pragma once

#include "analysis/core/task.h"

typedef struct {
    Task *task;
    Budget budget;  /* stop soon after it runs out */
    void *state;    /* null on the first turn, then whatever the engine left here */
    unsigned share; /* starts as the row's; an engine may change it as it sees how it fares */
} Turn;

typedef enum {
    ENGINE_GOES_ON,
    ENGINE_WAITS, /* until something more is learnt */
    ENGINE_DONE,
} Progress;

/* Why a task was posed, as a set. */
typedef enum {
    SUBTASK_REDUCED = 1 << 0,
    SUBTASK_PART = 1 << 1,
    SUBTASK_LATER = 1 << 2,         /* the same net from a later marking */
    SUBTASK_SAME_NET = 1 << 3,      /* whose markings the engines of the task above are listing already */
    SUBTASK_GOAL_ORIENTED = 1 << 8, /* the moves of a network that can matter to one goal */
} Subtask;

typedef struct {
    const char *name;
    unsigned answers;    /* Seeks: it gets turns while one of these is open */
    unsigned sound_for;  /* Feature: it gets none on a system with any other */
    unsigned not_within; /* Subtask: nor in a task with one of these in its ancestry */
    bool needs_network;  /* nor in one without `sort_of` */
    unsigned share;      /* of the work, against the other engines' shares */
    Ticks delay;         /* its first turn comes as if it had done this much already, */
    Ticks delay_by_size; /* and this much more for each node and arc */
    Progress (*step)(Turn *turn);
    void (*close)(void *state); /* may be null; not called for a null state */
} Engine;

typedef struct {
    const Engine *const *items;
    size_t count;
} EngineList;

EngineList engine_table(void);

/* For work that cannot be paused: lets this turn spend `ticks` more, as far as the model's budget goes. */
void turn_extend(Turn *turn, Ticks ticks);
