/*
 * By Dickson's lemma an endless run has a stretch that leaves no place with fewer tokens, and in a live net such a
 * stretch can have every move in it. A linear program says whether any counts of firings could do that.
 */
#include "analysis/core/engine.h"
#include "analysis/explore/persistent.h"
#include "analysis/solvers/equation.h"
#include "analysis/solvers/rational.h"
#include "base/memory.h"

enum {
    /* That every run ends settles these, or half of it. */
    SEEKS_FOR_ENDING = SEEKS_ACYCLIC | SEEKS_FINISHES,
};

typedef struct {
    Equation equation;
    bool live_is_judged;
    int64_t *counts; /* of a stretch with every move that is yet to be played, or null */
    Index total_row;
} Repetition;

static Repetition *open_repetition(Task *task)
{
    Repetition *repetition = NEW(Repetition, 1);
    if (!equation_open(&repetition->equation, task))
        return repetition;
    const System *system = task->system;
    for (Index place = 0; place < system->place_count; place++)
        lp_bound_row(repetition->equation.lp, place, 0, LP_NO_UPPER);
    LpEntries all = {0};
    for (Index move = 0; move < system->move_count; move++)
        VEC_PUSH(all, (LpEntry){move, 1});
    repetition->total_row = lp_add_row(repetition->equation.lp, &all);
    VEC_FREE(all);
    equation_minimise_firings(&repetition->equation);
    return repetition;
}

static void keep_counts(Repetition *repetition, const System *system)
{
    int64_t scale = 0;
    repetition->counts = NEW(int64_t, system->move_count);
    bool is_usable =
        rational_scale(lp_columns(repetition->equation.lp), system->move_count, repetition->counts, &scale);
    for (size_t move = 0; move < system->move_count; move++)
        is_usable &= repetition->counts[move] > 0;
    if (!is_usable) {
        free(repetition->counts);
        repetition->counts = NULL;
    }
}

static void judge_live(Repetition *repetition, Task *task, Budget *budget)
{
    const System *system = task->system;
    Lp *lp = repetition->equation.lp;
    for (Index move = 0; move < system->move_count; move++)
        lp_bound_column(lp, move, 1, LP_NO_UPPER);
    LpStatus status = lp_solve(lp, budget);
    repetition->live_is_judged = status != LP_UNFINISHED;
    if (status == LP_INFEASIBLE && lp_certify_infeasible(lp, budget)) {
        Reason reason = task_reason(task, "whatever fires every transition uses up tokens that are not renewed");
        task_disprove_live(task, reason, NULL, NO_INDEX);
    }
    if (status == LP_OPTIMAL && system->features == FEATURES_NONE && system_is_conflict_free(system))
        keep_counts(repetition, system);
}

static void play_counts(Repetition *repetition, Task *task, Budget *budget)
{
    if (persistent_can_repeat(task->system, repetition->counts, budget))
        task_prove(task, PROPERTY_LIVE,
                   task_reason(task, "no transitions compete, and a run with all of them repeats"));
    if (budget_left(budget) > 0) {
        free(repetition->counts);
        repetition->counts = NULL;
    }
}

static Progress judge_acyclic(Repetition *repetition, Task *task, Budget *budget)
{
    Lp *lp = repetition->equation.lp;
    for (Index move = 0; move < task->system->move_count; move++)
        lp_bound_column(lp, move, 0, task_is_dead(task, move) ? 0 : LP_NO_UPPER);
    lp_bound_row(lp, repetition->total_row, 1, LP_NO_UPPER);
    LpStatus status = lp_solve(lp, budget);
    if (status == LP_INFEASIBLE && lp_certify_infeasible(lp, budget))
        task_prove(task, PROPERTY_ACYCLIC, task_reason(task, "whatever fires uses up tokens that are not renewed"));
    return status == LP_UNFINISHED ? ENGINE_GOES_ON : ENGINE_DONE;
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    if (!turn->state)
        turn->state = open_repetition(task);
    Repetition *repetition = turn->state;
    if (!repetition->equation.lp)
        return ENGINE_DONE;
    turn_extend(turn, 1000 * task->system->size);
    if ((task->seeks & SEEKS_LIVE) && !repetition->live_is_judged)
        judge_live(repetition, task, &turn->budget);
    else if ((task->seeks & SEEKS_LIVE) && repetition->counts)
        play_counts(repetition, task, &turn->budget);
    else
        return task->seeks & SEEKS_FOR_ENDING ? judge_acyclic(repetition, task, &turn->budget) : ENGINE_DONE;
    return ENGINE_GOES_ON;
}

static void close_repetition(void *state)
{
    Repetition *repetition = state;
    equation_close(&repetition->equation);
    free(repetition->counts);
    free(repetition);
}

const Engine engine_repetition = {.name = "repetition",
                                  .answers = SEEKS_LIVE | SEEKS_FOR_ENDING,
                                  .sound_for = FEATURES_ALL & ~FEATURE_HUGE_NUMBERS,
                                  .share = 6,
                                  .delay = 1000000,
                                  .delay_by_size = 300,
                                  .step = step,
                                  .close = close_repetition};
