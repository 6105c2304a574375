/* Where the causality graph says that a statement's goal is out of reach. */
#pragma once

#include "analysis/hitting/causes.h"
#include "analysis/hitting/target.h"

typedef struct {
    size_t stage;         /* of a `then`: the first condition that cannot follow the earlier ones */
    IndexList goals;      /* the levels that it asks for; without those that a part which may hold asks for */
    bool is_proved;       /* it fails in the graph; else `goals` are all levels of the last condition */
    const Causes *causes; /* with the levels that are possible by then */
    const Index *depth;   /* for each level that is possible from the start: in how many rounds */
} GoalObstacle;

/* For a network and the formula of a `can`, `never` or (`negated`) `always`. Returns false when it is too large. */
bool obstacle_of(GoalObstacle *obstacle, Arena *arena, Task *task, const Net *net, const Formula *formula,
                 bool negated);
