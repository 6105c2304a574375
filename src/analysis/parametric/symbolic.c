#include "analysis/parametric/symbolic.h"

#include "analysis/solvers/smt.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    MOST_ARCS = 20000, /* times the parameters that multiply */
    TOKENS_TIED = 4,   /* a place's product is tied to it for this many counts of tokens */
};

/* The variables: the places, the parameters, the counts of firings, and then all of these times each multiplier. */
typedef struct {
    const Range *range;
    const Net *net;
    Smt *smt;
    IndexVec multipliers; /* the parameters that vary in an arc */
    Terms terms;          /* of the sum under construction */
    int64_t constant;
    bool is_beyond; /* something cannot be said */
} Encoder;

static Index parameter_variable(const Encoder *encoder, Index parameter)
{
    return (Index)encoder->net->places.count + parameter;
}

static Index count_variable(const Encoder *encoder, Index transition)
{
    return parameter_variable(encoder, (Index)encoder->range->count) + transition;
}

static Index product_variable(const Encoder *encoder, size_t multiplier, Index variable)
{
    return (Index)(multiplier + 1) * count_variable(encoder, (Index)encoder->net->transitions.count) + variable;
}

static void add_term(Encoder *encoder, Index variable, int64_t factor)
{
    if (factor != 0)
        VEC_PUSH(encoder->terms, (Term){variable, factor});
}

static SmtTerm finish_sum(Encoder *encoder, SmtTerm (*relation)(Smt *, Sum, int64_t))
{
    SmtTerm term = relation(encoder->smt, (Sum){encoder->terms.items, encoder->terms.count}, -encoder->constant);
    encoder->terms.count = 0;
    encoder->constant = 0;
    return term;
}

/* The part of a marking or weight that does not vary. */
static int64_t fixed_part(Encoder *encoder, const LinearAmount *amount, Tokens number)
{
    int64_t fixed = amount ? amount->constant : number;
    for (size_t i = 0; amount && i < amount->terms.count; i++) {
        Index parameter = parameter_find(encoder->net, amount->terms.items[i].name);
        if (!encoder->range->roles[parameter])
            encoder->is_beyond |=
                !checked_add_product(&fixed, amount->terms.items[i].factor, encoder->range->least[parameter]);
    }
    return encoder->is_beyond ? 0 : fixed;
}

/* At most once for each sum. */
static void add_amount(Encoder *encoder, const LinearAmount *amount, Tokens number, int64_t sign)
{
    encoder->constant = sign * fixed_part(encoder, amount, number);
    EACH (parameter, encoder->range->varying)
        add_term(encoder, parameter_variable(encoder, *parameter),
                 sign * range_factor(encoder->range, amount, *parameter));
}

static int64_t sign_of(const Arc *arc)
{
    return arc->kind == ARC_OUTPUT ? 1 : arc->kind == ARC_INPUT ? -1 : 0;
}

/* Returns whether nothing varies at the place. */
static bool assert_place(Encoder *encoder, Index place)
{
    const Place *of = &encoder->net->places.items[place];
    bool is_fixed = !range_varies(encoder->range, of->amount);
    add_amount(encoder, of->amount, of->initial, 1);
    smt_assert(encoder->smt, finish_sum(encoder, smt_at_least));
    add_amount(encoder, of->amount, of->initial, 1);
    add_term(encoder, place, -1);
    IndexList arcs = net_place_arcs(encoder->net, place);
    EACH (index, arcs) {
        const Arc *arc = &encoder->net->arcs.items[*index];
        Index count = count_variable(encoder, arc->transition);
        add_term(encoder, count, sign_of(arc) * fixed_part(encoder, arc->amount, arc->weight));
        for (size_t i = 0; i < encoder->multipliers.count; i++)
            add_term(encoder, product_variable(encoder, i, count),
                     sign_of(arc) * range_factor(encoder->range, arc->amount, encoder->multipliers.items[i]));
        is_fixed &= sign_of(arc) == 0 || !range_varies(encoder->range, arc->amount);
    }
    smt_assert(encoder->smt, finish_sum(encoder, smt_exactly));
    return is_fixed;
}

static void assert_scaled_place(Encoder *encoder, Index place, size_t multiplier)
{
    const Place *of = &encoder->net->places.items[place];
    add_term(encoder, parameter_variable(encoder, encoder->multipliers.items[multiplier]),
             fixed_part(encoder, of->amount, of->initial));
    add_term(encoder, product_variable(encoder, multiplier, place), -1);
    IndexList arcs = net_place_arcs(encoder->net, place);
    EACH (index, arcs) {
        const Arc *arc = &encoder->net->arcs.items[*index];
        add_term(encoder, product_variable(encoder, multiplier, count_variable(encoder, arc->transition)),
                 sign_of(arc) * fixed_part(encoder, arc->amount, arc->weight));
    }
    smt_assert(encoder->smt, finish_sum(encoder, smt_exactly));
}

/* With `sign` 1: a variable of `times` or more has a product of `times` times the parameter or more. With -1: less. */
static void tie_product(Encoder *encoder, Index variable, size_t multiplier, int64_t times, int64_t sign)
{
    SmtTerms either = {0};
    add_term(encoder, variable, sign);
    encoder->constant = -sign * times;
    VEC_PUSH(either, smt_not(encoder->smt, finish_sum(encoder, smt_at_least)));
    add_term(encoder, product_variable(encoder, multiplier, variable), sign);
    add_term(encoder, parameter_variable(encoder, encoder->multipliers.items[multiplier]), -sign * times);
    VEC_PUSH(either, finish_sum(encoder, smt_at_least));
    smt_assert(encoder->smt, smt_join(encoder->smt, CONDITION_ANY, &either));
}

