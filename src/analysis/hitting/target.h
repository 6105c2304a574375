/* What a statement wants to reach, as one condition on one system. */
#pragma once

#include "analysis/core/task.h"

/*
 * For `A then B then C` the system gets a further sort that counts the conditions met so far, and the condition is that
 * it has counted all. Its places and moves come after those of the net.
 */
typedef struct {
    const System *system;
    const Index *sort_of; /* null unless the net is a network's */
    const Condition *condition;
    size_t stage_count; /* 0 without `then` */
} Target;

/* Returns false when the conditions of a `then` cannot be made the guards of moves, or their numbers are too large. */
bool target_of(Target *target, Arena *arena, Task *task, const Net *net, const Formula *formula, bool negated);

/* The condition, in a state of the network and not on the way to choosing its start. Takes null, and any net. */
const Condition *target_once_started(Arena *arena, const Net *net, const Condition *condition);

/* For each place of a network's net, its sort. */
const Index *target_sorts_of_network(Arena *arena, const Net *net);
