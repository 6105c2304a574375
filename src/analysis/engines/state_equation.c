/*
 * Refutes one goal at a time with the state equation over the rationals, splitting on the alternatives that the
 * solution misses and adding each marked trap that it empties (Esparza and Melzer, "Verification of safety properties
 * using integer programming: beyond the state equation"). Every refuted case has a certificate checked in integers.
 * A solution that survives guides a walk.
 */
#include "analysis/core/closure.h"
#include "analysis/core/engine.h"
#include "analysis/core/phrase.h"
#include "analysis/core/rota.h"
#include "analysis/explore/guide.h"
#include "analysis/solvers/equation.h"
#include "base/checked.h"
#include "base/memory.h"

#include <inttypes.h>
#include <math.h>

enum {
    FIRST_ALLOWANCE = 1000000,
    FIRST_ALLOWANCE_BY_SIZE = 1500,
    DEEPEST_SPLIT = 2000,
};

static const double slack = 1e-6;

typedef enum {
    CASE_REFUTED,
    CASE_SURVIVES,
    CASE_UNFINISHED,
} Outcome;

typedef struct {
    Index place;
    Tokens least;
    Tokens most;
} OldBounds;

typedef struct {
    Task *task;
    Rota rota;
    Equation equation;
    Guide guide;
    Budget budget; /* of the attempt */
    Arena arena;   /* of the attempt */
    Tokens *least; /* for each place, in the case at hand */
    Tokens *most;
    VEC(OldBounds) trail;
    Conditions choices; /* the "or"s that the case must meet */
    double *tokens;     /* of the last solution */
    size_t cases;
    size_t traps;
    Sum first_trap;
    Reason reason; /* of the last refutation */
} Prover;

static bool narrow_place(Prover *prover, Index place, Tokens least, Tokens most)
{
    VEC_PUSH(prover->trail, (OldBounds){place, prover->least[place], prover->most[place]});
    prover->least[place] = max_i64(prover->least[place], least);
    prover->most[place] = min_i64(prover->most[place], most);
    equation_bound_place(&prover->equation, place, prover->least[place], prover->most[place]);
    return prover->least[place] <= prover->most[place];
}

/* A row that is too large to add is left out, which only makes the case harder to refute. */
static void add_row(Prover *prover, Sum sum, int64_t least)
{
    Wide lower = least - sum_value(sum, prover->task->system->initial);
    Index row = lower < TOKENS_LIMIT && lower > -TOKENS_LIMIT ? equation_add_sum(&prover->equation, sum) : NO_INDEX;
    if (row != NO_INDEX)
        lp_bound_row(prover->equation.lp, row, (int64_t)lower, LP_NO_UPPER);
    prover->budget.spent += 8 * prover->task->system->size;
}

/* Returns false when that contradicts the bounds at once. An atom on one place has the factor 1 or -1. */
static bool assume(Prover *prover, const Condition *condition)
{
    if (condition->kind == CONDITION_ANY) {
        VEC_PUSH(prover->choices, condition);
        return condition->parts.count > 0;
    }
    EACH (part, condition->parts) {
        if (!assume(prover, *part))
            return false;
    }
    if (condition->sum.count > 1)
        add_row(prover, condition->sum, condition->least);
    if (condition->sum.count != 1)
        return true;
    Term term = condition->sum.items[0];
    return term.factor > 0 ? narrow_place(prover, term.place, condition->least, NO_CEILING)
                           : narrow_place(prover, term.place, 0, -condition->least);
}

/* How far the last solution is from the condition; infinite when the case's bounds rule it out. */
static double shortfall(const Prover *prover, const Condition *condition)
{
    if (condition->kind == CONDITION_ATOM) {
        const Term *first = condition->sum.items;
        bool excluded = first->factor > 0 ? prover->most[first->place] < condition->least
                                          : prover->least[first->place] > -condition->least;
        double lack = (double)condition->least;
        EACH (term, condition->sum)
            lack -= (double)term->factor * prover->tokens[term->place];
        return condition->sum.count == 1 && excluded ? INFINITY : lack > slack ? lack : 0;
    }
    double total = condition->kind == CONDITION_ALL ? 0 : INFINITY;
    EACH (part, condition->parts)
        total =
            condition->kind == CONDITION_ALL ? total + shortfall(prover, *part) : fmin(total, shortfall(prover, *part));
    return total;
}

