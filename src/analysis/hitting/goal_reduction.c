/* Keeps the moves of a network that can matter to one goal, and lets all engines loose on what is left. */
#include "analysis/core/engine.h"
#include "analysis/core/rota.h"
#include "analysis/core/schedule.h"
#include "analysis/hitting/approximation.h"
#include "analysis/hitting/network_part.h"
#include "analysis/hitting/relevance.h"
#include "analysis/hitting/task_sorts.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    FIRST_ALLOWANCE = 500000,
    SHARE = 60,
    /* With one goal, nothing that the other engines could do on the whole is harder on the part. */
    SHARE_FOR_ONE_GOAL = 3000,
};

typedef struct {
    Rota rota;
    Goal *goal; /* that `part` is for, or null */
    NetworkPart part;
    Ticks left; /* of the goal's allowance */
} GoalReduction;

/* Returns false when nothing would go. */
static bool open_part(Turn *turn, NetworkPart *part, Goal *goal)
{
    Task *task = turn->task;
    const Sorts *sorts = task_network_sorts(task);
    Arena arena = {0};
    const Condition *positive = sorts_positive(&arena, sorts, task_condition(task, goal));
    bool *dead = ARENA_NEW(&arena, bool, task->system->move_count);
    task_list_dead(task, dead);
    Approximation approximation = approximation_open(&arena, sorts, dead);
    approximate(&approximation, approximation_start(&arena, sorts));
    IndexVec levels = {0};
    if (positive)
        condition_places(positive, &levels);
    const bool *kept = relevant_moves(&arena, sorts, approximation.plays, index_list(levels));
    size_t kept_count = 0;
    for (size_t move = 0; move < task->system->move_count; move++)
        kept_count += kept[move];
    bool gains = positive && kept_count < task->system->move_count;
    if (gains) {
        network_part_open(part, task->workspace, sorts, kept, positive);
        part->task->ancestry |= task->ancestry;
    }
    turn->budget.spent += 5 * sorts_pass_ticks(sorts);
    VEC_FREE(levels);
    arena_free(&arena);
    return gains;
}

static void report(Task *task, GoalReduction *reduction)
{
    const Goal *reduced = reduction->part.goal;
    if (reduced->state == GOAL_UNREACHABLE) {
        Reason reason =
            task_reason(task, "no run of the %zu hits that can matter gets there", reduction->part.moves.count);
        task_refute(task, reduction->goal, reason);
    } else if (reduced->state == GOAL_REACHED) {
        IndexVec run = network_part_run(&reduction->part);
        task_see_run(task, index_list(run));
        VEC_FREE(run);
    }
}

static void take_next_goal(Turn *turn, GoalReduction *reduction)
{
    Goal *goal = rota_next(&reduction->rota, turn->task);
    reduction->left = reduction->rota.allowance;
    if (goal == reduction->goal)
        return;
    network_part_close(&reduction->part);
    reduction->goal = goal;
    if (goal && !open_part(turn, &reduction->part, goal)) {
        rota_drop(&reduction->rota, goal);
        reduction->left = 0;
    }
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    GoalReduction *reduction = turn->state;
    if (!reduction) {
        reduction = turn->state = NEW(GoalReduction, 1);
        rota_open(&reduction->rota, task, SEEKS_FIRING | SEEKS_CONDITION, FIRST_ALLOWANCE + 100 * task->system->size);
    }
    Ticks ticks = budget_left(&turn->budget);
    if (reduction->left <= 0 || reduction->goal->state != GOAL_OPEN)
        take_next_goal(turn, reduction);
    if (!reduction->part.task)
        return reduction->goal ? ENGINE_GOES_ON : ENGINE_DONE;
    Ticks before = task->workspace->spent;
    bool more = schedule_advance(reduction->part.task, min_i64(ticks, reduction->left));
    reduction->left -= task->workspace->spent - before;
    report(task, reduction);
    if (!more) {
        rota_drop(&reduction->rota, reduction->goal);
        reduction->left = 0;
    }
    turn->share = task->open.count == 1 ? SHARE_FOR_ONE_GOAL : 4 * SHARE;
    return ENGINE_GOES_ON;
}

static void close_reduction(void *state)
{
    GoalReduction *reduction = state;
    network_part_close(&reduction->part);
    rota_close(&reduction->rota);
    free(reduction);
}

const Engine engine_goal_reduction = {.name = "goal-reduction",
                                      .answers = SEEKS_FIRING | SEEKS_CONDITION,
                                      .sound_for = FEATURES_NONE,
                                      .not_within = SUBTASK_GOAL_ORIENTED,
                                      .needs_network = true,
                                      .share = SHARE,
                                      .delay = 20000,
                                      .delay_by_size = 100,
                                      .step = step,
                                      .close = close_reduction};
