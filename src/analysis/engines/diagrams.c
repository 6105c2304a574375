/*
 * Builds the set of all reachable markings as a decision diagram, and reads the answers off it. The order of the
 * variables decides whether that takes a moment or for ever, so a few orders race until one has the set.
 */
#include "analysis/core/engine.h"
#include "analysis/core/rota.h"
#include "analysis/diagrams/state_space.h"
#include "base/memory.h"

enum {
    SHARE_WHEN_COMPLETE = 1000,
    FIRST_ALLOWANCE = 4000000,
};

typedef struct {
    StateSpace *space; /* null before its first turn and after its last */
    bool has_left;
    Ticks spent;
} Racer;

typedef struct {
    Racer *racers;
    StateSpace *winner;
    Rota rota;
    Ticks spent_on_goals;
    Ticks spent_on_returns;
} Diagrams;

static Diagrams *open_diagrams(Turn *turn)
{
    Diagrams *diagrams = NEW(Diagrams, 1);
    diagrams->racers = NEW(Racer, layout_count());
    rota_open(&diagrams->rota, turn->task, SEEKS_GOAL & ~SEEKS_FIRING, FIRST_ALLOWANCE);
    return diagrams;
}

static void retire(Racer *racer)
{
    state_space_close(racer->space);
    racer->space = NULL;
    racer->has_left = true;
}

static void end_race(Diagrams *diagrams)
{
    for (size_t i = 0; i < layout_count(); i++)
        retire(&diagrams->racers[i]);
}

/* The first has a head start. The second gets half as much work, the third a third, and so on. */
static Racer *next_racer(const Diagrams *diagrams, Ticks head_start)
{
    Racer *next = NULL;
    Ticks earliest = INT64_MAX;
    for (size_t i = 0; i < layout_count(); i++) {
        Racer *racer = &diagrams->racers[i];
        Ticks due = racer->spent * (Ticks)(i + 1) + head_start * (Ticks)i;
        if (!racer->has_left && due < earliest) {
            next = racer;
            earliest = due;
        }
    }
    return next;
}

static bool enter(Racer *racer, size_t number, Turn *turn)
{
    Arena arena = {0};
    Layout layout;
    racer->has_left = !layout_make(&layout, turn->task, number, &arena, &turn->budget);
    if (!racer->has_left)
        racer->space = state_space_open(turn->task, &layout, &turn->budget);
    arena_free(&arena);
    return !racer->has_left;
}

static Progress race(Diagrams *diagrams, Turn *turn)
{
    Racer *racer = next_racer(diagrams, FIRST_ALLOWANCE + 1000 * turn->task->system->size);
    if (!racer || turn->task->properties[PROPERTY_BOUNDED].verdict == VERDICT_FAILS)
        return ENGINE_DONE;
    if (!racer->space && !enter(racer, (size_t)(racer - diagrams->racers), turn))
        return ENGINE_GOES_ON;
    turn_extend(turn, 300 * turn->task->system->size);
    forest_begin_turn(&racer->space->encoding.forest, &turn->budget);
    if (state_space_complete(racer->space)) {
        diagrams->winner = racer->space;
        racer->space = NULL;
        end_race(diagrams);
        turn->share = SHARE_WHEN_COMPLETE;
    } else if (racer->space->encoding.forest.exhausted) {
        retire(racer);
    }
    racer->spent += turn->budget.spent;
    return ENGINE_GOES_ON;
}

static void judge_firings(StateSpace *space, Turn *turn)
{
    EACH (goal, turn->task->open) {
        if ((*goal)->move != NO_INDEX && (*goal)->state == GOAL_OPEN && budget_spend(&turn->budget, 20))
            state_space_judge_goal(space, *goal);
    }
}

static void judge_goal(Diagrams *diagrams, Goal *goal, Turn *turn)
{
    turn_extend(turn, diagrams->rota.allowance);
    Budget part = budget_part(&turn->budget, diagrams->rota.allowance);
    forest_begin_turn(&diagrams->winner->encoding.forest, &part);
    if (state_space_judge_goal(diagrams->winner, goal))
        rota_drop(&diagrams->rota, goal);
    turn->budget.spent += part.spent;
    diagrams->spent_on_goals += part.spent;
}

static Progress answer(Diagrams *diagrams, Turn *turn)
{
    StateSpace *space = diagrams->winner;
    Task *task = turn->task;
    forest_begin_turn(&space->encoding.forest, &turn->budget);
    if (task->seeks & SEEKS_FIRING) {
        judge_firings(space, turn);
        return ENGINE_GOES_ON;
    }
    bool seeks_return = task->seeks & SEEKS_RETURN;
    bool goals_are_due = !seeks_return || diagrams->spent_on_goals <= diagrams->spent_on_returns;
    Goal *goal = goals_are_due ? rota_next(&diagrams->rota, task) : NULL;
    if (goal) {
        judge_goal(diagrams, goal, turn);
    } else if (seeks_return) {
        state_space_judge_returns(space);
        diagrams->spent_on_returns += turn->budget.spent;
    }
    return (goal || seeks_return) && !space->encoding.forest.exhausted ? ENGINE_GOES_ON : ENGINE_DONE;
}

static Progress step(Turn *turn)
{
    if (!turn->state)
        turn->state = open_diagrams(turn);
    Diagrams *diagrams = turn->state;
    return diagrams->winner ? answer(diagrams, turn) : race(diagrams, turn);
}

static void close_diagrams(void *state)
{
    Diagrams *diagrams = state;
    end_race(diagrams);
    state_space_close(diagrams->winner);
    rota_close(&diagrams->rota);
    free(diagrams->racers);
    free(diagrams);
}

const Engine engine_diagrams = {.name = "decision-diagrams",
                                .answers = SEEKS_ANYTHING & ~SEEKS_ACYCLIC,
                                .sound_for = FEATURE_LIMITS,
                                .not_within = SUBTASK_SAME_NET,
                                .share = 28,
                                .delay = 2000000,
                                .delay_by_size = 1000,
                                .step = step,
                                .close = close_diagrams};
