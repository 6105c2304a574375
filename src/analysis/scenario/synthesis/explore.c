/* Compares the steps of the net so far with those of the scenarios, and asks for a place where it has more. */
#include "analysis/scenario/lpo.h"
#include "analysis/scenario/synthesis/workshop.h"
#include "base/checked.h"

#include <string.h>

enum {
    MOST_EXTRAS = 5,
    TIDY_PLACES_PER_LABEL = 4,
    PROBED_RUNS = 16,
    MOST_IN_STEP = 1000,
    NODE_TICKS = 400,
    ARC_TICKS = 3,
    STOPPED_TICKS = 50,
};

typedef struct {
    Index residual; /* NO_INDEX beyond the scenarios */
    Index parent;
    Index label;
    Index depth;
    const Index *done; /* for each label */
} Moment;

typedef struct {
    Workshop *workshop;
    Exploration exploration;
    Arena arena;
    size_t known_places; /* those that tell moments apart */
    Interner seen;
    VEC(Moment) moments;

    /* The moment at hand. */
    Index current;
    int64_t *counts; /* for each label the events that are done, and then those in the step */
    int64_t *step;
    IndexVec in_step;
    VEC(Tokens) tokens; /* for each place, less what the step takes */
    IndexVec enabled;
    IndexVec stoppers;
    VEC(Tokens) key;
} Explorer;

static void count_tokens(Explorer *explorer)
{
    const Workshop *workshop = explorer->workshop;
    explorer->tokens.count = 0;
    EACH (place, workshop->places)
        VEC_PUSH(explorer->tokens, place->region.initial);
    for (size_t label = 0; label < workshop->label_count; label++) {
        if (explorer->counts[label] == 0 && explorer->step[label] == 0)
            continue;
        EACH (arc, workshop->arcs[label])
            explorer->tokens.items[arc->place] +=
                explorer->counts[label] * (arc->give - arc->take) - explorer->step[label] * arc->take;
        budget_spend(workshop->budget, ARC_TICKS * (Ticks)workshop->arcs[label].count);
    }
}

static void change_step(Explorer *explorer, Index label, int change)
{
    explorer->step[label] += change;
    if (change > 0)
        VEC_PUSH(explorer->in_step, label);
    else
        explorer->in_step.count--;
    EACH (arc, explorer->workshop->arcs[label])
        explorer->tokens.items[arc->place] -= change * arc->take;
}

/* Whether the net has the tokens for one more event in the step. If not, notes which places it takes to stop that. */
static bool net_allows(Explorer *explorer, Index label)
{
    Workshop *workshop = explorer->workshop;
    explorer->stoppers.count = 0;
    EACH (arc, workshop->arcs[label]) {
        if (explorer->tokens.items[arc->place] < arc->take)
            VEC_PUSH(explorer->stoppers, arc->place);
    }
    if (explorer->stoppers.count > 0)
        intern_indices(&workshop->stoppers, index_list(explorer->stoppers), NULL);
    budget_spend(workshop->budget, STOPPED_TICKS + ARC_TICKS * (Ticks)workshop->arcs[label].count);
    return explorer->stoppers.count == 0;
}

static void note_extra(Explorer *explorer, bool is_certain)
{
    Workshop *workshop = explorer->workshop;
    ExtraRuns *extras = &workshop->result.extras;
    workshop->result.extra_count++;
    const Moment *moment = &explorer->moments.items[explorer->current];
    ExtraRun extra = {.count = moment->depth + explorer->in_step.count,
                      .step_size = explorer->in_step.count,
                      .is_certain = is_certain};
    if (extras->count == MOST_EXTRAS && VEC_LAST(*extras).count <= extra.count)
        return;
    Index *labels = ARENA_NEW(workshop->arena, Index, extra.count);
    memcpy(labels + moment->depth, explorer->in_step.items, extra.step_size * sizeof(Index));
    for (; moment->parent != NO_INDEX; moment = &explorer->moments.items[moment->parent])
        labels[moment->depth - 1] = moment->label;
    extra.labels = labels;
    if (extras->count < MOST_EXTRAS)
        ARENA_PUSH(workshop->arena, *extras, extra);
    size_t slot = extras->count - 1;
    for (; slot > 0 && extras->items[slot - 1].count > extra.count; slot--)
        extras->items[slot] = extras->items[slot - 1];
    extras->items[slot] = extra;
}

