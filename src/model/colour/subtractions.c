#include "model/colour/subtractions.h"

#include "model/colour/landmarks.h"

/* The check of all subtractions of one net, which takes microseconds for usual ones. */
static const Ticks subtraction_effort = 300LL * 1000 * 1000;

typedef struct {
    Binder binder;
    const Expr *term;
    ColourBag taken;
} Subtractions;

/* Stops at a colour of which more is taken than is there. What has no value is left to whoever meets it. */
static BindStatus find_shortfall(Subtractions *check, const Expr *bag)
{
    Valuation valuation = binder_valuation(&check->binder);
    int64_t factor = 0;
    if (bag->type != TYPE_BAG)
        return BIND_EXHAUSTED;
    if (bag->kind == EXPR_SCALE && (!expr_value(&factor, expr_operand(bag, 0), &valuation) || factor == 0))
        return BIND_EXHAUSTED;
    for (size_t i = 0; i < bag->operands.count; i++) {
        BindStatus status = find_shortfall(check, expr_operand(bag, i));
        if (status != BIND_EXHAUSTED)
            return status;
        if (bag->kind != EXPR_DIFFERENCE || i == 0)
            continue;
        if (!expr_expand(&check->taken, expr_operand(bag, i), &valuation))
            check->taken.count = 0;
        EACH (entry, check->taken) {
            Tokens left = 0;
            if (expr_count(&left, bag, entry->colour, &valuation) && left < 0)
                return BIND_STOPPED;
            if (!budget_spend(valuation.budget, 0))
                return BIND_GAVE_UP;
        }
    }
    return budget_spend(valuation.budget, 0) ? BIND_EXHAUSTED : BIND_GAVE_UP;
}

static BindStatus visit_term(void *context, Index transition)
{
    (void)transition;
    Subtractions *check = context;
    return find_shortfall(check, check->term);
}

/* Some tools stop at zero, some refuse the binding and some let the arc give tokens back. */
static void judge_subtraction(Net *net, Arena *arena, BindStatus status, Span at)
{
    if (status == BIND_STOPPED)
        net_add_unmodelled(net, arena, "a subtraction of colours that are not there", at, true);
    else if (status != BIND_EXHAUSTED)
        net_add_unmodelled(net, arena, "a subtraction that cannot be shown to stay above zero", at, true);
}

void check_subtractions(Net *net, Arena *arena)
{
    Arena scratch = {0};
    Budget budget = budget_of(subtraction_effort, (Deadline){0});
    Subtractions check = {.binder = binder_of(&scratch, net, &budget)};
    EACH (place, net->places) {
        if (expr_contains(place->initial_colours, EXPR_DIFFERENCE))
            judge_subtraction(net, arena, find_shortfall(&check, place->initial_colours), place->node.at);
    }
    EACH (arc, net->arcs) {
        check.term = arc->inscription;
        if (expr_contains(check.term, EXPR_DIFFERENCE))
            judge_subtraction(net, arena,
                              search_telling_bindings(&check.binder, arc->transition, check.term, visit_term, &check),
                              arc->at);
    }
    VEC_FREE(check.taken);
    arena_free(&scratch);
}
