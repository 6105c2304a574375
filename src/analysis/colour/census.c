#include "analysis/colour/census.h"

#include "base/memory.h"

enum {
    TICKS_PER_NODE = 450,
    TICKS_PER_ARC = 220,
    TICKS_PER_BINDING = 40,
    BYTES_PER_NODE = 400, /* with what the engines need to start on it */
    BYTES_PER_ARC = 180,
};

typedef struct {
    Index place;
    Index entry;
} Token;

typedef struct {
    Index transition;
    const Pattern *pattern;
} Use;

typedef VEC(Use) Uses;

typedef struct {
    Census *census;
    const Net *net;
    const UnfoldOptions *options;
    Binder binder;
    UnfoldStatus status;
    ColourBag bag;
    VEC(Token) queue;  /* possible colours; the binder sees one only from its turn on, so it meets a binding once */
    const Pattern *by; /* the pattern that the current colour was matched with, or null */
    Bindings *waiting; /* for each transition: bindings that lack a colour which no pattern stands for */
    size_t waiting_count;
} Taker;

Ticks census_price(const Census *census)
{
    return TICKS_PER_NODE * (Ticks)(census->place_count + census->transition_count) +
           TICKS_PER_ARC * (Ticks)census->arc_count;
}

size_t census_bytes(const Census *census)
{
    return BYTES_PER_NODE * (census->place_count + census->transition_count) + BYTES_PER_ARC * census->arc_count;
}

static bool within_limits(Taker *taker)
{
    const Census *census = taker->census;
    Budget *budget = taker->binder.budget;
    size_t transitions = census->transition_count + taker->waiting_count;
    if (transitions > taker->options->most_transitions)
        taker->status = UNFOLD_TOO_MANY;
    else if (census_bytes(census) > taker->options->most_bytes || transitions + census->arc_count >= NO_INDEX / 4 ||
             census->place_count >= NO_INDEX / 4)
        taker->status = UNFOLD_OUT_OF_MEMORY;
    else if (!budget_spend(budget, TICKS_PER_BINDING) || census_price(census) > budget_left(budget))
        taker->status = UNFOLD_OUT_OF_EFFORT;
    return taker->status == UNFOLD_DONE;
}

static bool expand(Taker *taker, const Expr *term)
{
    Valuation valuation = binder_valuation(&taker->binder);
    if (term->breadth > (int64_t)(taker->options->most_bytes / BYTES_PER_ARC))
        taker->status = UNFOLD_OUT_OF_MEMORY;
    else if (term->breadth > budget_left(valuation.budget) / TICKS_PER_ARC)
        taker->status = UNFOLD_OUT_OF_EFFORT;
    else if (!expr_expand(&taker->bag, term, &valuation))
        taker->status = budget_spend(valuation.budget, 0) ? UNFOLD_UNDEFINED : UNFOLD_OUT_OF_MEMORY;
    if (taker->status == UNFOLD_OUT_OF_MEMORY && deadline_passed(valuation.budget->deadline))
        taker->status = UNFOLD_OUT_OF_EFFORT;
    return taker->status == UNFOLD_DONE;
}

static void enter_bag(Taker *taker, Index place)
{
    Holding *holding = &taker->census->colours[place];
    EACH (entry, taker->bag) {
        size_t known = holding->entries.count;
        if (holding_enter(holding, entry->colour, taker->binder.budget) < known)
            continue;
        VEC_PUSH(taker->queue, (Token){place, (Index)known});
        taker->census->place_count++;
    }
}

static bool inputs_are_possible(Taker *taker, Index transition)
{
    ArcList arcs = net_transition_arcs(taker->net, transition);
    EACH (arc, arcs) {
        if (arc->kind != ARC_INPUT && arc->kind != ARC_READ)
            continue;
        if (!expand(taker, arc->inscription))
            return false;
        EACH (entry, taker->bag) {
            if (holding_find(&taker->census->colours[arc->place], entry->colour) == NO_INDEX)
                return false;
        }
    }
    return true;
}

static void keep_binding(const Taker *taker, Bindings *list, Index transition)
{
    VEC_RESERVE(list->values, 1);
    EACH (variable, taker->net->colours->variables_of[transition])
        VEC_PUSH(list->values, taker->binder.binding[*variable]);
    list->count++;
}

static void count_binding(Taker *taker, Index transition)
{
    ArcList arcs = net_transition_arcs(taker->net, transition);
    EACH (arc, arcs) {
        if (!arc->inscription)
            continue;
        if (arc->kind != ARC_OUTPUT && !taker->options->any_colours && arc->kind != ARC_INHIBITOR) {
            taker->census->arc_count += (size_t)arc->inscription->breadth;
            continue;
        }
        if (!expand(taker, arc->inscription))
            return;
        taker->census->arc_count += taker->bag.count;
        if (arc->kind != ARC_INHIBITOR)
            enter_bag(taker, arc->place);
    }
    keep_binding(taker, &taker->census->bindings[transition], transition);
    taker->census->transition_count++;
}

