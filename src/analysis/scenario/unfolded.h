/* Scenarios about coloured nets. */
#pragma once

#include "analysis/colour/unfolding.h"
#include "analysis/scenario/judge.h"

/* As scenario_judge(), with no witness. The answer does not point into the unfolding. */
Answer scenario_judge_unfolded(Arena *arena, const Unfolding *unfolding, const Scenario *scenario, bool forbids,
                               ScenarioLimits limits);
