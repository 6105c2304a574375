#include "analysis/core/task.h"

#include "analysis/core/loop.h"
#include "analysis/core/phrase.h"
#include "analysis/core/schedule.h"
#include "base/checked.h"
#include "base/memory.h"

#include <inttypes.h>
#include <string.h>

static void add_firing_goals(Task *task)
{
    size_t count = task->system->move_count;
    Goal *goals = ARENA_NEW(&task->arena, Goal, count);
    VEC_RESERVE(task->goals, count + 1);
    for (Index move = 0; move < count; move++) {
        goals[move].number = move;
        goals[move].move = move;
        VEC_PUSH(task->goals, &goals[move]);
    }
}

Task *task_open(Workspace *workspace, const System *system)
{
    Task *task = NEW(Task, 1);
    *task = (Task){.workspace = workspace, .system = system, .first_dead = NO_INDEX, .version = 1};
    task->last_firing_method = "structure";
    task->floors = ARENA_NEW(&task->arena, Tokens, system->place_count);
    task->ceilings = ARENA_NEW(&task->arena, Tokens, system->place_count);
    task->ceiling_reasons = ARENA_NEW(&task->arena, const Reason *, system->place_count);
    for (size_t place = 0; place < system->place_count; place++) {
        task->floors[place] = system->users[place].lowerers.count ? 0 : system->initial[place];
        task->ceilings[place] = NO_CEILING;
    }
    add_firing_goals(task);
    task->deadlock = task_add_goal(task, condition_constant(true), true);
    return task;
}

void task_close(Task *task)
{
    if (!task)
        return;
    schedule_restart(task);
    for (size_t i = task->system->move_count; i < task->goals.count; i++)
        VEC_FREE(task->goals.items[i]->run);
    for (size_t i = 0; i < PROPERTY_COUNT; i++)
        VEC_FREE(task->properties[i].run);
    free(task->pairs.rows);
    task_release_memory(task, &task->pairs_memory);
    VEC_FREE(task->goals);
    VEC_FREE(task->open);
    VEC_FREE(task->invariants);
    arena_free(&task->arena);
    free(task);
}

Goal *task_add_goal(Task *task, const Condition *condition, bool at_deadlock)
{
    Goal *goal = ARENA_NEW(&task->arena, Goal, 1);
    *goal = (Goal){
        .number = (Index)task->goals.count, .condition = condition, .at_deadlock = at_deadlock, .move = NO_INDEX};
    VEC_PUSH(task->goals, goal);
    task->bounds_changed = true;
    task->version++;
    return goal;
}

Goal *task_add_peak(Task *task, Sum sum)
{
    Tokens initial = (Tokens)sum_value(sum, task->system->initial);
    Goal *goal = task_add_goal(task, condition_atom(&task->arena, sum, initial + 1), false);
    goal->is_peak = true;
    goal->sum = sum;
    goal->best = initial;
    goal->most = NO_CEILING;
    return goal;
}

Goal *task_unsafe(Task *task)
{
    if (!task->unsafe) {
        Conditions crowded = {0};
        for (Index place = 0; place < task->system->place_count; place++)
            VEC_PUSH(crowded, condition_at_least(&task->arena, place, 2));
        task->unsafe = task_add_goal(task, condition_join(&task->arena, CONDITION_ANY, &crowded), false);
    }
    return task->unsafe;
}

void task_set_finals(Task *task, const Condition *finals, const Condition *overfull, bool finals_are_dead)
{
    task->finals = finals;
    task->finals_are_dead = finals_are_dead;
    task->stranded = task_add_goal(task, condition_not(&task->arena, finals), true);
    task->overfull = task_add_goal(task, overfull, false);
}

Seeks task_goal_kind(const Task *task, const Goal *goal)
{
    if (goal->move != NO_INDEX)
        return SEEKS_FIRING;
    if (goal->at_deadlock)
        return SEEKS_DEADLOCK;
    if (goal->is_peak)
        return SEEKS_PEAK;
    return goal == task->unsafe ? SEEKS_UNSAFE : SEEKS_CONDITION;
}

const Condition *task_condition(Task *task, Goal *goal)
{
    if (!goal->condition)
        goal->condition = condition_concession(&task->arena, &task->system->moves[goal->move]);
    return goal->condition;
}

