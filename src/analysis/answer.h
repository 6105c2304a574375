/* What the analysis says about one question. */
#pragma once

#include "model/firing.h"

typedef enum {
    VERDICT_UNKNOWN,
    VERDICT_HOLDS,
    VERDICT_FAILS,
} Verdict;

static inline const char *verdict_name(Verdict verdict)
{
    return verdict == VERDICT_HOLDS ? "holds" : verdict == VERDICT_FAILS ? "fails" : "unknown";
}

static inline Verdict verdict_opposite(Verdict verdict)
{
    return verdict == VERDICT_HOLDS ? VERDICT_FAILS : verdict == VERDICT_FAILS ? VERDICT_HOLDS : VERDICT_UNKNOWN;
}

/* What a run of a coloured net has besides its transitions and its numbers of tokens. */
typedef struct {
    const char *const *bindings; /* for the first steps, to follow the transition's name: "(p = 3)" */
    size_t binding_count;
    const char *const *tokens; /* for each place: its colours after the last step, or null */
    const Tokens *before_loop; /* the marking that a loop starts from */
    bool stuck;                /* it is known to end in a deadlock */
} WitnessColours;

/* A run from the initial marking that was replayed on the net as it was read. */
typedef struct {
    IndexList steps;       /* transitions; may be empty */
    const Tokens *marking; /* after the last step, for each place */
    size_t loop_length;    /* if not 0: this many last steps end in a marking that covers the one they start from */
    const WitnessColours *colours;       /* null for a plain net */
    const struct NamedValues *valuation; /* of the parameters, when a quantifier chose it; or null */
} Witness;

static inline bool witness_is_stuck(const Net *net, const Witness *witness)
{
    return witness->colours ? witness->colours->stuck : net_is_deadlock(net, witness->marking);
}

typedef enum {
    LISTING_FIXED_POINTS,
    LISTING_CUT_SETS,
    LISTING_SORTS, /* of a net that is a Process Hitting, as places */
} ListingKind;

/* States or sets of a network's levels. */
typedef struct {
    ListingKind kind;
    VEC(IndexList) items;
    bool complete;
} Listing;

typedef struct {
    Verdict verdict;
    const char *method;     /* the engine or argument that decided; null for unknown */
    const char *why;        /* the reason in the user's words, or for unknown what ran out; never null */
    const Witness *witness; /* or null */
    Elements elements;      /* those that the reason is about, such as the ones that break a class; worst first */
    Tokens bound;           /* of a `bound` statement that holds, unless `unbounded` */
    bool unbounded;
    const Listing *listing; /* what a statement lists, or the cut sets of a `never` that fails; or null */
    bool timed_out;         /* unknown because the deadline passed, not because the effort was spent */
    const struct ScenarioReport *scenario; /* of `allows` and `forbids`, or null */
    const struct NamedValues *valuation;   /* the example that decides a quantified statement, or null */
    const char *threshold;                 /* where its verdict turns, in words; or null */
} Answer;
