/* One scenario against one net: what the files that judge it share. */
#pragma once

#include "analysis/scenario/report.h"

/* What the transitions of one action do to one place. Where they differ, these are the kindest figures. */
typedef struct {
    Index action;
    Tokens take;
    Tokens loss; /* what is taken less what is given */
} Touch;

typedef struct {
    VEC(Touch) touches;
    IndexVec silent_givers;
    bool varies;      /* with the choice of transitions, or by silent ones */
    bool is_refilled; /* by a silent transition */
} PlaceUse;

typedef struct {
    Arena *arena; /* for results */
    const Net *net;
    const Scenario *scenario;
    Budget budget;
    size_t memory_limit;
    const char *limit_met; /* why something was left undecided with budget to spare, or null */

    /* Set by trial_prepare(). They look only at the transitions that the scenario can come to fire. */
    IndexVec silent;
    PlaceUse *places;
    IndexVec touched_places;
    bool is_fixed;        /* each event is one transition, and no silent one matters */
    bool is_plain;        /* input and output arcs are all there is */
    bool is_outranked;    /* some transition has a higher priority */
    bool has_limits_only; /* it is plain but for capacities */
} Trial;

void trial_prepare(Trial *trial);
/* Lets one method have a part of what is left of the budget. Returns the limit to restore afterwards. */
Ticks trial_limit_to_part(Trial *trial, Ticks divisor);
void trial_restore_limit(Trial *trial, Ticks whole);

/* The arcs between one transition and one place. */
typedef struct {
    Index place;
    Tokens take;
    Tokens give;
    Tokens read;
    Tokens inhibitor; /* 0 for none */
    bool resets;
} Contact;

typedef VEC(Contact) Contacts;

/* Fills `contacts`, on the heap, in the order of the places. */
void contacts_of(Contacts *contacts, const Net *net, Index transition);

/* What one run comes to. All of it lies in the arena that was given. */
typedef struct {
    Verdict verdict;          /* holds when the run is enabled */
    const Witness *witness;   /* all of it, or else up to the blockage */
    const Blockage *blockage; /* when it fails */
} RunVerdict;

/* In fixed_run.c: each event is the transition given for it, and no other fires. */
RunVerdict judge_fixed_run(Trial *trial, Arena *arena, const Lpo *run, const Index *transitions);
/* In searched_run.c: for any trial. Without `explains`, a blockage is not made as small as it can be. */
RunVerdict judge_run(Trial *trial, Arena *arena, const Lpo *run, bool explains);

/* In obstacle.c. The transition is not enabled. */
Obstacle obstacle_at(const Net *net, const Tokens *marking, Index transition);
/* Completes a blockage that has its stages, its last event and its obstacle. */
const Blockage *blockage_finish(const Trial *trial, Arena *arena, const Lpo *run, Blockage blockage);
const char *word_blockage(const Trial *trial, const Lpo *run, const Blockage *blockage);

/* In allows.c, forbids.c and log.c. An unknown answer has no `why` yet. */
Answer judge_allows(Trial *trial, ScenarioReport *report);
Answer judge_forbids(Trial *trial, ScenarioReport *report);
Answer judge_log(Trial *trial, ScenarioReport *report);

/* ---- In judge.c ---- */

/* Judges the run that the picks select, and makes it the report's. */
RunVerdict report_run(Trial *trial, ScenarioReport *report, const Scenario *scenario, Picks *picks);

typedef enum {
    SWEEP_FOUND,
    SWEEP_NONE, /* every run has the other verdict */
    SWEEP_OPEN,
} Sweep;

/* Goes through at most `most_runs` runs until one has the verdict `sought`, and leaves its picks in the cursor. */
Sweep sweep_runs(Trial *trial, RunCursor *cursor, Verdict sought, size_t most_runs);
