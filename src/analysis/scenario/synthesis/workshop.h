/* The state of one synthesis, shared by the files that implement synthesis.h. */
#pragma once

#include "analysis/scenario/synthesis/residual.h"
#include "analysis/scenario/synthesis/synthesis.h"
#include "base/intern.h"

typedef struct {
    Region region;
    WrongStep reason;
    bool is_dropped;
} Candidate;

typedef struct {
    Index place;
    Tokens take;
    Tokens give;
} LabelArc;

typedef VEC(LabelArc) LabelArcs;

typedef struct {
    Arena *arena; /* the result's */
    Arena scratch;
    Budget *budget;
    size_t memory_limit;
    const Specification *specification;
    size_t label_count;
    Regions *regions;
    Residuals *residuals;
    Index start;            /* the residual of all scenarios */
    size_t most_depth;      /* to explore */
    int64_t most_unlimited; /* events side by side of a label that no place limits */
    VEC(Candidate) places;
    LabelArcs *arcs;   /* for each label */
    Interner settled;  /* the wrong steps for which no place was found */
    IndexVec outcomes; /* their RegionStatus */
    bool was_probed;
    bool is_closed; /* to further places */

    /* Of the last exploration. */
    Interner stoppers; /* for each step that is stopped: the places that stop it */
    bool is_complete;
    bool doubts_orders; /* the net has two events side by side that some run has in order */
    Synthesis result;
} Workshop;

typedef enum {
    EXPLORE_SCENARIOS, /* as far as the net follows them */
    EXPLORE_BEYOND,    /* and on, through what could not be prevented */
} Exploration;

/* In explore.c: goes through the net's steps breadth first, and adds a place for each wrong one that has any. */
void workshop_explore(Workshop *workshop, Exploration exploration);
/* The same at the events of a few runs, for scenarios that are too wide to be explored to their end. */
void workshop_probe(Workshop *workshop);

/* In orders.c: for finite scenarios with the same steps as the net. Sets the result's fidelity. */
void workshop_compare_orders(Workshop *workshop);
/* In assemble.c: drops the places that stop nothing alone, and makes the net. */
Net *workshop_assemble(Workshop *workshop, const Strings *labels);
