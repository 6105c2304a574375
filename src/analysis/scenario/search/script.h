/*
 * A scenario as a program that goes through each run in one order of its events, so that a search need not try others.
 *
 * Concurrency is kept by tags. A token is tagged with the slots of the branches that are still to come and are
 * concurrent with the event that gave it. No event inside those branches may take it. A net has a process whose
 * causal order lies within the run's order exactly when the program can be followed under that rule.
 */
#pragma once

#include "analysis/scenario/lpo.h"
#include "base/intern.h"

/* A set of slots, by its number in the script's `tags`. The empty set is 0. */
typedef Index Tag;

typedef enum {
    STEP_END,
    STEP_EVENT,
    STEP_RELEASE, /* a branch is over, and its slot leaves all tags */
    STEP_CHOICE,
    STEP_HEAD, /* every cycle has one */
} StepKind;

typedef struct {
    StepKind kind;
    Index action;
    Index event; /* in the script of a run */
    Tag inside;
    Tag hides;
    Index slot;
    IndexVec next;
} Step;

/* Step 0 is the end. */
typedef struct {
    Arena arena;
    VEC(Step) steps;
    Index start;
    Interner tags;
    VEC(Word) bits;   /* room to work in */
    bool keeps_order; /* else some concurrent events are put in a row, which is easier to follow */
    bool keeps_runs;  /* else it has further paths, and its choices are not the scenario's */
} Script;

/* These fill a zeroed script. Without `tagged` all concurrency is dropped. The first returns false when it is too
 * large. */
bool script_of_scenario(Script *script, const Scenario *scenario, bool tagged, Budget *budget);
/* `later` is from lpo_later(), or null to drop the concurrency. */
void script_of_run(Script *script, const Lpo *run, const Word *const *later);
void script_free(Script *script);
