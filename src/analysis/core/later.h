/* A task on the same net as it starts from a later marking, to learn what has become impossible by then. */
#pragma once

#include "analysis/core/task.h"

typedef struct {
    System system;
    Task *task;
    Goal *start; /* back to the initial marking */
    Goal *end;   /* on to a final marking */
} Later;

/* Asks nothing yet. The marking is reachable in `earlier`, and must not change while the result is open. */
Later *later_open(const Task *earlier, Workspace *workspace, Tokens *marking);
void later_close(Later *later);

/* The goal that a marking can reach unless it shows the property to fail. `lost_move` is for `live`. */
Goal *later_goal(const Later *later, PropertyId property, Index lost_move);

/* Why the property fails, given that this goal cannot be reached. The words live in the arena. */
const char *later_why(Arena *arena, PropertyId property, const Goal *goal);
