/* A condition as alternatives, each of which a move could have as its guard. */
#pragma once

#include "analysis/core/condition.h"

typedef struct {
    Bag needs;
    Bag limits;
} Guard;

typedef VEC(Guard) Guards;

/* Returns false when an atom has several places, or when there would be too many. */
bool guards_of_condition(Guards *guards, Arena *arena, const Condition *condition);