const Condition *task_whole_condition(Task *task, Goal *goal, Arena *arena)
{
    Conditions parts = {0};
    VEC_PUSH(parts, task_condition(task, goal));
    for (Index move = 0; goal->at_deadlock && move < task->system->move_count; move++) {
        if (!task_is_dead(task, move))
            VEC_PUSH(parts, condition_not(arena, condition_concession(arena, &task->system->moves[move])));
    }
    return condition_simplify(arena, condition_join(arena, CONDITION_ALL, &parts), task->floors, task->ceilings);
}

Reason task_reason(Task *task, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Reason reason = {task->method, arena_vformat(&task->arena, format, arguments)};
    va_end(arguments);
    return reason;
}

const Reason *task_keep_reason(Task *task, Reason reason)
{
    return ARENA_COPY(&task->arena, Reason, &reason, 1);
}

static void keep_run(IndexVec *kept, IndexList run)
{
    VEC_RESERVE(*kept, run.count);
    if (run.count > 0)
        memcpy(kept->items, run.items, run.count * sizeof(Index));
    kept->count = run.count;
}

static void settle(Task *task, Goal *goal, GoalState state, Reason reason)
{
    goal->state = state;
    goal->reason = reason;
    goal->sought = false;
    task->version++;
}

static void raise_peak(Task *task, Goal *goal, IndexList run, Tokens value)
{
    if (value <= goal->best)
        return;
    keep_run(&goal->run, run);
    goal->best = value;
    goal->condition = condition_atom(&task->arena, goal->sum, value + 1);
    task->bounds_changed = true;
    task->version++;
    if (goal->best >= goal->most)
        settle(task, goal, GOAL_UNREACHABLE, goal->most_reason);
}

void task_reach(Task *task, Goal *goal, IndexList run, Tokens value)
{
    if (goal->state != GOAL_OPEN)
        return;
    if (goal->is_peak) {
        raise_peak(task, goal, run, value);
        return;
    }
    if (goal->move == NO_INDEX) {
        keep_run(&goal->run, run);
    } else {
        task->fired_count++;
        task->last_firing_method = task->method;
    }
    settle(task, goal, GOAL_REACHED, (Reason){task->method, NULL});
}

void task_refute(Task *task, Goal *goal, Reason reason)
{
    if (goal->state != GOAL_OPEN)
        return;
    if (goal->move != NO_INDEX && task->first_dead == NO_INDEX)
        task->first_dead = goal->move;
    settle(task, goal, GOAL_UNREACHABLE, reason);
}

void task_limit_peak(Task *task, Goal *goal, Tokens most, Reason reason)
{
    if (goal->state != GOAL_OPEN || most >= goal->most)
        return;
    goal->most = most;
    goal->most_reason = reason;
    task->version++;
    if (goal->best >= most)
        settle(task, goal, GOAL_UNREACHABLE, reason);
}

void task_see_deadlock(Task *task, IndexList run, const Tokens *marking)
{
    for (size_t i = task->system->move_count; i < task->goals.count; i++) {
        Goal *goal = task->goals.items[i];
        if (goal->at_deadlock && goal->state == GOAL_OPEN && condition_holds(goal->condition, marking))
            task_reach(task, goal, run, 0);
    }
}

static void see_marking(Task *task, IndexList run, const Tokens *marking)
{
    EACH (open, task->open) {
        Goal *goal = *open;
        if (goal->state != GOAL_OPEN || goal->at_deadlock)
            continue;
        Wide value = sum_value(goal->sum, marking);
        if (goal->move != NO_INDEX ? system_enables(task->system, marking, goal->move)
                                   : condition_holds(goal->condition, marking) && value <= TOKENS_LIMIT)
            task_reach(task, goal, run, (Tokens)value);
    }
    if (system_is_deadlock(task->system, marking))
        task_see_deadlock(task, run, marking);
}

void task_see_run(Task *task, IndexList run)
{
    Tokens *marking = system_initial_marking(task->system);
    bool playable = true;
    for (size_t i = 0; playable && i < run.count; i++) {
        Index move = run.items[i];
        playable = system_enables(task->system, marking, move) && move_apply(&task->system->moves[move], marking);
        if (playable)
            task_see_enabled(task, move);
    }
    if (playable)
        see_marking(task, run, marking);
    task->workspace->spent += 20 * (Ticks)run.count + 5 * task->system->size;
    free(marking);
}

void task_limit_place(Task *task, Index place, Tokens ceiling, const Reason *reason)
{
    if (ceiling >= task->ceilings[place])
        return;
    task->ceilings[place] = ceiling;
    task->ceiling_reasons[place] = reason;
    task->bounds_changed = true;
    task->version++;
}

void task_inherit_ceilings(Task *task, const Task *from)
{
    for (Index place = 0; place < task->system->place_count; place++)
        task_limit_place(task, place, from->ceilings[place], from->ceiling_reasons[place]);
}

