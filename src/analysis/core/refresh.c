/* Between turns: what follows from the answers so far, and what is still worth an engine's time. */
#include "analysis/core/task.h"

#include "base/memory.h"

static const char *const by_structure = "structure";

/* The reason of the first of the places whose ceiling is known. Frees the vector. */
static Reason ceilings_reason(Task *task, IndexVec places)
{
    const Reason *first = NULL;
    bool several = false;
    EACH (place, places) {
        const Reason *reason = task->ceiling_reasons[*place];
        several |= first && reason && reason != first;
        first = first ? first : reason;
    }
    VEC_FREE(places);
    if (!first)
        return (Reason){by_structure, "no firing can bring such a marking about"};
    if (!several)
        return *first;
    return (Reason){first->method,
                    arena_format(&task->arena, "%s, and the other places have such bounds too", first->why)};
}

static Reason bounds_reason(Task *task, const Condition *condition)
{
    IndexVec places = {0};
    condition_places(condition, &places);
    return ceilings_reason(task, places);
}

static void limit_peak_by_ceilings(Task *task, Goal *goal)
{
    EACH (term, goal->sum) {
        if (task->ceilings[term->place] == NO_CEILING)
            return;
    }
    Wide most = sum_value(goal->sum, task->ceilings);
    if (most < goal->most && most < TOKENS_LIMIT)
        task_limit_peak(task, goal, (Tokens)most, bounds_reason(task, goal->condition));
}

static void simplify_goal(Task *task, Goal *goal)
{
    if (goal->is_peak) {
        limit_peak_by_ceilings(task, goal);
        return;
    }
    const Condition *simpler = condition_simplify(&task->arena, goal->condition, task->floors, task->ceilings);
    if (condition_is(simpler, false))
        task_refute(task, goal, bounds_reason(task, goal->condition));
    else if (!goal->at_deadlock && condition_holds(simpler, task->system->initial))
        task_reach(task, goal, (IndexList){0}, 0);
    goal->condition = simpler;
}

static void conclude_from_safety(Task *task)
{
    const Reason *reason = &task->unsafe->reason;
    for (Index place = 0; place < task->system->place_count; place++)
        task_limit_place(task, place, 1, reason);
}

static void conclude_from_bounds(Task *task)
{
    for (size_t i = task->system->move_count; i < task->goals.count; i++) {
        if (task->goals.items[i]->state == GOAL_OPEN)
            simplify_goal(task, task->goals.items[i]);
    }
    size_t place_count = task->system->place_count;
    for (size_t place = 0; place < place_count; place++) {
        if (task->ceilings[place] == NO_CEILING)
            return;
    }
    if (task->properties[PROPERTY_BOUNDED].verdict != VERDICT_UNKNOWN)
        return;
    IndexVec places = {0};
    for (Index place = 0; place < place_count; place++)
        VEC_PUSH(places, place);
    task_prove(task, PROPERTY_BOUNDED, ceilings_reason(task, places));
}

static Reason because(const Reason *cause, const char *why)
{
    return (Reason){cause->method, why};
}

static void conclude_from_deadlock(Task *task)
{
    const Goal *deadlock = task->deadlock;
    IndexList run = index_list(deadlock->run);
    if (deadlock->state == GOAL_REACHED) {
        if (task->system->move_count > 0)
            task_disprove_live(task, because(&deadlock->reason, "the net can reach a deadlock"), &run, 0);
        if (run.count > 0)
            task_disprove(task, PROPERTY_REVERSIBLE, because(&deadlock->reason, "the net can reach a deadlock"), &run);
        else
            task_prove(task, PROPERTY_REVERSIBLE, because(&deadlock->reason, "the initial marking is the only one"));
    }
    if (deadlock->state != GOAL_UNREACHABLE)
        return;
    for (size_t i = task->system->move_count; i < task->goals.count; i++) {
        if (task->goals.items[i]->at_deadlock)
            task_refute(task, task->goals.items[i], deadlock->reason);
    }
}

static void conclude_from_firings(Task *task)
{
    const Property *reversible = &task->properties[PROPERTY_REVERSIBLE];
    if (task->first_dead != NO_INDEX) {
        const IndexList at_once = {0};
        task_disprove_live(task, task_firing(task, task->first_dead)->reason, &at_once, task->first_dead);
    }
    if (task->system->move_count == 0)
        task_prove(task, PROPERTY_LIVE, (Reason){by_structure, "the net has no transition"});
    if (reversible->verdict != VERDICT_HOLDS || task->fired_count == 0)
        return;
    task_refute(task, task->deadlock, because(&reversible->reason, "the net can always return to its start"));
    if (task->fired_count == task->system->move_count) {
        const char *why = "every transition can fire, and the net can always return to its start";
        task_prove(task, PROPERTY_LIVE, because(&reversible->reason, why));
    }
}

static void conclude_from_liveness(Task *task)
{
    const Property *live = &task->properties[PROPERTY_LIVE];
    if (live->verdict != VERDICT_HOLDS || task->system->move_count == 0)
        return;
    task->method = live->reason.method;
    task_refute(task, task->deadlock, live->reason);
    for (Index move = 0; task->fired_count < task->system->move_count && move < task->system->move_count; move++)
        task_see_enabled(task, move);
}

