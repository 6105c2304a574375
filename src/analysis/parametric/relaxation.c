#include "analysis/parametric/relaxation.h"

#include "base/checked.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const Range *range;
    Net *net;
    Relaxation *relaxation;
    Index choosing;  /* the place that is marked while the parameters are chosen, or NO_INDEX when it is always */
    Index *choosers; /* for each parameter, once it has one */
} Builder;

static Index add_place(Builder *builder, const char *name, Tokens initial)
{
    ARENA_PUSH(builder->arena, builder->net->places, (Place){.node.id = name, .initial = initial});
    return (Index)builder->net->places.count - 1;
}

static Index add_transition(Builder *builder, const char *name, Index raised)
{
    Net *net = builder->net;
    int32_t priority = net->transitions.count > 0 ? net->transitions.items[0].priority : 0;
    ARENA_PUSH(builder->arena, net->transitions, (Transition){.node.id = name, .priority = priority});
    ARENA_PUSH(builder->arena, builder->relaxation->raises, raised);
    return (Index)net->transitions.count - 1;
}

static void add_arc(Builder *builder, ArcKind kind, Index place, Index transition, Tokens weight)
{
    if (weight > 0 && place != NO_INDEX)
        ARENA_PUSH(builder->arena, builder->net->arcs, (Arc){kind, place, transition, .weight = weight});
}

static bool grows(const Range *range, const LinearAmount *amount)
{
    Tokens value = 0;
    EACH (term, amount->terms) {
        if (term->factor < 0 && range->roles[parameter_find(range->family, term->name)])
            return false;
    }
    return amount_evaluate(&value, amount, range->family, range->least);
}

static Tokens least_of(const Range *range, const LinearAmount *amount)
{
    Tokens value = 0;
    return grows(range, amount) && amount_evaluate(&value, amount, range->family, range->least) ? value : 0;
}

static Index first_varying(const Range *range, const LinearAmount *amount)
{
    EACH (term, amount->terms) {
        Index parameter = parameter_find(range->family, term->name);
        if (range->roles[parameter] && term->factor > 0)
            return parameter;
    }
    return NO_INDEX;
}

static Index add_chooser(Builder *builder, const char *what, Index raised)
{
    Index chooser = add_transition(builder, arena_format(builder->arena, "more of %s", what), raised);
    add_arc(builder, ARC_READ, builder->choosing, chooser, 1);
    return chooser;
}

static void add_counters(Builder *builder)
{
    const Range *range = builder->range;
    Index first_counter = (Index)range->family->places.count;
    for (Index parameter = 0; parameter < range->count; parameter++) {
        Place *counter = &builder->net->places.items[first_counter + parameter];
        bool is_read = range->roles[parameter] & IN_CONDITION;
        counter->initial = range->least[parameter];
        if (range->roles[parameter] & (IN_MARKING | IN_CONDITION))
            builder->choosers[parameter] = add_chooser(builder, counter->node.id, parameter);
        add_arc(builder, ARC_OUTPUT, first_counter + parameter, builder->choosers[parameter], is_read);
    }
}

static void relax_marking(Builder *builder, Index place, const LinearAmount *amount)
{
    const Range *range = builder->range;
    Place *relaxed = &builder->net->places.items[place];
    relaxed->initial = least_of(range, amount);
    relaxed->amount = NULL;
    relaxed->capacity = relaxed->capacity > 0 ? max_i64(relaxed->capacity, relaxed->initial) : 0;
    if (!grows(range, amount)) {
        add_arc(builder, ARC_OUTPUT, place, add_chooser(builder, relaxed->node.name, first_varying(range, amount)), 1);
        return;
    }
    EACH (term, amount->terms) {
        Index parameter = parameter_find(range->family, term->name);
        if (range->roles[parameter])
            add_arc(builder, ARC_OUTPUT, place, builder->choosers[parameter], term->factor);
    }
}

static void relax_arc(Builder *builder, const Arc *arc, bool only_gains)
{
    const Range *range = builder->range;
    add_arc(builder, arc->kind, arc->place, arc->transition, arc->amount ? least_of(range, arc->amount) : arc->weight);
    if (!arc->amount || !range_varies(range, arc->amount) || arc->kind == ARC_READ ||
        (arc->kind == ARC_INPUT && only_gains))
        return;
    const char *name = range->family->transitions.items[arc->transition].node.name;
    Index fired = add_place(builder, arena_format(builder->arena, "firings of %s", name), 0);
    Index more =
        add_transition(builder, arena_format(builder->arena, "more for %s", name), first_varying(range, arc->amount));
    add_arc(builder, ARC_OUTPUT, fired, arc->transition, 1);
    add_arc(builder, ARC_READ, fired, more, 1);
    add_arc(builder, arc->kind, arc->place, more, 1);
}

/* In a plain net, tokens that come late could have been there from the start. In any other they must come first. */
static void separate_phases(Builder *builder, Formula *started)
{
    builder->choosing = add_place(builder, "choosing parameters", 1);
    Index running = add_place(builder, "running", 0);
    for (Index transition = 0; transition < builder->range->family->transitions.count; transition++)
        add_arc(builder, ARC_READ, running, transition, 1);
    Index start = add_transition(builder, "start", NO_INDEX);
    add_arc(builder, ARC_INPUT, builder->choosing, start, 1);
    add_arc(builder, ARC_OUTPUT, running, start, 1);
    *started = (Formula){.kind = FORMULA_COMPARE, .relation = RELATION_AT_LEAST, .constant = 1};
    ARENA_PUSH(builder->arena, started->sum, (Term){running, 1});
}

bool relaxation_make(Relaxation *relaxation, Arena *arena, const Range *range, bool only_gains)
{
    const Net *family = range->family;
    bool arcs_vary = range->all_roles & (IN_INPUT | IN_OUTPUT);
    if (arcs_vary && family->has_priorities)
        return false;
    Formula *started = formula_new(arena, FORMULA_AND);
    Builder builder = {arena,      range,    net_with_counters(arena, family, family),
                       relaxation, NO_INDEX, ARENA_NEW(arena, Index, range->count)};
    *relaxation = (Relaxation){builder.net, started, {0}};
    builder.net->arcs.count = builder.net->finals.count = 0;
    builder.net->claims = (Claims){0};
    if (!range->is_monotone || range->has_resets)
        separate_phases(&builder, started);
    add_counters(&builder);
    for (Index place = 0; place < family->places.count; place++) {
        if (family->places.items[place].amount)
            relax_marking(&builder, place, family->places.items[place].amount);
        /* A firing that takes its tokens in several steps may overfill a place in between. */
        if (arcs_vary)
            builder.net->places.items[place].capacity = 0;
    }
    EACH (arc, family->arcs)
        relax_arc(&builder, arc, only_gains);
    return net_finish(builder.net, arena) == NULL;
}

void relaxation_read(const Relaxation *relaxation, Arena *arena, const Range *range, IndexList run, Tokens *valuation,
                     IndexVec *steps)
{
    size_t own_count = range->family->transitions.count;
    memcpy(valuation, range->least, range->count * sizeof(Tokens));
    EACH (step, run) {
        if (*step < own_count)
            ARENA_PUSH(arena, *steps, *step);
        else if (relaxation->raises.items[*step - own_count] != NO_INDEX)
            valuation[relaxation->raises.items[*step - own_count]]++;
    }
}