/* The missed "or" with the fewest alternatives left, or null. */
static const Condition *narrowest_choice(Prover *prover)
{
    const Condition *narrowest = NULL;
    size_t fewest = SIZE_MAX;
    EACH (choice, prover->choices) {
        prover->budget.spent += 5 * (Ticks)(*choice)->size;
        if (shortfall(prover, *choice) == 0)
            continue;
        size_t possible = 0;
        EACH (part, (*choice)->parts)
            possible += isfinite(shortfall(prover, *part)) != 0;
        narrowest = possible < fewest ? *choice : narrowest;
        fewest = possible < fewest ? possible : fewest;
    }
    return narrowest;
}

static bool add_emptied_trap(Prover *prover)
{
    const System *system = prover->task->system;
    bool *empty = NEW(bool, system->place_count);
    for (size_t place = 0; place < system->place_count; place++)
        empty[place] = prover->tokens[place] < slack;
    Sum trap = closure_marked_trap(prover->task, empty, &prover->arena);
    free(empty);
    prover->budget.spent += 25 * system->size;
    if (trap.count == 0)
        return false;
    if (prover->traps++ == 0)
        prover->first_trap = trap;
    add_row(prover, trap, 1);
    return true;
}

static Outcome try_case(Prover *prover, const Condition *assumption, size_t depth);

static Outcome split(Prover *prover, const Condition *choice, size_t depth)
{
    /* The nearest alternative first: it is the likeliest to survive, which ends the attempt. */
    size_t nearest = 0;
    for (size_t i = 1; i < choice->parts.count; i++)
        nearest =
            shortfall(prover, choice->parts.items[i]) < shortfall(prover, choice->parts.items[nearest]) ? i : nearest;
    for (size_t i = 0; i < choice->parts.count; i++) {
        const Condition *part = choice->parts.items[(nearest + i) % choice->parts.count];
        Outcome outcome = try_case(prover, part, depth + 1);
        if (outcome != CASE_REFUTED)
            return outcome;
        if (part->sum.count == 1 && !assume(prover, condition_not(&prover->arena, part)))
            break;
    }
    return CASE_REFUTED;
}

static Outcome solve_case(Prover *prover, size_t depth)
{
    const System *system = prover->task->system;
    Lp *lp = prover->equation.lp;
    for (;;) {
        if (depth > DEEPEST_SPLIT || !budget_spend(&prover->budget, 0))
            return CASE_UNFINISHED;
        LpStatus status = lp_solve(lp, &prover->budget);
        prover->cases += status == LP_INFEASIBLE;
        if (status == LP_INFEASIBLE && lp_certify_infeasible(lp, &prover->budget))
            return CASE_REFUTED;
        if (status != LP_OPTIMAL)
            return status == LP_UNFINISHED ? CASE_UNFINISHED : CASE_SURVIVES;
        for (size_t place = 0; place < system->place_count; place++)
            prover->tokens[place] = (double)system->initial[place] + lp_rows(lp)[place];
        const Condition *choice = narrowest_choice(prover);
        if (choice)
            return split(prover, choice, depth);
        if (!add_emptied_trap(prover)) {
            guide_follow(&prover->guide, lp_columns(lp), &prover->budget);
            return CASE_SURVIVES;
        }
    }
}

static Reason explain(Prover *prover)
{
    Task *task = prover->task;
    Sum weights = {0};
    if (prover->traps > 0)
        return task_reason(task, "the state equation rules it out, given traps such as %s >= 1",
                           phrase_sum(&prover->arena, task->system, prover->first_trap));
    if (prover->cases == 1 && equation_weights(&prover->equation, (Sum){0}, &prover->arena, &weights) &&
        sum_value(weights, task->system->initial) < TOKENS_LIMIT)
        return task_reason(task, "the invariant %s <= %" PRId64 " always holds",
                           phrase_sum(&prover->arena, task->system, weights),
                           (int64_t)sum_value(weights, task->system->initial));
    if (prover->cases > 1)
        return task_reason(task, "the state equation has no solution in any of %zu cases", prover->cases);
    return task_reason(task, "the state equation has no such solution");
}

