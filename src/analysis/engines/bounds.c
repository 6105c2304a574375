/*
 * Bounds from linear programs. The dual of "most tokens in these places under the state equation" is a weighted sum
 * of places that no move increases, which is checked in integers and recorded as an invariant.
 */
#include "analysis/core/engine.h"
#include "analysis/explore/guide.h"
#include "analysis/solvers/equation.h"
#include "base/memory.h"

#include <inttypes.h>

typedef struct {
    Equation equation;
    Guide guide;
    Arena scratch;
    bool whole_net_done;
    size_t next_goal;
    Index next_place;
} Bounds;

/* The solution may describe a real run to a high count, and a direction a real pump. */
static void follow_solution(Bounds *bounds, LpStatus status, Budget *budget)
{
    if (status == LP_OPTIMAL) {
        guide_follow(&bounds->guide, lp_columns(bounds->equation.lp), budget);
    } else if (status == LP_UNBOUNDED &&
               (bounds->equation.task->seeks & (SEEKS_BOUNDED | SEEKS_PEAK | SEEKS_ACYCLIC))) {
        int64_t *direction = ARENA_NEW(&bounds->scratch, int64_t, bounds->equation.column_count);
        if (lp_direction(bounds->equation.lp, direction))
            guide_find_loop(&bounds->guide, direction, budget);
    }
}

static bool is_positive(Sum sum)
{
    EACH (term, sum) {
        if (term->factor < 0)
            return false;
    }
    return true;
}

/* Returns the status of the program, and in `most` a proved bound on the sum or NO_CEILING. */
static LpStatus maximise(Bounds *bounds, Sum sum, Tokens *most, Budget *budget)
{
    Task *task = bounds->equation.task;
    *most = NO_CEILING;
    budget->spent += 20 * task->system->size;
    if (!equation_maximise_sum(&bounds->equation, sum))
        return LP_FAILED;
    LpStatus status = lp_solve(bounds->equation.lp, budget);
    int64_t gain = 0;
    Sum weights = {0};
    if (status != LP_OPTIMAL || !lp_certify_bound(bounds->equation.lp, &gain))
        return status;
    if (gain + sum_value(sum, task->system->initial) <= TOKENS_LIMIT)
        *most = gain + (Tokens)sum_value(sum, task->system->initial);
    if (equation_weights(&bounds->equation, sum, &bounds->scratch, &weights) && is_positive(weights) &&
        sum_value(weights, task->system->initial) <= TOKENS_LIMIT)
        task_add_invariant(task, weights, (Tokens)sum_value(weights, task->system->initial));
    return status;
}

static bool bound_whole_net(Bounds *bounds, Budget *budget)
{
    const Task *task = bounds->equation.task;
    Terms terms = {0};
    for (Index place = 0; place < task->system->place_count; place++) {
        if (task->ceilings[place] == NO_CEILING)
            ARENA_PUSH(&bounds->scratch, terms, (Term){place, 1});
    }
    Tokens most = 0;
    LpStatus status = maximise(bounds, (Sum){terms.items, terms.count}, &most, budget);
    if (status == LP_UNBOUNDED)
        follow_solution(bounds, status, budget);
    return status != LP_UNFINISHED;
}

static bool bound_peak(Bounds *bounds, Goal *goal, Budget *budget)
{
    Task *task = bounds->equation.task;
    Tokens most = 0;
    LpStatus status = maximise(bounds, goal->sum, &most, budget);
    if (most != NO_CEILING)
        task_limit_peak(task, goal, most, task_reason(task, "the state equation allows no more than %" PRId64, most));
    if (goal->state == GOAL_OPEN)
        follow_solution(bounds, status, budget);
    return status != LP_UNFINISHED;
}

static bool bound_place(Bounds *bounds, Index place, Budget *budget)
{
    const Task *task = bounds->equation.task;
    Term term = {place, 1};
    Tokens most = 0;
    LpStatus status = maximise(bounds, (Sum){&term, 1}, &most, budget);
    if (most > 1 && (status == LP_UNBOUNDED || (task->seeks & SEEKS_UNSAFE)))
        follow_solution(bounds, status, budget);
    return status != LP_UNFINISHED;
}

static bool wants_bound(const Task *task, Index place)
{
    if (task->ceilings[place] == NO_CEILING && (task->seeks & SEEKS_BOUNDED))
        return true;
    return task->ceilings[place] > 1 && (task->seeks & SEEKS_UNSAFE) && task->unsafe->state == GOAL_OPEN;
}

/* Returns false when nothing is left to do. */
static bool solve_next(Bounds *bounds, Budget *budget)
{
    Task *task = bounds->equation.task;
    if (!bounds->whole_net_done) {
        bounds->whole_net_done = !(task->seeks & SEEKS_BOUNDED) || bound_whole_net(bounds, budget);
    } else if (bounds->next_goal < task->goals.count) {
        Goal *goal = task->goals.items[bounds->next_goal];
        bounds->next_goal += !goal->is_peak || !goal->sought || bound_peak(bounds, goal, budget);
    } else if (bounds->next_place < task->system->place_count) {
        bounds->next_place += !wants_bound(task, bounds->next_place) || bound_place(bounds, bounds->next_place, budget);
    } else {
        return false;
    }
    arena_free(&bounds->scratch);
    return true;
}

static Progress step(Turn *turn)
{
    Bounds *bounds = turn->state;
    if (!bounds) {
        bounds = turn->state = NEW(Bounds, 1);
        bounds->next_goal = turn->task->system->move_count;
        guide_open(&bounds->guide, turn->task);
        if (!equation_open(&bounds->equation, turn->task))
            return ENGINE_DONE;
    }
    equation_drop_dead(&bounds->equation);
    turn_extend(turn, 1000 * turn->task->system->size);
    while (budget_spend(&turn->budget, 1)) {
        if (!solve_next(bounds, &turn->budget))
            return ENGINE_DONE;
    }
    return ENGINE_GOES_ON;
}

static void close_bounds(void *state)
{
    Bounds *bounds = state;
    guide_close(&bounds->guide);
    equation_close(&bounds->equation);
    free(bounds);
}

const Engine engine_bounds = {.name = "linear-bounds",
                              .answers = SEEKS_BOUNDED | SEEKS_UNSAFE | SEEKS_PEAK,
                              .sound_for = FEATURES_ALL & ~FEATURE_HUGE_NUMBERS,
                              .share = 10,
                              .delay = 500000,
                              .delay_by_size = 200,
                              .step = step,
                              .close = close_bounds};
