/* All reachable markings as one decision diagram, and the answers that follow from it. */
#pragma once

#include "analysis/diagrams/census.h"
#include "analysis/diagrams/saturate.h"
#include "analysis/diagrams/select.h"

typedef struct {
    Task *task;
    Encoding encoding;
    Saturator saturator;
    Selector selector;
    Diagram initial;
    Diagram reachable; /* empty until it is complete */
    Census census;
    Reason reason;

    /* The search for bottom components. */
    Diagram unjudged; /* no run leaves it, and it holds every bottom component that is still to be judged */
    Diagram suspects; /* a part of it where one is likely */
    Index moves_seen; /* in the component at hand */
} StateSpace;

StateSpace *state_space_open(Task *task, const Layout *layout, Budget *budget);
void state_space_close(StateSpace *space);

/* Each of these returns false when the forest halts first, and can then be called again. */

bool state_space_complete(StateSpace *space);
bool state_space_judge_goal(StateSpace *space, Goal *goal);
/* In returns.c: `live`, `reversible` and `finishes`, as far as they are sought. */
bool state_space_judge_returns(StateSpace *space);

/* A run to some marking of a set that is not empty. The caller frees it. */
bool state_space_run_to(StateSpace *space, Diagram set, IndexVec *run);