static Outcome try_case(Prover *prover, const Condition *assumption, size_t depth)
{
    size_t trail_length = prover->trail.count;
    size_t choice_count = prover->choices.count;
    size_t row_count = lp_row_count(prover->equation.lp);
    Outcome outcome = assume(prover, assumption) ? solve_case(prover, depth) : CASE_REFUTED;
    if (depth == 0 && outcome == CASE_REFUTED)
        prover->reason = explain(prover);
    while (prover->trail.count > trail_length) {
        OldBounds old = VEC_POP(prover->trail);
        prover->least[old.place] = old.least;
        prover->most[old.place] = old.most;
        equation_bound_place(&prover->equation, old.place, old.least, old.most);
    }
    prover->choices.count = choice_count;
    lp_truncate_rows(prover->equation.lp, row_count);
    return outcome;
}

static void attempt(Prover *prover, Goal *goal, Turn *turn)
{
    Task *task = prover->task;
    for (Index place = 0; place < task->system->place_count; place++) {
        prover->least[place] = task->floors[place];
        prover->most[place] = task->ceilings[place];
        equation_bound_place(&prover->equation, place, prover->least[place], prover->most[place]);
    }
    equation_drop_dead(&prover->equation);
    turn_extend(turn, prover->rota.allowance);
    prover->budget = budget_part(&turn->budget, prover->rota.allowance);
    prover->budget.spent += (goal->at_deadlock ? 150 : 5) * task->system->size;
    prover->cases = prover->traps = 0;
    Tokens best = goal->best;
    Outcome outcome = try_case(prover, task_whole_condition(task, goal, &prover->arena), 0);
    if (outcome == CASE_REFUTED)
        task_refute(task, goal, prover->reason);
    if (outcome == CASE_SURVIVES && goal->best == best)
        rota_drop(&prover->rota, goal);
    turn->budget.spent += prover->budget.spent;
    arena_free(&prover->arena);
}

static Prover *open_prover(Task *task)
{
    const System *system = task->system;
    Prover *prover = NEW(Prover, 1);
    prover->task = task;
    rota_open(&prover->rota, task, SEEKS_GOAL, FIRST_ALLOWANCE + FIRST_ALLOWANCE_BY_SIZE * system->size);
    guide_open(&prover->guide, task);
    prover->least = NEW(Tokens, system->place_count);
    prover->most = NEW(Tokens, system->place_count);
    prover->tokens = NEW(double, system->place_count);
    if (equation_open(&prover->equation, task))
        equation_minimise_firings(&prover->equation);
    return prover;
}

static Progress step(Turn *turn)
{
    if (!turn->state)
        turn->state = open_prover(turn->task);
    Prover *prover = turn->state;
    Goal *goal = prover->equation.lp ? rota_next(&prover->rota, turn->task) : NULL;
    if (!goal)
        return ENGINE_DONE;
    attempt(prover, goal, turn);
    return ENGINE_GOES_ON;
}

static void close_prover(void *state)
{
    Prover *prover = state;
    rota_close(&prover->rota);
    guide_close(&prover->guide);
    equation_close(&prover->equation);
    free(prover->least);
    free(prover->most);
    free(prover->tokens);
    VEC_FREE(prover->trail);
    VEC_FREE(prover->choices);
    free(prover);
}

const Engine engine_state_equation = {.name = "state-equation",
                                      .answers = SEEKS_GOAL,
                                      .sound_for = FEATURES_ALL & ~FEATURE_HUGE_NUMBERS,
                                      .share = 10,
                                      .delay = 1000000,
                                      .delay_by_size = 300,
                                      .step = step,
                                      .close = close_prover};