void task_add_invariant(Task *task, Sum sum, Tokens total)
{
    sum.items = ARENA_COPY(&task->arena, Term, sum.items, sum.count);
    const char *inequality = phrase_sum(&task->arena, task->system, sum);
    const Reason *reason =
        task_keep_reason(task, task_reason(task, "the invariant %s <= %" PRId64 " always holds", inequality, total));
    VEC_PUSH(task->invariants, (Invariant){sum, total, reason});
    task->version++;
    EACH (term, sum)
        task_limit_place(task, term->place, total / term->factor, reason);
}

void task_prove(Task *task, PropertyId property, Reason reason)
{
    Property *settled = &task->properties[property];
    if (settled->verdict != VERDICT_UNKNOWN)
        return;
    settled->verdict = VERDICT_HOLDS;
    settled->reason = reason;
    task->seeks &= ~(1U << property);
    task->version++;
}

Property *task_disprove(Task *task, PropertyId property, Reason reason, const IndexList *run)
{
    Property *settled = &task->properties[property];
    if (settled->verdict != VERDICT_UNKNOWN)
        return NULL;
    settled->verdict = VERDICT_FAILS;
    settled->reason = reason;
    settled->has_run = run != NULL;
    settled->lost_move = NO_INDEX;
    if (run)
        keep_run(&settled->run, *run);
    task->seeks &= ~(1U << property);
    task->version++;
    return settled;
}

void task_disprove_live(Task *task, Reason reason, const IndexList *run, Index lost_move)
{
    Property *live = task_disprove(task, PROPERTY_LIVE, reason, run);
    if (live)
        live->lost_move = lost_move;
}

static bool sum_grows(Sum sum, const bool *grows)
{
    EACH (term, sum) {
        if (grows[term->place])
            return true;
    }
    return false;
}

static void see_growth(Task *task, IndexList run, size_t loop_length, const bool *grows)
{
    Reason reason = {task->method, NULL};
    Property *bounded = task_disprove(task, PROPERTY_BOUNDED, reason, &run);
    if (bounded)
        bounded->loop_length = loop_length;
    for (size_t i = task->system->move_count; i < task->goals.count; i++) {
        Goal *goal = task->goals.items[i];
        if (goal->is_peak && goal->state == GOAL_OPEN && sum_grows(goal->sum, grows)) {
            keep_run(&goal->run, run);
            goal->loop_length = loop_length;
            settle(task, goal, GOAL_REACHED, reason);
        }
    }
}

void task_see_loop(Task *task, IndexList run, size_t loop_length)
{
    bool *grows = NEW(bool, task->system->place_count);
    LoopKind kind = loop_kind(task->system, run, loop_length, grows);
    Property *acyclic =
        kind == LOOP_NONE ? NULL : task_disprove(task, PROPERTY_ACYCLIC, (Reason){task->method, NULL}, &run);
    if (acyclic)
        acyclic->loop_length = loop_length;
    if (kind == LOOP_PUMPS)
        see_growth(task, run, loop_length, grows);
    free(grows);
}

bool task_hold_memory(Task *task, size_t *held, size_t bytes)
{
    Workspace *workspace = task->workspace;
    size_t others = workspace->memory_used - *held;
    if (bytes > *held && others + bytes > workspace->memory_limit) {
        workspace->memory_ran_out = true;
        return false;
    }
    workspace->memory_used = others + bytes;
    *held = bytes;
    return true;
}

void task_release_memory(Task *task, size_t *held)
{
    task_hold_memory(task, held, 0);
}

/* The first change to a place starts from its initial count, so this is exact for resets too. */
static bool move_changes(const System *system, Index move, Index place)
{
    const Move *of = &system->moves[move];
    return !move_resets(of, place) || bag_tokens(of->changes, place) != system->initial[place];
}

Verdict task_place_changes(const Task *task, Index place)
{
    const Users *users = &task->system->users[place];
    const IndexList changers[] = {users->raisers, users->lowerers};
    Verdict verdict = VERDICT_FAILS;
    for (size_t i = 0; i < COUNT_OF(changers); i++) {
        EACH (move, changers[i]) {
            GoalState state = task_firing(task, *move)->state;
            if (state == GOAL_UNREACHABLE || !move_changes(task->system, *move, place))
                continue;
            if (state == GOAL_REACHED)
                return VERDICT_HOLDS;
            verdict = VERDICT_UNKNOWN;
        }
    }
    return verdict;
}
