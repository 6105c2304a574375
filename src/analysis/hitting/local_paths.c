/* Reaches a network's goals by the sufficient condition, as runs that are then played under the priorities. */
#include "analysis/core/engine.h"
#include "analysis/core/rota.h"
#include "analysis/hitting/alternatives.h"
#include "analysis/hitting/approximation.h"
#include "analysis/hitting/task_sorts.h"
#include "analysis/hitting/tracer.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    FIRST_ALLOWANCE = 20000,
    ALLOWANCE_BY_SIZE = 60,
    LEAST_ATTEMPT = 3000,
    LONGEST_RUN = 1 << 22,
    SHARE = 60,
    SHARE_AFTER_FAILURES = 10,
};

typedef struct {
    Arena arena;
    Task *task;
    const Sorts *sorts;
    Tracer *tracer;
    Word *possible;
    Rota rota;
    Random random;
    size_t failures; /* in a row */
} LocalPaths;

/* The move that must go before any of this priority, or NO_INDEX. */
static Index most_urgent(const System *system, const Tokens *marking, int64_t priority, Budget *budget)
{
    Index urgent = NO_INDEX;
    budget->spent += 4 * (Ticks)system->move_count;
    for (Index move = 0; move < system->move_count; move++) {
        if (system->moves[move].priority > priority && move_has_concession(&system->moves[move], marking)) {
            urgent = move;
            priority = system->moves[move].priority;
        }
    }
    return urgent;
}

static bool is_met(const LocalPaths *paths, const Goal *goal, const Tokens *marking)
{
    const System *system = paths->task->system;
    return goal->move == NO_INDEX ? condition_holds(goal->condition, marking)
                                  : system_enables(system, marking, goal->move);
}

/* Lets more urgent moves go first, and skips a step that they have overtaken. The task checks the result. */
static void play_under_priorities(LocalPaths *paths, Goal *goal, IndexList plan, Budget *budget)
{
    const System *system = paths->task->system;
    Tokens *marking = system_initial_marking(system);
    IndexVec run = {0};
    size_t next = 0;
    while (!is_met(paths, goal, marking) && budget_spend(budget, 20)) {
        Index move = next < plan.count ? plan.items[next] : goal->move;
        if (move == NO_INDEX || !move_has_concession(&system->moves[move], marking)) {
            if (next++ >= plan.count)
                break;
            continue;
        }
        Index urgent = most_urgent(system, marking, system->moves[move].priority, budget);
        next += urgent == NO_INDEX;
        VEC_PUSH(run, urgent == NO_INDEX ? move : urgent);
        move_apply(&system->moves[VEC_LAST(run)], marking);
    }
    if (is_met(paths, goal, marking))
        task_reach(paths->task, goal, index_list(run), 0);
    VEC_FREE(run);
    free(marking);
}

static void try_levels(LocalPaths *paths, Goal *goal, IndexList levels, bool strays, Budget *budget, Ticks limit)
{
    Task *task = paths->task;
    IndexList run = {0};
    Budget part = budget_part(budget, limit);
    /* A hit only has to be seen to play, so the search for one goes on from where the last ended. */
    bool goes_on = goal->move != NO_INDEX && !strays && !(task->system->features & FEATURE_PRIORITIES);
    if (!goes_on || tracer_length(paths->tracer) > LONGEST_RUN)
        tracer_restart(paths->tracer);
    bool found = tracer_find(paths->tracer, &run, levels, strays ? &paths->random : NULL, &part);
    budget_spend(budget, part.spent);
    if (found && (task->system->features & FEATURE_PRIORITIES)) {
        play_under_priorities(paths, goal, run, budget);
    } else if (found) {
        EACH (move, run)
            task_see_enabled(task, *move);
        task_reach(task, goal, run, 0);
    }
}

typedef VEC(IndexList) Targets;