static void add_place(Workshop *workshop, Region region, const int64_t *counts)
{
    const int64_t *kept = ARENA_COPY(&workshop->scratch, int64_t, counts, 2 * workshop->label_count);
    for (Index label = 0; label < workshop->label_count; label++) {
        if (region.take[label] || region.give[label])
            ARENA_PUSH(&workshop->scratch, workshop->arcs[label],
                       (LabelArc){(Index)workshop->places.count, region.take[label], region.give[label]});
    }
    ARENA_PUSH(&workshop->scratch, workshop->places,
               (Candidate){region, {kept, kept + workshop->label_count, false}, false});
    /* Such a net will not be read place by place, and sparse regions are much quicker to find. */
    if (workshop->places.count == TIDY_PLACES_PER_LABEL * (workshop->label_count + 1))
        regions_stop_tidying(workshop->regions);
}

/* For a step that the net allows and the scenarios do not. `leaves` says that they have all that it is made from. */
static bool prevent(Explorer *explorer, bool leaves)
{
    Workshop *workshop = explorer->workshop;
    if (workshop->is_closed) {
        if (leaves && residuals_are_exact(workshop->residuals))
            note_extra(explorer, false);
        return false;
    }
    size_t bytes = 2 * workshop->label_count * sizeof(int64_t);
    Index known = intern_find(&workshop->settled, explorer->counts, bytes);
    budget_spend(workshop->budget, (Ticks)bytes / 2);
    Region region = {0};
    RegionStatus status = known != NO_INDEX ? (RegionStatus)workshop->outcomes.items[known] : REGION_UNKNOWN;
    if (known == NO_INDEX && budget_spend(workshop->budget, 0))
        status = regions_find(workshop->regions, &region, &workshop->scratch,
                              &(WrongStep){explorer->counts, explorer->step, false}, 1);
    if (status == REGION_FOUND) {
        add_place(workshop, region, explorer->counts);
        count_tokens(explorer);
        return true;
    }
    workshop->is_complete &= status == REGION_NONE;
    if (status == REGION_UNKNOWN && !budget_spend(workshop->budget, 0))
        return false;
    if (known == NO_INDEX) {
        intern(&workshop->settled, explorer->counts, bytes, NULL);
        VEC_PUSH(workshop->outcomes, status);
    }
    if (leaves && residuals_are_exact(workshop->residuals))
        note_extra(explorer, status == REGION_NONE);
    return false;
}

static bool is_limited(const Workshop *workshop, Index label)
{
    EACH (arc, workshop->arcs[label]) {
        if (arc->take > 0)
            return true;
    }
    return false;
}

static bool has_room_in_step(Explorer *explorer, Index label)
{
    bool has_room =
        explorer->in_step.count < MOST_IN_STEP && budget_spend(explorer->workshop->budget, 0) &&
        (explorer->step[label] < explorer->workshop->most_unlimited || is_limited(explorer->workshop, label));
    explorer->workshop->is_complete &= has_room;
    return has_room;
}

/* A place that was added meanwhile may stop the step. */
static bool is_step_stopped(const Explorer *explorer, size_t known_places)
{
    for (size_t place = known_places; place < explorer->tokens.count; place++) {
        if (explorer->tokens.items[place] < 0)
            return true;
    }
    return false;
}

/* Goes through the steps of the net that add enabled labels, from this one on, to the step at hand. */
static void try_steps(Explorer *explorer, Index residual, size_t first)
{
    Workshop *workshop = explorer->workshop;
    size_t known_places = workshop->places.count;
    for (size_t i = first; i < explorer->enabled.count && !is_step_stopped(explorer, known_places); i++) {
        Index label = explorer->enabled.items[i];
        if (!net_allows(explorer, label) || !has_room_in_step(explorer, label))
            continue;
        change_step(explorer, label, 1);
        Index started = residual_start(workshop->residuals, residual, label);
        bool is_tried = explorer->in_step.count == 1;
        if (started != NO_INDEX ||
            ((is_tried || !prevent(explorer, residual != NO_INDEX)) && explorer->exploration == EXPLORE_BEYOND))
            try_steps(explorer, started, i);
        change_step(explorer, label, -1);
    }
}

/* Where all that is enabled can happen at once in both, so can any part of it. */
static bool allows_largest_step(Explorer *explorer, Index residual)
{
    for (size_t i = 0; i < explorer->enabled.count && residual != NO_INDEX; i++) {
        Index label = explorer->enabled.items[i];
        size_t count = 0;
        for (; residual != NO_INDEX && explorer->in_step.count < MOST_IN_STEP && net_allows(explorer, label); count++) {
            change_step(explorer, label, 1);
            residual = (int64_t)count < explorer->workshop->most_unlimited || is_limited(explorer->workshop, label)
                           ? residual_start(explorer->workshop->residuals, residual, label)
                           : NO_INDEX;
        }
        /* Only this label's own events may have stopped the next. */
        EACH (arc, explorer->workshop->arcs[label]) {
            Tokens taken_by_others = 0;
            for (size_t other = 0;
                 other < explorer->in_step.count - count && explorer->tokens.items[arc->place] < arc->take; other++)
                taken_by_others +=
                    explorer->workshop->places.items[arc->place].region.take[explorer->in_step.items[other]];
            residual = taken_by_others > 0 ? NO_INDEX : residual;
        }
    }
    bool allows = residual != NO_INDEX && explorer->in_step.count < MOST_IN_STEP;
    while (explorer->in_step.count > 0)
        change_step(explorer, VEC_LAST(explorer->in_step), -1);
    return allows;
}

