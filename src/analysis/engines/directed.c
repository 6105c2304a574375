/*
 * Best-first search for one goal at a time, with stubborn sets for that goal. It heads for the markings that lack the
 * fewest tokens. If it runs out of markings, the goal cannot be reached.
 */
#include "analysis/core/engine.h"
#include "analysis/core/rota.h"
#include "analysis/explore/frontier.h"
#include "analysis/explore/space.h"
#include "analysis/explore/stubborn.h"
#include "base/memory.h"

enum {
    MEASURING_TICKS = 5000000, /* for the successors of one marking */
    FIRST_ALLOWANCE = 50000,
    FIRST_ALLOWANCE_BY_SIZE = 200,
};

typedef struct {
    Rota rota;
    Stubborn stubborn;
    Goal *goal; /* null between attempts */
    Ticks left; /* of its allowance */
    Space space;
    Frontier frontier;
} Directed;

static void end_attempt(Directed *directed)
{
    if (directed->goal)
        space_close(&directed->space);
    directed->goal = NULL;
    VEC_FREE(directed->frontier);
}

static void start_attempt(Directed *directed, Goal *goal, Turn *turn)
{
    directed->left = directed->rota.allowance;
    if (goal == directed->goal)
        return;
    end_attempt(directed);
    directed->goal = goal;
    space_open(&directed->space, turn->task);
    frontier_push(&directed->frontier, 0, 0);
    turn->budget.spent += 1000 + 12 * turn->task->system->size;
}

static int64_t distance_after(Space *space, const Move *move, const Condition *condition)
{
    EACH (change, move->changes)
        space->marking[change->place] += change->tokens;
    int64_t distance = condition_distance(condition, space->marking);
    EACH (change, move->changes)
        space->marking[change->place] -= change->tokens;
    space->budget->spent += 40 + condition_ticks(condition);
    return distance;
}

/* A peak's condition tightens as the search goes, but the same moves help it, so earlier sets stay valid. */
static bool expand_next(Directed *directed)
{
    Space *space = &directed->space;
    space_visit(space, frontier_pop(&directed->frontier));
    if (directed->goal->state != GOAL_OPEN)
        return true;
    const Condition *condition = task_condition(space->task, directed->goal);
    IndexList moves = stubborn_for_condition(&directed->stubborn, space->marking, index_list(space->enabled), condition,
                                             space->budget);
    /* With a large condition and many moves, measuring them all could outlast the whole effort. */
    int64_t distance = 0;
    Ticks measuring_ends = space->budget->spent + MEASURING_TICKS;
    EACH (move, moves) {
        bool is_new = false;
        Index target = space_step(space, *move, &is_new);
        if (target == NO_INDEX)
            return false;
        if (is_new && space->budget->spent < measuring_ends)
            distance = distance_after(space, &space->task->system->moves[*move], condition);
        if (is_new)
            frontier_push(&directed->frontier, distance, target);
    }
    return !condition_holds(condition, space->marking);
}

static void search_on(Directed *directed, Turn *turn)
{
    Goal *goal = directed->goal;
    Ticks start = turn->budget.spent;
    space_begin_turn(&directed->space, &turn->budget);
    while (goal->sought && turn->budget.spent - start < directed->left && budget_spend(&turn->budget, 30)) {
        if (directed->frontier.count == 0) {
            size_t size = space_size(&directed->space);
            task_refute(turn->task, goal,
                        task_reason(turn->task, "the %zu markings that could lead there were searched", size));
        } else if (!expand_next(directed)) {
            rota_drop(&directed->rota, goal);
            end_attempt(directed);
            return;
        }
    }
    directed->left -= turn->budget.spent - start;
}

static Progress step(Turn *turn)
{
    Directed *directed = turn->state;
    if (!directed) {
        directed = turn->state = NEW(Directed, 1);
        Ticks allowance = FIRST_ALLOWANCE + FIRST_ALLOWANCE_BY_SIZE * turn->task->system->size;
        rota_open(&directed->rota, turn->task, SEEKS_MARKING, allowance);
        stubborn_open(&directed->stubborn, turn->task);
    }
    while (budget_spend(&turn->budget, 100)) {
        if (!directed->goal || !directed->goal->sought || directed->left <= 0) {
            Goal *goal = rota_next(&directed->rota, turn->task);
            if (!goal)
                return ENGINE_DONE;
            start_attempt(directed, goal, turn);
        }
        search_on(directed, turn);
    }
    return ENGINE_GOES_ON;
}

static void close_directed(void *state)
{
    Directed *directed = state;
    end_attempt(directed);
    rota_close(&directed->rota);
    stubborn_close(&directed->stubborn);
    free(directed);
}

const Engine engine_directed = {.name = "directed-search",
                                .answers = SEEKS_MARKING,
                                .sound_for = FEATURE_LIMITS,
                                .not_within = SUBTASK_SAME_NET,
                                .share = 10,
                                .delay = 100000,
                                .delay_by_size = 100,
                                .step = step,
                                .close = close_directed};
