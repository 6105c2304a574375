/*
 * Every quantified statement comes down to a hunt for one valuation: a counterexample to `for all`, or an example for
 * `for some`. Most bodies ask whether a marking of some kind can be reached, and then the hunt is for a valuation that
 * can reach one, or for one that cannot.
 */
#pragma once

#include "analysis/inquiry.h"
#include "analysis/parametric/range.h"

typedef struct {
    Facts *facts;
    Range range;
    const Statement *body;
    Verdict wanted;        /* of the body, at the valuation that is sought */
    const Formula *target; /* the markings that decide the body; null when there are none such */
    bool wants_reach;
    bool is_ordered; /* raising a parameter moves the body's verdict one way only, which its role tells */
    Ticks limit;     /* on the work that `facts` has spent */
} Hunt;

typedef struct {
    Verdict exists;
    Tokens *valuation; /* when it exists */
    Answer answer;     /* of the body there, or else the reason why there is none */
    bool is_least;     /* each smaller value of the one parameter was ruled out */
    size_t tried;      /* small valuations, from the least on, at which the body was found to be otherwise */
} Quarry;

static inline Ticks hunt_left(const Hunt *hunt)
{
    const Workspace *workspace = &hunt->facts->workspace;
    return deadline_passed(workspace->deadline) || workspace->spent >= hunt->limit ? 0 : hunt->limit - workspace->spent;
}

/* In trials.c. The answers live as long as the hunt's `facts`. */

/* Decides a statement about another net on the hunt's account. */
Answer hunt_ask(Hunt *hunt, const Net *net, const Statement *statement, Ticks ticks);
/* The body at one valuation. Returns false when that is not allowed. */
bool hunt_try(Hunt *hunt, const Tokens *valuation, Ticks ticks, Answer *answer);
/* Whether the run reaches the target at this valuation. Then `answer` is that of the body, with the run as witness. */
bool hunt_replay(Hunt *hunt, const Tokens *valuation, IndexList run, Answer *answer);

/* In hunt.c. */
Quarry hunt_run(Hunt *hunt);

/* In smallest.c: lowers the valuation of a quarry that exists, as far as a part of the effort allows. */
void hunt_minimise(Hunt *hunt, Quarry *quarry);
