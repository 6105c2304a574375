/* The inside of a Facts, shared by the files that implement facts.h. Those named below lie in inquiry/. */
#pragma once

#include "analysis/colour/coloured.h"
#include "analysis/core/task.h"
#include "analysis/facts.h"
#include "base/intern.h"

typedef struct {
    const Statement *statement;
    Goal *goal; /* null for a fact, or when its numbers are too large */
    const Answer *answer;
    Index coloured_question;
} StatedQuestion;

typedef struct {
    Goal *goal;
    const Answer *answer;
} GoalQuestion;

struct Facts {
    Arena arena;
    const Net *net;
    FactsOptions options;
    Workspace workspace;
    Ticks whole_budget;
    Task *task;              /* made by inquiry_task() */
    Coloured *coloured;      /* for a coloured net, which has no task */
    struct Study *conflicts; /* made by study_of() */
    bool asked_more;         /* since the engines last ran */
    bool timed_out;
    unsigned topics; /* those wanted so far */
    const Shape *shape;
    const Answer *named[FACT_COUNT];
    VEC(StatedQuestion) stated;
    Interner stated_addresses; /* of those statements, in the same order */
    size_t open_quantified;    /* questions about a family that are wanted and not yet answered */
    FactSet quantified_facts;
    const SparseMarkings *finals;
    GoalQuestion *final_questions;
    GoalQuestion stuck;
    GoalQuestion safety_claim;
    bool safety_claim_is_partial;
    const DeadParts *dead_parts;
    const Growth *growth;
    const struct Stalls *stalls;
    const struct Influences *influences;
    size_t open_scenarios; /* wanted and not answered */
    Ticks scenario_ticks;
};

/* With the whole budget and the limits that the options give. */
Workspace workspace_for(const FactsOptions *options);

/* Null when the net's behaviour is hidden. */
Task *inquiry_task(Facts *facts);
void inquiry_ask_goal(Facts *facts, Goal *goal);
void inquiry_ask_property(Facts *facts, PropertyId property);
void inquiry_demand(Facts *facts, Demand demand);
/* Runs the engines on all that was asked, until that is settled or the budget is spent. */
void inquiry_settle(Facts *facts);

/* Sets the workspace's limit for work outside the net's own task, and returns the one to put back. */
Ticks inquiry_allow_ticks(Facts *facts, Ticks ticks);

/* Says what ran out, or what hides the behaviour. */
Answer inquiry_unknown(Facts *facts);
const Answer *inquiry_keep(Facts *facts, Answer answer);

/* A verdict for a settled goal, with a short, replayed witness when it is reached. */
Answer inquiry_goal_answer(Facts *facts, const Goal *goal, Verdict when_reached);
/* Replays the run on the net as it was read. Null if it does not replay. */
const Witness *inquiry_witness(Facts *facts, IndexList run, size_t loop_length);
/* For an engine's run that fails a check on the net as it was read: an engine is wrong, so nothing is claimed. */
Answer inquiry_rejected(void);

/* In behaviour.c. */
void behaviour_want(Facts *facts, FactId fact);
Answer behaviour_answer(Facts *facts, FactId fact);
/* Whether the place ever holds a token. */
Verdict behaviour_can_be_marked(const Task *task, Index place);
Verdict behaviour_can_fire(const Task *task, Index move);

/* In scenarios.c. */
Answer scenarios_answer(Facts *facts, const Statement *statement);

/* In finals.c. */
void finals_pose(Facts *facts);
void finals_want_reachable(Facts *facts);
void finals_want_stuck(Facts *facts);

/* In safety_claim.c and growth.c. */
void safety_claim_want(Facts *facts);
void growth_want(Facts *facts);