/* The sets of levels that would each meet the goal, as far as they are possible. */
static Targets targets_of(LocalPaths *paths, Goal *goal, Arena *arena)
{
    Targets targets = {0};
    Guards guards = {0};
    const Condition *positive = sorts_positive(arena, paths->sorts, task_condition(paths->task, goal));
    if (!positive || !guards_of_condition(&guards, arena, positive))
        return targets;
    EACH (guard, guards) {
        IndexVec levels = {0};
        EACH (need, guard->needs) {
            if (bits_has(paths->possible, need->place))
                ARENA_PUSH(arena, levels, need->place);
        }
        if (levels.count == guard->needs.count)
            ARENA_PUSH(arena, targets, index_list(levels));
    }
    return targets;
}

/* The first attempt may be long. Those that stray are short and many, since one wrong choice can cost any amount. */
static void pursue(LocalPaths *paths, Goal *goal, Budget *budget)
{
    Arena arena = {0};
    Targets targets = targets_of(paths, goal, &arena);
    if (targets.count == 0)
        rota_drop(&paths->rota, goal);
    budget->spent += 500 + 50 * (Ticks)targets.count;
    Ticks allowance = budget_left(budget);
    for (size_t attempt = 0; targets.count > 0 && goal->state == GOAL_OPEN && budget_spend(budget, 50); attempt++) {
        size_t target = attempt == 0 ? 0 : random_below(&paths->random, targets.count);
        Ticks limit =
            attempt == 0 ? allowance / 2 : max_i64(LEAST_ATTEMPT, allowance >> (2 + random_below(&paths->random, 8)));
        try_levels(paths, goal, targets.items[target], attempt > 0, budget, limit);
    }
    arena_free(&arena);
}

static LocalPaths *open_paths(Turn *turn)
{
    Task *task = turn->task;
    LocalPaths *paths = NEW(LocalPaths, 1);
    paths->task = task;
    paths->sorts = task_network_sorts(task);
    bool *dead = ARENA_NEW(&paths->arena, bool, task->system->move_count);
    task_list_dead(task, dead);
    Approximation approximation = approximation_open(&paths->arena, paths->sorts, dead);
    paths->possible = approximation_start(&paths->arena, paths->sorts);
    approximate(&approximation, paths->possible);
    paths->tracer = tracer_open(paths->sorts, approximation.depth, approximation.plays);
    Ticks by_size = task->seeks & SEEKS_FIRING ? 1 : ALLOWANCE_BY_SIZE;
    rota_open(&paths->rota, task, SEEKS_FIRING | SEEKS_CONDITION, FIRST_ALLOWANCE + by_size * task->system->size);
    turn->budget.spent += 2 * sorts_pass_ticks(paths->sorts);
    return paths;
}

static Progress step(Turn *turn)
{
    if (!turn->state)
        turn->state = open_paths(turn);
    LocalPaths *paths = turn->state;
    Ticks end = turn->budget.limit;
    do {
        Goal *goal = rota_next(&paths->rota, turn->task);
        if (!goal)
            return ENGINE_DONE;
        turn_extend(turn, paths->rota.allowance);
        Budget budget = budget_part(&turn->budget, paths->rota.allowance);
        pursue(paths, goal, &budget);
        turn->budget.spent += budget.spent;
        paths->failures = goal->state == GOAL_OPEN ? paths->failures + 1 : 0;
    } while (turn->budget.spent < end && (paths->failures == 0 || turn->task->open.count > 1));
    turn->share = paths->failures > 1 + turn->task->open.count / 100 ? SHARE_AFTER_FAILURES : SHARE;
    return ENGINE_GOES_ON;
}

static void close_paths(void *state)
{
    LocalPaths *paths = state;
    tracer_close(paths->tracer);
    rota_close(&paths->rota);
    arena_free(&paths->arena);
    free(paths);
}

const Engine engine_local_paths = {.name = "local-paths",
                                   .answers = SEEKS_FIRING | SEEKS_CONDITION,
                                   .sound_for = FEATURE_PRIORITIES,
                                   .needs_network = true,
                                   .share = SHARE,
                                   .step = step,
                                   .close = close_paths};
