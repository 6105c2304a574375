#include "analysis/scenario/synthesis/workshop.h"
#include "base/checked.h"

enum {
    LEAST_ENDLESS_DEPTH = 24,
    LOOP_LEVELS = 3,
    MOST_WIDTH = 200,
};

/* Gives the work that follows a part of the whole effort, as far as that is left. */
static void allow(Workshop *workshop, const Budget *whole, Ticks ticks)
{
    Ticks spent = workshop->budget->spent;
    *workshop->budget = budget_of(spent + min_i64(ticks, max_i64(0, whole->limit - spent)), whole->deadline);
    workshop->budget->spent = spent;
    /* What the last part ran out in the middle of must not be remembered. */
    if (!residuals_are_exact(workshop->residuals)) {
        residuals_close(workshop->residuals);
        workshop->residuals = residuals_open(workshop->budget);
        workshop->start = residual_of(workshop->residuals, workshop->specification);
    }
}

/* A pass tells moments apart by the places that it starts with. So only one that adds no place has seen them all. */
static bool explore_to_the_end(Workshop *workshop, Exploration exploration, const Budget *whole, Ticks each)
{
    size_t known = SIZE_MAX;
    for (size_t passes = 1; known != workshop->places.count; passes++) {
        if (passes > 1 && whole->limit - workshop->budget->spent < each)
            return false;
        known = workshop->places.count;
        bool may_probe = exploration == EXPLORE_SCENARIOS && passes == 1;
        allow(workshop, whole, may_probe ? each / 2 : each);
        interner_free(&workshop->stoppers);
        workshop_explore(workshop, exploration);
        if (may_probe && !budget_spend(workshop->budget, 0)) {
            known = SIZE_MAX;
            workshop->was_probed = true;
            allow(workshop, whole, 2 * each);
            workshop_probe(workshop);
        }
    }
    return true;
}

/* The most events that can be side by side in the first few rounds. */
static int64_t width_of(const Scenario *scenario, Arena *scratch)
{
    IndexList upwards = scenario_parts_upwards(scenario, scratch);
    int64_t *widths = ARENA_NEW(scratch, int64_t, scenario->parts.count);
    int64_t widest = 0;
    /* A pass for each level of loops within loops, as far as it is worth it. */
    for (size_t i = 0; i < LOOP_LEVELS * upwards.count; i++) {
        const Part *part = &scenario->parts.items[upwards.items[i % upwards.count]];
        bool adds = part->kind == PART_PARALLEL || part->kind == PART_ORDER || part->kind == PART_INTERFACE;
        int64_t width = part->kind == PART_EVENT;
        EACH (child, part->children)
            width = adds ? width + widths[*child] : max_i64(width, widths[*child]);
        widths[upwards.items[i % upwards.count]] = min_i64(width, MOST_WIDTH);
        widest = max_i64(widest, min_i64(width, MOST_WIDTH));
    }
    return widest;
}

static void survey(Workshop *workshop)
{
    size_t events = 0;
    bool is_endless = false;
    EACH (labelled, *workshop->specification) {
        workshop->result.compares_steps |= !labelled->scenario->log;
        workshop->most_unlimited =
            max_i64(workshop->most_unlimited, width_of(labelled->scenario, &workshop->scratch) + 2);
        is_endless |= scenario_has(labelled->scenario, PART_CALL);
        EACH (part, labelled->scenario->parts)
            events += part->kind == PART_EVENT;
    }
    workshop->most_unlimited = is_endless ? workshop->most_unlimited : INT64_MAX;
    workshop->most_depth = is_endless ? LEAST_ENDLESS_DEPTH + 3 * events : SIZE_MAX;
}

/* What stops each step is known only as far as places were there at the time. This asks again, of all of them. */
static void recount_stoppers(Workshop *workshop, Ticks ticks)
{
    Synthesis found = workshop->result;
    Budget whole = budget_of(workshop->budget->spent + 6 * ticks, workshop->budget->deadline);
    workshop->is_closed = true;
    workshop->result.extras = (ExtraRuns){0};
    interner_free(&workshop->stoppers);
    allow(workshop, &whole, ticks);
    workshop_explore(workshop, EXPLORE_SCENARIOS);
    found.depth = workshop->result.depth;
    if (found.extra_count == 0 && workshop->result.extra_count > 0) {
        found = workshop->result;
        found.fidelity = FIDELITY_EXTRA;
        workshop->result.extras = (ExtraRuns){0};
    }
    allow(workshop, &whole, found.extra_count > 0 ? ticks / 2 : 0);
    workshop_explore(workshop, EXPLORE_BEYOND);
    allow(workshop, &whole, workshop->was_probed ? 4 * ticks : 0);
    workshop_probe(workshop);
    workshop->is_complete = false;
    workshop->result = found;
}

static void find_places(Workshop *workshop, const Budget *whole)
{
    Synthesis *result = &workshop->result;
    Ticks effort = budget_left(whole);
    bool is_settled = explore_to_the_end(workshop, EXPLORE_SCENARIOS, whole, effort / 4);
    workshop->is_complete &= is_settled;
    if (result->extra_count > 0)
        result->fidelity = FIDELITY_EXTRA;
    else if (workshop->is_complete)
        result->fidelity = workshop->doubts_orders ? FIDELITY_SAME_STEPS : FIDELITY_EXACT;
    else
        result->fidelity = FIDELITY_UNKNOWN;
    if (result->extra_count > 0 && workshop->is_complete) {
        /* Further places change nothing of what the scenarios' own prefixes lead to. */
        Synthesis found = *result;
        result->extras = (ExtraRuns){0};
        is_settled = explore_to_the_end(workshop, EXPLORE_BEYOND, whole, effort / 8);
        workshop->is_complete &= is_settled;
        *result = found;
    }
    result->is_least = workshop->is_complete;
    if (!result->is_least)
        recount_stoppers(workshop, effort / 8);
}

Synthesis synthesize(Arena *arena, Workspace *workspace, const Specification *specification, const Strings *labels,
                     Budget *budget)
{
    Budget whole = *budget;
    Workshop workshop = {.arena = arena,
                         .budget = budget,
                         .memory_limit = workspace->memory_limit,
                         .specification = specification,
                         .label_count = labels->count};
    workshop.regions = regions_open(workspace, specification, labels->count, true, budget);
    if (!workshop.regions)
        return workshop.result;
    workshop.residuals = residuals_open(budget);
    workshop.start = residual_of(workshop.residuals, specification);
    workshop.arcs = ARENA_NEW(&workshop.scratch, LabelArcs, labels->count);
    survey(&workshop);
    find_places(&workshop, &whole);
    workshop.result.net = workshop_assemble(&workshop, labels);
    if (workshop.result.fidelity == FIDELITY_SAME_STEPS && workshop.most_depth == SIZE_MAX) {
        allow(&workshop, &whole, budget_left(&whole) / 4);
        workshop_compare_orders(&workshop);
    }
    whole.spent = budget->spent;
    *budget = whole;
    regions_close(workshop.regions);
    residuals_close(workshop.residuals);
    interner_free(&workshop.settled);
    interner_free(&workshop.stoppers);
    VEC_FREE(workshop.outcomes);
    arena_free(&workshop.scratch);
    return workshop.result;
}