/*
 * Where no two events of a step of the net are in order in any run that fits, every order of a process of the net fits
 * the same run. So that run has no more order than the process.
 */
static void look_for_doubt(Explorer *explorer, Index residual)
{
    Workshop *workshop = explorer->workshop;
    EACH (first, explorer->enabled) {
        Index started = residual_start(workshop->residuals, residual, *first);
        if (started == NO_INDEX || !net_allows(explorer, *first))
            continue;
        change_step(explorer, *first, 1);
        EACH (second, explorer->enabled)
            workshop->doubts_orders |=
                net_allows(explorer, *second) && residual_may_wait(workshop->residuals, started, *first, *second);
        change_step(explorer, *first, -1);
    }
}

static void add_moment(Explorer *explorer, Index residual, Index label)
{
    Workshop *workshop = explorer->workshop;
    const Moment *parent = label == NO_INDEX ? NULL : &explorer->moments.items[explorer->current];
    Index *done = ARENA_NEW(&explorer->arena, Index, workshop->label_count);
    if (parent) {
        memcpy(done, parent->done, workshop->label_count * sizeof(Index));
        done[label]++;
    }
    Moment moment = {residual, parent ? explorer->current : NO_INDEX, label, parent ? parent->depth + 1 : 0, done};
    VEC_PUSH(explorer->moments, moment);
}

static bool is_new_moment(Explorer *explorer, Index residual, Index label)
{
    size_t count = explorer->known_places;
    VEC_RESERVE(explorer->key, count + 1);
    for (size_t place = 0; place < count; place++)
        explorer->key.items[place] = explorer->tokens.items[place];
    explorer->key.items[count] = residual;
    EACH (arc, explorer->workshop->arcs[label]) {
        if (arc->place < count)
            explorer->key.items[arc->place] += arc->give - arc->take;
    }
    bool is_new = false;
    intern(&explorer->seen, explorer->key.items, (count + 1) * sizeof(Tokens), &is_new);
    budget_spend(explorer->workshop->budget, NODE_TICKS + (is_new ? 12 : 4) * (Ticks)count);
    return is_new;
}

/* Leaves the labels that can happen in `enabled`. */
static void try_events(Explorer *explorer, Index number)
{
    Workshop *workshop = explorer->workshop;
    Moment moment = explorer->moments.items[explorer->current = number];
    for (size_t label = 0; label < workshop->label_count; label++)
        explorer->counts[label] = moment.done[label];
    count_tokens(explorer);
    explorer->enabled.count = 0;
    for (Index label = 0; label < workshop->label_count; label++) {
        if (!net_allows(explorer, label))
            continue;
        change_step(explorer, label, 1);
        if (residual_start(workshop->residuals, moment.residual, label) != NO_INDEX ||
            !prevent(explorer, moment.residual != NO_INDEX))
            VEC_PUSH(explorer->enabled, label);
        change_step(explorer, label, -1);
    }
}

static Index residual_after(Explorer *explorer, Index residual, Index label)
{
    Residuals *residuals = explorer->workshop->residuals;
    return residual_finish(residuals, residual_start(residuals, residual, label));
}

static void expand(Explorer *explorer, Index number)
{
    Workshop *workshop = explorer->workshop;
    Index residual = explorer->moments.items[number].residual;
    try_events(explorer, number);
    if (workshop->result.compares_steps && !allows_largest_step(explorer, residual))
        try_steps(explorer, residual, 0);
    if (workshop->result.compares_steps && !workshop->doubts_orders && workshop->result.extra_count == 0)
        look_for_doubt(explorer, residual);
    EACH (label, explorer->enabled) {
        Index next = residual_after(explorer, residual, *label);
        if ((next != NO_INDEX || explorer->exploration == EXPLORE_BEYOND) && is_new_moment(explorer, next, *label))
            add_moment(explorer, next, *label);
    }
}

