/* Conditions that hold in every marking. */
#pragma once

#include "analysis/core/condition.h"

/* Sees only what follows from comparing each sum with numbers, so false means "not shown". */
bool condition_is_tautology(const Condition *condition);
