/* Whether a net allows every run of a scenario, or none. */
#pragma once

#include "analysis/scenario/report.h"

typedef struct {
    Budget *budget;
    size_t memory_limit;
} ScenarioLimits;

/*
 * The net is plain or has read, inhibitor and reset arcs, capacities and priorities. The answer has a `scenario`.
 * Its `why` is null when the verdict is unknown for lack of budget. A log gets more budget, by its size.
 */
Answer scenario_judge(Arena *arena, const Net *net, const Scenario *scenario, bool forbids, ScenarioLimits limits);
