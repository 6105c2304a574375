/* What the analysis says about a scenario, beyond its verdict. */
#pragma once

#include "analysis/answer.h"
#include "analysis/scenario/cut.h"
#include "analysis/scenario/lpo.h"

typedef enum {
    OBSTACLE_TOKENS,    /* `place` has `held` tokens, and `needed` are needed */
    OBSTACLE_INHIBITOR, /* it has `held`, and `needed` or more inhibit */
    OBSTACLE_CAPACITY,  /* it has `held`, and may have `needed` at most */
    OBSTACLE_PRIORITY,  /* the transition `rival` goes first */
    OBSTACLE_LABEL,     /* the net has no such transition */
} ObstacleKind;

typedef struct {
    ObstacleKind kind;
    Index place; /* or NO_INDEX */
    Index rival;
    Tokens held;
    Amount needed;
} Obstacle;

/* Where a run cannot go on: after the events that are done, the busy ones cannot happen together. */
typedef struct {
    const Stage *stages; /* for each event */
    IndexList stuck;     /* the busy events */
    Index last;          /* the one of them that was met last */
    Index provider;      /* an event that would give the tokens and is not ordered before it, or NO_INDEX */
    Obstacle obstacle;
    bool by_search; /* no choice of transitions helps, and the obstacle is that of `last` in the best one */
} Blockage;

/* The traces of a log that leave the net at the same activity, after the same one. */
typedef struct {
    Index action;
    Index previous; /* or NO_INDEX at the start */
    size_t trace_count;
    const Variant *example; /* the most frequent */
    size_t position;        /* of that event in the example, from 0 */
    const char *why;        /* of the example */
} Misfit;

typedef struct {
    const Scenario *scenario;
    size_t fitting;
    size_t undecided;
    VEC(Misfit) misfits; /* the largest first */
} LogFit;

typedef struct ScenarioReport {
    const Lpo *run;           /* that breaks the statement, or the only one; or null */
    const Blockage *blockage; /* null when that run is enabled */
    const char *cause;        /* the blockage in words, without the round */
    Index place;              /* that is at fault, or NO_INDEX */
    bool has_round;
    uint64_t round;
    const LogFit *log; /* or null */
} ScenarioReport;

const char *word_amount(Arena *arena, Amount amount);
/* "3 traces (such as `17`, orders.xes:40, event 2): `ship` cannot happen after ..." */
const char *word_misfit(Arena *arena, const EventLog *log, const Misfit *misfit);
