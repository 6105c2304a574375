/* What a change to a network does to its behaviour. */
#pragma once

#include "analysis/facts.h"
#include "review/comparison.h"
#include "review/match.h"

/*
 * Adds, as changes of facts such as `can a = 1`, the components' levels that only one of the two networks reaches.
 * Adds nothing unless both have a given start.
 */
void compare_levels(NetComparison *result, Arena *arena, const NetMatch *match, const FactsOptions options[2]);

/* Whether the same sequence of transitions means the same run in both: it does not where rules or contexts make them.
 */
bool networks_have_comparable_runs(const NetMatch *match);