static void conclude_about_finals(Task *task)
{
    const Property *finishes = &task->properties[PROPERTY_FINISHES];
    Goal *const doomed[] = {task->stranded, task->overfull};
    static const char *const whys[] = {"the net can stop at a marking that is not final",
                                       "a place that never loses a token can get more than any final marking has"};
    for (size_t i = 0; i < COUNT_OF(doomed); i++) {
        IndexList run = index_list(doomed[i]->run);
        if (doomed[i]->state == GOAL_REACHED)
            task_disprove(task, PROPERTY_FINISHES, because(&doomed[i]->reason, whys[i]), &run);
        if (finishes->verdict == VERDICT_HOLDS)
            task_refute(task, doomed[i], finishes->reason);
    }
    const Property *acyclic = &task->properties[PROPERTY_ACYCLIC];
    if (task->stranded->state == GOAL_UNREACHABLE && acyclic->verdict == VERDICT_HOLDS)
        task_prove(task, PROPERTY_FINISHES,
                   because(&task->stranded->reason, "every run ends, and only at a final marking"));
    if (task->deadlock->state == GOAL_UNREACHABLE && task->finals_are_dead) {
        const IndexList at_once = {0};
        task_disprove(task, PROPERTY_FINISHES, because(&task->deadlock->reason, "the net never stops"), &at_once);
    }
}

static void conclude(Task *task)
{
    task->method = by_structure;
    if (task->unsafe && task->unsafe->state == GOAL_UNREACHABLE)
        conclude_from_safety(task);
    if (task->bounds_changed) {
        task->bounds_changed = false;
        conclude_from_bounds(task);
    }
    /* By Dickson's lemma, an endless run passes a marking and later one that covers it. */
    const Property *acyclic = &task->properties[PROPERTY_ACYCLIC];
    if (acyclic->verdict == VERDICT_HOLDS)
        task_prove(task, PROPERTY_BOUNDED, because(&acyclic->reason, "every run ends"));
    if (task->deadlock->state == GOAL_UNREACHABLE)
        task_disprove(task, PROPERTY_ACYCLIC, because(&task->deadlock->reason, "the net never stops"), NULL);
    conclude_from_deadlock(task);
    conclude_from_firings(task);
    conclude_from_liveness(task);
    if (task->finals)
        conclude_about_finals(task);
}

static void seek(Task *task, Goal *goal)
{
    if (goal->sought || goal->state != GOAL_OPEN)
        return;
    goal->sought = true;
    VEC_PUSH(task->open, goal);
    task->seeks |= task_goal_kind(task, goal);
}

static bool has_constant_place(const Task *task)
{
    for (Index place = 0; place < task->system->place_count; place++) {
        if (task_place_changes(task, place) == VERDICT_FAILS)
            return true;
    }
    return false;
}

static void seek_changers(Task *task)
{
    for (Index place = 0; place < task->system->place_count; place++) {
        if (task_place_changes(task, place) != VERDICT_UNKNOWN)
            continue;
        const Users *users = &task->system->users[place];
        EACH (move, users->raisers)
            seek(task, task_firing(task, *move));
        EACH (move, users->lowerers)
            seek(task, task_firing(task, *move));
    }
}

static void seek_firings(Task *task)
{
    if (task->fired_count == task->system->move_count)
        return;
    bool may_be_sound =
        (task->demand & DEMAND_SOUNDNESS) && task->properties[PROPERTY_FINISHES].verdict != VERDICT_FAILS;
    bool one_dead_settles = (task->demand & DEMAND_ONE_DEAD_MOVE) || (task->seeks & SEEKS_LIVE) || may_be_sound;
    bool every = (task->demand & DEMAND_EVERY_MOVE) || (one_dead_settles && task->first_dead == NO_INDEX);
    for (Index move = 0; move < task->system->move_count; move++) {
        if (every || task_firing(task, move)->asked)
            seek(task, task_firing(task, move));
    }
    if (every)
        return;
    if ((task->demand & DEMAND_EVERY_CONSTANT) ||
        ((task->demand & DEMAND_ONE_CONSTANT_PLACE) && !has_constant_place(task)))
        seek_changers(task);
}

static void list_open_questions(Task *task)
{
    EACH (goal, task->open)
        (*goal)->sought = false;
    task->open.count = 0;
    task->seeks = 0;
    for (unsigned i = 0; i < PROPERTY_COUNT; i++) {
        if (task->properties[i].asked && task->properties[i].verdict == VERDICT_UNKNOWN)
            task->seeks |= 1U << i;
    }
    for (size_t i = task->system->move_count; i < task->goals.count; i++) {
        if (task->goals.items[i]->asked)
            seek(task, task->goals.items[i]);
    }
    if (task->seeks & (SEEKS_LIVE | SEEKS_REVERSIBLE))
        seek(task, task->deadlock);
    if (task->seeks & SEEKS_FINISHES) {
        seek(task, task->stranded);
        seek(task, task->overfull);
    }
    seek_firings(task);
}

void task_refresh(Task *task)
{
    if (task->refreshed_version == task->version)
        return;
    while (task->refreshed_version != task->version) {
        task->refreshed_version = task->version;
        conclude(task);
    }
    list_open_questions(task);
    task->workspace->spent += 20 * (Ticks)task->goals.count + 5 * task->system->size;
}
