#include "analysis/hitting/obstacle.h"

#include "analysis/hitting/approximation.h"
#include "analysis/hitting/task_sorts.h"

static void list_goals(IndexVec *goals, Arena *arena, const Sorts *sorts, const Condition *condition,
                       const Word *possible)
{
    if (possible && sorts_allow(sorts, condition, possible))
        return;
    if (condition->kind == CONDITION_ATOM)
        ARENA_PUSH(arena, *goals, condition->sum.items[0].place);
    EACH (part, condition->parts)
        list_goals(goals, arena, sorts, *part, possible);
}

/* The context before the first condition that cannot be met, or null when all may be. */
static const Word *context_at_failure(GoalObstacle *obstacle, Arena *arena, const Target *target, Deadline deadline)
{
    const Sorts *sorts = sorts_of(arena, target->system, target->sort_of, false);
    Index counter = (Index)sorts_count(sorts) - 1;
    IndexList counts = graph_successors(&sorts->levels, counter);
    Approximation approximation = approximation_open(arena, sorts, NULL);
    Budget budget = budget_of(INT64_MAX / 4, deadline);
    Word **contexts = approximate_in_order(&approximation, arena, counter, &budget);
    for (size_t stage = 0; contexts && stage < target->stage_count; stage++) {
        obstacle->stage = stage;
        if (!bits_has(contexts[stage + 1], counts.items[stage + 1]))
            return contexts[stage];
    }
    return NULL;
}

/* A hit that the engines found dead may be the only way to a goal that the graph alone allows. */
static const Word *context_of_start(GoalObstacle *obstacle, Arena *arena, Task *task, const Condition *condition)
{
    const Sorts *sorts = task_network_sorts(task);
    bool *dead = ARENA_NEW(arena, bool, task->system->move_count);
    Approximation approximation = approximation_open(arena, sorts, dead);
    Word *possible = approximation_start(arena, sorts);
    approximate(&approximation, possible);
    obstacle->depth = approximation.depth;
    if (!sorts_allow(sorts, condition, possible))
        return possible;
    task_list_dead(task, dead);
    possible = approximation_start(arena, sorts);
    approximate(&approximation, possible);
    return possible;
}

bool obstacle_of(GoalObstacle *obstacle, Arena *arena, Task *task, const Net *net, const Formula *formula, bool negated)
{
    const Sorts *sorts = task_network_sorts(task);
    Target target;
    *obstacle = (GoalObstacle){0};
    if (!target_of(&target, arena, task, net, formula, negated))
        return false;
    const Word *later =
        target.stage_count ? context_at_failure(obstacle, arena, &target, task->workspace->deadline) : NULL;
    const Condition *condition = condition_of_formula(
        arena, task->system, target.stage_count ? formula->operands.items[obstacle->stage] : formula);
    condition = sorts_positive(arena, sorts, negated ? condition_not(arena, condition) : condition);
    if (!condition)
        return false;
    const Word *context = context_of_start(obstacle, arena, task, condition);
    context = later ? later : context;
    obstacle->is_proved = !sorts_allow(sorts, condition, context);
    IndexVec goals = {0};
    list_goals(&goals, arena, sorts, condition, obstacle->is_proved ? context : NULL);
    obstacle->goals = index_list(goals);
    bool *possible = ARENA_NEW(arena, bool, net->places.count);
    for (size_t level = 0; level < net->places.count; level++)
        possible[level] = bits_has(context, level);
    obstacle->causes = causes_of(arena, net, possible);
    return true;
}
