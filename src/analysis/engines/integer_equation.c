/*
 * Refutes one goal at a time with Z3: first by flows and traps alone, which is quick, and then by the state equation
 * in integers. A solution that survives both guides a walk.
 */
#include "analysis/core/engine.h"
#include "analysis/core/rota.h"
#include "analysis/explore/guide.h"
#include "analysis/solvers/constraints.h"
#include "base/memory.h"

enum {
    FIRST_ALLOWANCE = 5000000,
    FIRST_ALLOWANCE_BY_SIZE = 2000,
    FLOW_TICKS_BY_SIZE = 3000,
    LARGEST_SYSTEM = 400000, /* Z3 cannot be stopped while it takes in a formula */
};

typedef struct {
    SmtTerm switches[CONSTRAINTS_KINDS];
    Tokens best; /* of a peak, when the switches were made */
    bool survived_flows;
} Attempts;

typedef struct {
    Task *task;
    Arena arena;
    Rota rota;
    Guide guide;
    Sums flows;
    Constraints constraints[CONSTRAINTS_KINDS];
    Attempts *attempts; /* for each goal's number */
} Prover;

static bool starts_safe(const System *system)
{
    for (size_t place = 0; place < system->place_count; place++) {
        if (system->initial[place] > 1)
            return false;
    }
    return true;
}

/* The marking is safe, and some move makes it unsafe. A shortest run to an unsafe marking passes such a one. */
static const Condition *about_to_be_unsafe(const Task *task, Arena *arena)
{
    Conditions ways = {0};
    for (Index move = 0; move < task->system->move_count; move++) {
        const Move *of = &task->system->moves[move];
        Conditions crowded = {0};
        EACH (change, of->changes) {
            if (change->tokens > 0 && task->ceilings[change->place] > 1 && !task_is_dead(task, move))
                VEC_PUSH(crowded, condition_at_least(arena, change->place, 2 - change->tokens));
        }
        Conditions both = {0};
        VEC_PUSH(both, condition_join(arena, CONDITION_ANY, &crowded));
        VEC_PUSH(both, condition_concession(arena, of));
        VEC_PUSH(ways, condition_join(arena, CONDITION_ALL, &both));
    }
    return condition_join(arena, CONDITION_ANY, &ways);
}

/* Booleans would do for any goal of a safe net, but Z3 counts tokens far better in integers. */
static ConstraintsKind kind_for(const Prover *prover, const Goal *goal)
{
    const Task *task = prover->task;
    if (prover->attempts[goal->number].survived_flows)
        return CONSTRAINTS_EQUATION;
    return goal == task->unsafe && starts_safe(task->system) ? CONSTRAINTS_SAFE : CONSTRAINTS_FLOWS;
}

static SmtTerm switch_for(Prover *prover, Goal *goal, Constraints *constraints, Budget *budget)
{
    Task *task = prover->task;
    Attempts *attempts = &prover->attempts[goal->number];
    if (attempts->best != goal->best)
        *attempts = (Attempts){.best = goal->best, .survived_flows = attempts->survived_flows};
    SmtTerm *on = &attempts->switches[constraints->kind];
    if (!*on) {
        Arena arena = {0};
        const Condition *condition = constraints->kind == CONSTRAINTS_SAFE ? about_to_be_unsafe(task, &arena)
                                                                           : task_whole_condition(task, goal, &arena);
        *on = smt_switch(constraints->smt, smt_condition(constraints->smt, condition));
        budget->spent += 150 * (Ticks)condition->size;
        arena_free(&arena);
    }
    return *on;
}

static Reason explain(Task *task, const Constraints *constraints)
{
    const char *traps = constraints->trap_count > 0 ? " that keeps every marked trap marked" : "";
    if (constraints->kind == CONSTRAINTS_EQUATION)
        return task_reason(task, "the state equation has no such solution in whole numbers%s", traps);
    return task_reason(task, "the place invariants allow no such marking%s", traps);
}

static void follow_solution(Prover *prover, const Constraints *constraints, Budget *budget)
{
    const System *system = prover->task->system;
    double *counts = NEW(double, system->move_count);
    for (size_t move = 0; move < system->move_count; move++)
        counts[move] = (double)smt_values(constraints->smt)[system->place_count + move];
    guide_follow(&prover->guide, counts, budget);
    free(counts);
}

/* Returns false when there is no solver. */
static bool attempt(Prover *prover, Goal *goal, Budget *budget)
{
    ConstraintsKind kind = kind_for(prover, goal);
    Constraints *constraints = &prover->constraints[kind];
    if (!constraints->smt && !constraints_open(constraints, prover->task, kind, &prover->flows, 0))
        return false;
    Tokens best = goal->best;
    SmtStatus status = constraints_solve(constraints, switch_for(prover, goal, constraints, budget), budget);
    if (status == SMT_UNSATISFIABLE)
        task_refute(prover->task, goal, explain(prover->task, constraints));
    if (status == SMT_SATISFIABLE && kind == CONSTRAINTS_EQUATION) {
        follow_solution(prover, constraints, budget);
        if (goal->best == best)
            rota_drop(&prover->rota, goal);
    }
    prover->attempts[goal->number].survived_flows |= status == SMT_SATISFIABLE;
    return status != SMT_FAILED;
}

static Prover *open_prover(Turn *turn)
{
    Task *task = turn->task;
    Prover *prover = NEW(Prover, 1);
    prover->task = task;
    rota_open(&prover->rota, task, SEEKS_GOAL, FIRST_ALLOWANCE + FIRST_ALLOWANCE_BY_SIZE * task->system->size);
    guide_open(&prover->guide, task);
    prover->attempts = ARENA_NEW(&prover->arena, Attempts, task->goals.count);
    turn_extend(turn, FLOW_TICKS_BY_SIZE * task->system->size);
    prover->flows = flows_find(task, &prover->arena, &turn->budget);
    return prover;
}

static Progress step(Turn *turn)
{
    if (turn->task->system->size > LARGEST_SYSTEM)
        return ENGINE_DONE;
    if (!turn->state)
        turn->state = open_prover(turn);
    Prover *prover = turn->state;
    Goal *goal = rota_next(&prover->rota, turn->task);
    if (!goal)
        return ENGINE_DONE;
    turn_extend(turn, prover->rota.allowance);
    Budget budget = budget_part(&turn->budget, prover->rota.allowance);
    bool has_solver = attempt(prover, goal, &budget);
    turn->budget.spent += budget.spent;
    return has_solver ? ENGINE_GOES_ON : ENGINE_DONE;
}

static void close_prover(void *state)
{
    Prover *prover = state;
    for (size_t kind = 0; kind < CONSTRAINTS_KINDS; kind++)
        constraints_close(&prover->constraints[kind]);
    rota_close(&prover->rota);
    guide_close(&prover->guide);
    arena_free(&prover->arena);
    free(prover);
}

const Engine engine_integer_equation = {.name = "integer-equation",
                                        .answers = SEEKS_GOAL,
                                        .sound_for = FEATURE_LIMITS | FEATURE_PRIORITIES,
                                        .share = 16,
                                        .delay = 6000000,
                                        .delay_by_size = 1000,
                                        .step = step,
                                        .close = close_prover};
