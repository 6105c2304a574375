#include "analysis/parametric/range.h"

#include "base/checked.h"

#include <string.h>

static void add_roles(unsigned *roles, const Net *family, const LinearAmount *amount, Role role)
{
    for (size_t i = 0; amount && i < amount->terms.count; i++) {
        AmountTerm term = amount->terms.items[i];
        roles[parameter_find(family, term.name)] |= role | (term.factor < 0 ? IN_FALLING : 0U);
    }
}

unsigned *roles_in_net(Arena *arena, const Net *family)
{
    unsigned *roles = ARENA_NEW(arena, unsigned, family->parameters->list.count);
    EACH (place, family->places)
        add_roles(roles, family, place->amount, IN_MARKING);
    EACH (arc, family->arcs)
        add_roles(roles, family, arc->amount, arc->kind == ARC_OUTPUT ? IN_OUTPUT : IN_INPUT);
    return roles;
}

static void add_condition_roles(Range *range, const Formula *formula)
{
    size_t place_count = range->family->places.count;
    EACH (term, formula->sum) {
        if (term->place >= place_count)
            range->roles[term->place - place_count] |= IN_CONDITION;
    }
    EACH (operand, formula->operands)
        add_condition_roles(range, *operand);
}

static const ParameterRange *range_named(const Statement *quantified, const char *name)
{
    EACH (range, quantified->ranges) {
        if (strcmp(range->name, name) == 0)
            return range;
    }
    return NULL;
}

/* `n - 2` allows no n below 2. With two parameters that vary, no one bound says what is allowed. */
static void raise_least(Range *range, const LinearAmount *amount)
{
    Index only = NO_INDEX;
    int64_t value = amount ? amount->constant : 0;
    for (size_t i = 0; amount && i < amount->terms.count; i++) {
        Index parameter = parameter_find(range->family, amount->terms.items[i].name);
        if (!checked_add_product(&value, amount->terms.items[i].factor, range->least[parameter]) ||
            (range->roles[parameter] && only != NO_INDEX))
            return;
        only = range->roles[parameter] ? parameter : only;
    }
    int64_t factor = only == NO_INDEX ? 0 : range_factor(range, amount, only);
    if (value < 0 && factor > 0)
        range->least[only] =
            min_i64(TOKENS_LIMIT, range->least[only] + min_i64(-floor_div(value, factor), TOKENS_LIMIT - 1));
}

static bool is_allowed_at_least(const Range *range, const LinearAmount *amount)
{
    Tokens value = 0;
    return !amount || amount_evaluate(&value, amount, range->family, range->least);
}

static void study_net(Range *range)
{
    const Net *family = range->family;
    range->is_monotone = !family->has_priorities;
    EACH (place, family->places) {
        range->is_monotone &= place->capacity == 0;
        raise_least(range, place->amount);
    }
    EACH (arc, family->arcs) {
        range->is_monotone &= arc->kind != ARC_INHIBITOR;
        range->has_resets |= arc->kind == ARC_RESET;
        raise_least(range, arc->amount);
    }
    EACH (place, family->places)
        range->is_distinct &= is_allowed_at_least(range, place->amount);
    EACH (arc, family->arcs)
        range->is_distinct &= is_allowed_at_least(range, arc->amount);
}

Range range_of(Arena *arena, const Net *family, const Statement *quantified, const Formula *formula)
{
    size_t count = family->parameters->list.count;
    Range range = {family, count, ARENA_NEW(arena, Tokens, count), roles_in_net(arena, family), .is_distinct = true};
    if (formula)
        add_condition_roles(&range, formula);
    for (Index i = 0; i < count; i++) {
        const Parameter *parameter = &family->parameters->list.items[i];
        const ParameterRange *named = range_named(quantified, parameter->name);
        bool varies = named || parameter->source == VALUE_NONE;
        range.least[i] = !varies ? parameter->value : named && named->has_least ? named->least : parameter->least;
        range.roles[i] = varies ? range.roles[i] : 0;
        if (varies)
            ARENA_PUSH(arena, range.varying, i);
        range.all_roles |= range.roles[i];
        range.is_distinct &= range.roles[i] == IN_INPUT || !(range.roles[i] & ~(unsigned)HELPS);
    }
    study_net(&range);
    return range;
}

bool range_varies(const Range *range, const LinearAmount *amount)
{
    for (size_t i = 0; amount && i < amount->terms.count; i++) {
        if (range->roles[parameter_find(range->family, amount->terms.items[i].name)])
            return true;
    }
    return false;
}

int64_t range_factor(const Range *range, const LinearAmount *amount, Index parameter)
{
    for (size_t i = 0; amount && i < amount->terms.count; i++) {
        if (strcmp(amount->terms.items[i].name, range->family->parameters->list.items[parameter].name) == 0)
            return amount->terms.items[i].factor;
    }
    return 0;
}

static bool is_monotone_in(const Formula *formula, bool rising)
{
    bool wants_more = formula->relation == RELATION_AT_LEAST || formula->relation == RELATION_GREATER;
    bool is_ordering = formula->relation != RELATION_EQUAL && formula->relation != RELATION_UNEQUAL;
    EACH (term, formula->sum) {
        if (term->factor != 0 && (!is_ordering || ((term->factor > 0) == wants_more) != rising))
            return false;
    }
    EACH (operand, formula->operands) {
        if (!is_monotone_in(*operand, rising != (formula->kind == FORMULA_NOT)))
            return false;
    }
    return rising || formula->kind != FORMULA_ENABLED;
}

bool formula_is_upward(const Formula *formula)
{
    return is_monotone_in(formula, true);
}

bool formula_tests_varying_arc(const Range *range, const Formula *formula)
{
    EACH (transition, formula->transitions) {
        ArcList arcs = net_transition_arcs(range->family, *transition);
        EACH (arc, arcs) {
            if (range_varies(range, arc->amount))
                return true;
        }
    }
    EACH (operand, formula->operands) {
        if (formula_tests_varying_arc(range, *operand))
            return true;
    }
    return false;
}

/* The excesses over the least run through the ways to split each total, as in 20, 11, 02, 30. */
bool range_next(const Range *range, Tokens *valuation)
{
    const IndexVec *varying = &range->varying;
    if (varying->count == 0)
        return false;
    size_t first = 0;
    while (first + 1 < varying->count && valuation[varying->items[first]] == range->least[varying->items[first]])
        first++;
    Index lowest = varying->items[first];
    Tokens excess = valuation[lowest] - range->least[lowest];
    bool is_last = first + 1 == varying->count;
    valuation[lowest] = range->least[lowest];
    if (!is_last)
        valuation[varying->items[first + 1]]++;
    valuation[varying->items[0]] += is_last ? excess + 1 : excess - 1;
    return valuation[varying->items[0]] <= TOKENS_LIMIT;
}
