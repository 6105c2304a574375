/* A P/T net with one transition for each label, that allows the scenarios and as little else as places can see to. */
#pragma once

#include "analysis/scenario/synthesis/regions.h"
#include "base/string_list.h"

typedef enum {
    FIDELITY_EXACT,      /* its runs are the scenarios' runs, their prefixes, and those with more order */
    FIDELITY_SAME_STEPS, /* it has their sequences of steps; whether it has further partial orders is not known */
    FIDELITY_EXTRA,
    FIDELITY_UNKNOWN, /* nothing extra in runs of up to `depth` events */
} Fidelity;

/* A run that the net allows and no scenario has. */
typedef struct {
    size_t count;
    const Index *labels;
    GraphEdges order; /* for a run that is not a sequence and a last step */
    size_t step_size; /* else this many last events are side by side */
    bool is_certain;  /* no place can prevent it; else none was found that does */
} ExtraRun;

typedef VEC(ExtraRun) ExtraRuns;

typedef struct {
    Net *net; /* with no coordinates; transition i has label i. Null when Clp is missing or the effort is too small */
    Fidelity fidelity;
    ExtraRuns extras;   /* the shortest few */
    size_t extra_count; /* the places at which the net was seen to leave the scenarios */
    size_t depth;
    bool is_least;       /* no further place could prevent anything */
    bool compares_steps; /* false for logs, which say nothing of concurrency */
} Synthesis;

Synthesis synthesize(Arena *arena, Workspace *workspace, const Specification *specification, const Strings *labels,
                     Budget *budget);
