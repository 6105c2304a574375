/* What the analysis says about one question. */
#pragma once

#include "model/net.h"

typedef enum {
    VERDICT_UNKNOWN,
    VERDICT_HOLDS,
    VERDICT_FAILS,
} Verdict;

static inline const char *verdict_name(Verdict verdict)
{
    return verdict == VERDICT_HOLDS ? "holds" : verdict == VERDICT_FAILS ? "fails" : "unknown";
}

/* A run from the initial marking that was replayed on the net as it was read. */
typedef struct {
    IndexList steps;       /* transitions; may be empty */
    const Tokens *marking; /* after the last step, for each place */
    size_t loop_length;    /* if not 0: this many last steps end in a marking that covers the one they start from */
} Witness;

typedef struct {
    Verdict verdict;
    const char *method;     /* the engine or argument that decided; null for unknown */
    const char *why;        /* the reason in the user's words, or for unknown what ran out; never null */
    const Witness *witness; /* or null */
    Elements elements;      /* those that the reason is about, such as the ones that break a class; worst first */
    Tokens bound;           /* of a `bound` statement that holds, unless `unbounded` */
    bool unbounded;
    bool timed_out;                        /* unknown because the deadline passed, not because the effort was spent */
    const struct ScenarioReport *scenario; /* of `allows` and `forbids`, or null */
} Answer;