static void tie_products(Encoder *encoder, Index variable, size_t multiplier, int64_t most_times)
{
    for (int64_t times = 0; times < most_times; times++) {
        tie_product(encoder, variable, multiplier, times, -1);
        tie_product(encoder, variable, multiplier, times + 1, 1);
    }
    add_term(encoder, product_variable(encoder, multiplier, variable), 1);
    add_term(encoder, variable, -encoder->range->least[encoder->multipliers.items[multiplier]]);
    smt_assert(encoder->smt, finish_sum(encoder, smt_at_least));
}

static void assert_equation(Encoder *encoder)
{
    const Range *range = encoder->range;
    for (Index parameter = 0; parameter < range->count; parameter++) {
        add_term(encoder, parameter_variable(encoder, parameter), 1);
        encoder->constant = -range->least[parameter];
        smt_assert(encoder->smt, finish_sum(encoder, range->roles[parameter] ? smt_at_least : smt_exactly));
    }
    for (Index place = 0; place < encoder->net->places.count; place++) {
        bool is_fixed = assert_place(encoder, place);
        for (size_t i = 0; is_fixed && i < encoder->multipliers.count; i++) {
            assert_scaled_place(encoder, place, i);
            tie_products(encoder, place, i, TOKENS_TIED);
        }
    }
    EACH (arc, encoder->net->arcs) {
        if (!range_varies(range, arc->amount))
            continue;
        add_amount(encoder, arc->amount, 0, 1);
        smt_assert(encoder->smt, finish_sum(encoder, smt_at_least));
        for (size_t i = 0; i < encoder->multipliers.count; i++)
            tie_products(encoder, count_variable(encoder, arc->transition), i, 1);
    }
}

static SmtTerm encode_enabled(Encoder *encoder, Index transition)
{
    SmtTerms guards = {0};
    encoder->is_beyond |= encoder->net->has_priorities;
    ArcList arcs = net_transition_arcs(encoder->net, transition);
    EACH (arc, arcs) {
        encoder->is_beyond |= encoder->net->places.items[arc->place].capacity > 0;
        if (arc->kind == ARC_OUTPUT)
            continue;
        add_amount(encoder, arc->amount, arc->weight, -1);
        add_term(encoder, arc->place, 1);
        SmtTerm reaches = finish_sum(encoder, smt_at_least);
        VEC_PUSH(guards, arc->kind == ARC_INHIBITOR ? smt_not(encoder->smt, reaches) : reaches);
    }
    return smt_join(encoder->smt, CONDITION_ALL, &guards);
}

static SmtTerm encode_comparison(Smt *smt, const Formula *formula)
{
    Sum sum = {formula->sum.items, formula->sum.count};
    Relation relation = formula->relation;
    bool is_strict = relation == RELATION_GREATER || relation == RELATION_AT_MOST;
    bool is_negated = relation == RELATION_LESS || relation == RELATION_AT_MOST || relation == RELATION_UNEQUAL;
    SmtTerm term = relation == RELATION_EQUAL || relation == RELATION_UNEQUAL
                       ? smt_exactly(smt, sum, formula->constant)
                       : smt_at_least(smt, sum, formula->constant + is_strict);
    return is_negated ? smt_not(smt, term) : term;
}

static SmtTerm encode(Encoder *encoder, const Formula *formula)
{
    if (formula->kind == FORMULA_COMPARE)
        return encode_comparison(encoder->smt, formula);
    SmtTerms parts = {0};
    EACH (transition, formula->transitions)
        VEC_PUSH(parts, encode_enabled(encoder, *transition));
    EACH (operand, formula->operands)
        VEC_PUSH(parts, encode(encoder, *operand));
    SmtTerm joined = smt_join(encoder->smt, formula->kind == FORMULA_AND ? CONDITION_ALL : CONDITION_ANY, &parts);
    return formula->kind == FORMULA_NOT ? smt_not(encoder->smt, joined) : joined;
}

SymbolicOutcome symbolic_refute(const Range *range, const Formula *formula, Workspace *workspace, Ticks ticks)
{
    Arena arena = {0};
    Encoder encoder = {.range = range, .net = range->family};
    EACH (parameter, range->varying) {
        if (range->roles[*parameter] & (IN_INPUT | IN_OUTPUT))
            ARENA_PUSH(&arena, encoder.multipliers, *parameter);
    }
    size_t size = encoder.net->arcs.count + encoder.net->places.count + encoder.net->transitions.count;
    bool fits = !range->has_resets && size * (1 + range->varying.count) <= MOST_ARCS;
    Task *task = fits ? task_open(workspace, system_of_net(encoder.net, &arena)) : NULL;
    encoder.smt = task ? smt_open(task, SMT_INTEGER, product_variable(&encoder, encoder.multipliers.count, 0)) : NULL;
    SmtStatus status = SMT_FAILED;
    if (encoder.smt) {
        assert_equation(&encoder);
        smt_assert(encoder.smt, encode(&encoder, formula));
        Budget budget = budget_of(ticks, workspace->deadline);
        status = encoder.is_beyond ? SMT_FAILED : smt_check(encoder.smt, NULL, &budget);
        workspace->spent += budget.spent;
    }
    smt_close(encoder.smt);
    task_close(task);
    VEC_FREE(encoder.terms);
    arena_free(&arena);
    return status == SMT_UNSATISFIABLE ? SYMBOLIC_REFUTES
           : status == SMT_UNFINISHED  ? SYMBOLIC_UNFINISHED
                                       : SYMBOLIC_CANNOT;
}