static Explorer explorer_open(Workshop *workshop, Exploration exploration)
{
    Explorer explorer = {.workshop = workshop, .exploration = exploration, .known_places = workshop->places.count};
    explorer.counts = ARENA_NEW(&explorer.arena, int64_t, 2 * workshop->label_count);
    explorer.step = explorer.counts + workshop->label_count;
    add_moment(&explorer, workshop->start, NO_INDEX);
    return explorer;
}

static void explorer_close(Explorer *explorer)
{
    arena_free(&explorer->arena);
    interner_free(&explorer->seen);
    VEC_FREE(explorer->moments);
    VEC_FREE(explorer->in_step);
    VEC_FREE(explorer->tokens);
    VEC_FREE(explorer->enabled);
    VEC_FREE(explorer->stoppers);
    VEC_FREE(explorer->key);
}

static bool goes_on(const Explorer *explorer)
{
    const Workshop *workshop = explorer->workshop;
    size_t bytes = explorer->arena.bytes + interner_bytes(&explorer->seen) + interner_bytes(&workshop->stoppers) +
                   interner_bytes(&workshop->settled) + residuals_bytes(workshop->residuals);
    return budget_spend(workshop->budget, 0) && bytes < workshop->memory_limit / 2;
}

void workshop_explore(Workshop *workshop, Exploration exploration)
{
    Explorer explorer = explorer_open(workshop, exploration);
    workshop->is_complete = true;
    workshop->doubts_orders = false;
    workshop->result.depth = 0;
    workshop->result.extras.count = workshop->result.extra_count = 0;
    for (Index next = 0; next < explorer.moments.count; next++) {
        if (workshop->is_complete && residuals_are_exact(workshop->residuals))
            workshop->result.depth = explorer.moments.items[next].depth;
        if (explorer.moments.items[next].depth >= workshop->most_depth || !goes_on(&explorer)) {
            workshop->is_complete = false;
            break;
        }
        expand(&explorer, next);
    }
    workshop->is_complete &= budget_spend(workshop->budget, 0) && residuals_are_exact(workshop->residuals);
    explorer_close(&explorer);
}

static void try_pairs(Explorer *explorer, Index residual, Index first)
{
    Residuals *residuals = explorer->workshop->residuals;
    Index started = residual_start(residuals, residual, first);
    change_step(explorer, first, 1);
    for (size_t i = 0; started != NO_INDEX && i < explorer->enabled.count; i++) {
        Index second = explorer->enabled.items[i];
        if (!net_allows(explorer, second) || residual_start(residuals, started, second) != NO_INDEX)
            continue;
        change_step(explorer, second, 1);
        prevent(explorer, true);
        change_step(explorer, second, -1);
    }
    change_step(explorer, first, -1);
}

/* An event that comes as late as it can shows what must wait for it. One that comes early shows what it excludes. */
static void probe_event(Explorer *explorer, const Lpo *run, const Index *labels, Index event, bool is_early)
{
    Arena scratch = {0};
    const bool *done = lpo_done_before(&scratch, run, event, is_early);
    budget_spend(explorer->workshop->budget, 30 * (Ticks)run->order.node_count);
    explorer->current = 0;
    Index residual = explorer->workshop->start;
    for (size_t other = 0; other < run->events.count && residual != NO_INDEX; other++) {
        if (!done[other])
            continue;
        Index label = labels[run->events.items[other].action];
        residual = residual_after(explorer, residual, label);
        add_moment(explorer, residual, label);
        explorer->current = (Index)explorer->moments.count - 1;
    }
    if (residual != NO_INDEX)
        try_events(explorer, explorer->current);
    if (residual != NO_INDEX && explorer->workshop->result.compares_steps)
        try_pairs(explorer, residual, labels[run->events.items[event].action]);
    arena_free(&scratch);
}

void workshop_probe(Workshop *workshop)
{
    Random random = {0};
    const Specification *specification = workshop->specification;
    for (size_t i = 0; i < PROBED_RUNS * specification->count && budget_spend(workshop->budget, 0); i++) {
        Labelled labelled = specification->items[i % specification->count];
        if (i >= specification->count && !scenario_has(labelled.scenario, PART_CHOICE))
            continue;
        Arena arena = {0};
        const Lpo *run =
            labelled.scenario->log ? NULL : lpo_sample(&arena, labelled.scenario, &random, workshop->budget);
        for (size_t probe = 0; run && probe < 2 * run->events.count && budget_spend(workshop->budget, 0); probe++) {
            Explorer explorer = explorer_open(workshop, EXPLORE_SCENARIOS);
            probe_event(&explorer, run, labelled.labels, (Index)(probe / 2), probe % 2 == 0);
            explorer_close(&explorer);
        }
        arena_free(&arena);
    }
}