/* One colour may fit several patterns of a binding. The first of them finds it. */
static bool was_found_before(const Taker *taker, Index transition)
{
    const Binder *binder = &taker->binder;
    for (const Pattern *earlier = binder->schemas[transition].patterns.items; taker->by && earlier < taker->by;
         earlier++) {
        if (earlier->place == taker->by->place && pattern_colour(binder, earlier) == pattern_colour(binder, taker->by))
            return true;
    }
    return false;
}

static BindStatus visit_binding(void *context, Index transition)
{
    Taker *taker = context;
    if (was_found_before(taker, transition))
        return BIND_EXHAUSTED;
    if (taker->options->any_colours || inputs_are_possible(taker, transition)) {
        count_binding(taker, transition);
    } else {
        keep_binding(taker, &taker->waiting[transition], transition);
        taker->waiting_count++;
    }
    return taker->status == UNFOLD_DONE && within_limits(taker) ? BIND_EXHAUSTED : BIND_STOPPED;
}

static bool search(Taker *taker, Use use, Colour colour)
{
    taker->by = use.pattern;
    taker->census->culprit = use.transition;
    BindStatus status = binder_search_from(&taker->binder, use.transition, use.pattern, colour, visit_binding, taker);
    if (status == BIND_UNDEFINED)
        taker->status = UNFOLD_UNDEFINED;
    else if (status == BIND_GAVE_UP)
        taker->status = UNFOLD_OUT_OF_EFFORT;
    return taker->status == UNFOLD_DONE && within_limits(taker);
}

static bool retry_waiting(Taker *taker, Index transition)
{
    Bindings before = taker->waiting[transition];
    size_t width = taker->net->colours->variables_of[transition].count;
    taker->waiting[transition] = (Bindings){0};
    taker->waiting_count -= before.count;
    taker->by = NULL;
    taker->census->culprit = transition;
    for (size_t i = 0; i < before.count && taker->status == UNFOLD_DONE; i++) {
        binder_load(&taker->binder, transition, before.values.items + i * width);
        visit_binding(taker, transition);
    }
    VEC_FREE(before.values);
    return taker->status == UNFOLD_DONE;
}

static void reach_fixed_point(Taker *taker, const Uses *uses)
{
    for (size_t next = 0; next < taker->queue.count; next++) {
        Token token = taker->queue.items[next];
        Holding *holding = &taker->census->colours[token.place];
        holding_set(holding, token.entry, 1);
        EACH (use, uses[token.place]) {
            if (!search(taker, *use, holding->entries.items[token.entry].colour))
                return;
        }
        bool is_last = next + 1 == taker->queue.count;
        for (Index transition = 0; is_last && transition < taker->net->transitions.count; transition++) {
            if (taker->waiting[transition].count > 0 && !retry_waiting(taker, transition))
                return;
        }
    }
}

static void run(Taker *taker, Arena *arena)
{
    const Net *net = taker->net;
    for (Index place = 0; place < net->places.count; place++) {
        const Place *coloured = &net->places.items[place];
        if (!expand(taker, taker->options->any_colours ? expr_all(arena, coloured->sort) : coloured->initial_colours))
            return;
        enter_bag(taker, place);
        if (!within_limits(taker))
            return;
    }
    Uses *uses = ARENA_NEW(arena, Uses, net->places.count);
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        const Schema *schema = &taker->binder.schemas[transition];
        EACH (pattern, schema->patterns)
            ARENA_PUSH(arena, uses[pattern->place], (Use){transition, pattern});
        if ((taker->options->any_colours || schema->patterns.count == 0) && !search(taker, (Use){transition, NULL}, 0))
            return;
    }
    if (!taker->options->any_colours)
        reach_fixed_point(taker, uses);
}

UnfoldStatus census_take(Census *census, const Net *net, const UnfoldOptions *options, Budget *budget)
{
    Arena arena = {0};
    *census = (Census){.colours = NEW(Holding, net->places.count),
                       .bindings = NEW(Bindings, net->transitions.count),
                       .culprit = NO_INDEX};
    Taker taker = {.census = census, .net = net, .options = options, .binder = binder_of(&arena, net, budget)};
    taker.binder.holdings = options->any_colours ? NULL : census->colours;
    taker.waiting = ARENA_NEW(&arena, Bindings, net->transitions.count);
    run(&taker, &arena);
    for (size_t transition = 0; transition < net->transitions.count; transition++)
        VEC_FREE(taker.waiting[transition].values);
    VEC_FREE(taker.queue);
    VEC_FREE(taker.bag);
    arena_free(&arena);
    return taker.status;
}

void census_free(Census *census, const Net *net)
{
    for (size_t place = 0; place < net->places.count; place++)
        holding_free(&census->colours[place]);
    for (size_t transition = 0; transition < net->transitions.count; transition++)
        VEC_FREE(census->bindings[transition].values);
    free(census->colours);
    free(census->bindings);
}
