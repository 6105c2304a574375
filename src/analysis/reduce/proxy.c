#include "analysis/reduce/proxy.h"

#include "analysis/core/engine.h"
#include "analysis/core/schedule.h"
#include "base/memory.h"

/* The places that some final marking may mark: those that not every alternative keeps empty. */
static void watch_final_places(const Condition *finals, uint8_t *wants, size_t place_count)
{
    size_t *kept_empty = NEW(size_t, place_count);
    size_t alternatives = finals->kind == CONDITION_ANY ? finals->parts.count : 1;
    for (size_t i = 0; i < alternatives; i++) {
        const Condition *final = finals->kind == CONDITION_ANY ? finals->parts.items[i] : finals;
        size_t atoms = final->kind == CONDITION_ALL ? final->parts.count : 1;
        for (size_t j = 0; j < atoms; j++) {
            const Condition *atom = final->kind == CONDITION_ALL ? final->parts.items[j] : final;
            if (atom->sum.count == 1 && atom->sum.items[0].factor < 0 && atom->least == 0)
                kept_empty[atom->sum.items[0].place]++;
        }
    }
    for (size_t place = 0; place < place_count; place++)
        wants[place] = kept_empty[place] < alternatives ? WANTS_MORE | WANTS_FEWER : 0;
    free(kept_empty);
}

static uint8_t *wants_of(Task *parent, Preserve preserve, const Goals *goals)
{
    uint8_t *wants = NEW(uint8_t, parent->system->place_count);
    if (preserve == PRESERVE_FINISHING)
        watch_final_places(parent->finals, wants, parent->system->place_count);
    EACH (goal, *goals)
        condition_wants(task_condition(parent, *goal), wants);
    return wants;
}

static Goal *pose_goal(Proxy *proxy, Goal *goal)
{
    Task *task = proxy->task;
    const Index *place_map = proxy->reduction->place_map;
    if (goal == proxy->parent->deadlock)
        return task->deadlock;
    if (goal->is_peak)
        return task_add_peak(task, sum_renamed(&task->arena, goal->sum, place_map));
    return task_add_goal(task, condition_renamed(&task->arena, goal->condition, place_map), goal->at_deadlock);
}

/* A reduced marking stands for an original one that has the same tokens in the places that stay. */
static void inherit_ceilings(Proxy *proxy)
{
    const Task *parent = proxy->parent;
    for (Index place = 0; place < parent->system->place_count; place++) {
        Index kept = proxy->reduction->place_map[place];
        if (kept != NO_INDEX && parent->ceilings[place] != NO_CEILING)
            task_limit_place(proxy->task, kept, parent->ceilings[place], parent->ceiling_reasons[place]);
    }
}

static void pose_questions(Proxy *proxy, const Goals *goals)
{
    Task *parent = proxy->parent;
    Task *task = proxy->task;
    EACH (goal, *goals) {
        Goal *reduced = pose_goal(proxy, *goal);
        VEC_PUSH(proxy->goals, (ProxyGoal){*goal, reduced, -1});
    }
    if (proxy->preserve == PRESERVE_FINISHING) {
        const Index *place_map = proxy->reduction->place_map;
        task_set_finals(task, condition_renamed(&task->arena, parent->finals, place_map),
                        condition_renamed(&task->arena, parent->overfull->condition, place_map),
                        parent->finals_are_dead);
    }
}

Proxy *proxy_open(Task *parent, Preserve preserve, const Goals *goals, Ticks size_to_beat, Budget *budget)
{
    uint8_t *wants = wants_of(parent, preserve, goals);
    Reduction *reduction = reduction_make(parent, preserve, wants, budget);
    free(wants);
    const System *system = reduction->system;
    bool fewer_places = 10 * system->place_count <= 8 * parent->system->place_count && system->size <= 2 * size_to_beat;
    if (10 * system->size > 9 * size_to_beat && !(fewer_places && size_to_beat == parent->system->size)) {
        reduction_free(reduction);
        return NULL;
    }
    Proxy *proxy = NEW(Proxy, 1);
    *proxy = (Proxy){parent, task_open(parent->workspace, system), reduction, preserve, {0}, NULL, 0, 0};
    proxy->task->ancestry = parent->ancestry | SUBTASK_REDUCED;
    proxy->origin_reported = NEW(bool, reduction->origins.count);
    pose_questions(proxy, goals);
    return proxy;
}

void proxy_close(Proxy *proxy)
{
    if (!proxy)
        return;
    task_close(proxy->task);
    reduction_free(proxy->reduction);
    VEC_FREE(proxy->goals);
    free(proxy->origin_reported);
    free(proxy);
}

/* Asks for each move that stands for one which the parent still seeks. An origin comes after those that it joins. */
static void ask_firings(Proxy *proxy)
{
    const Reduction *reduction = proxy->reduction;
    bool *wanted = NEW(bool, reduction->origins.count);
    for (size_t i = 0; i < reduction->origins.count; i++) {
        Origin origin = reduction->origins.items[i];
        if (origin.kind == ORIGIN_MOVE)
            wanted[i] = task_firing(proxy->parent, origin.first)->sought;
        else
            wanted[i] = wanted[origin.first] || (origin.kind != ORIGIN_REPEAT && wanted[origin.second]);
    }
    bool first = proxy->parent_version == 0;
    for (Index move = 0; move < reduction->system->move_count; move++) {
        Goal *firing = task_firing(proxy->task, move);
        firing->asked = (first || firing->asked) && wanted[reduction->origin_of[move]];
    }
    free(wanted);
}

static void follow_parent(Proxy *proxy)
{
    const Task *parent = proxy->parent;
    if (proxy->parent_version == parent->version)
        return;
    EACH (pair, proxy->goals)
        pair->reduced->asked = pair->original->sought;
    if (preserves_moves(proxy->preserve)) {
        ask_firings(proxy);
        PropertyId id = proxy->preserve == PRESERVE_LIVENESS ? PROPERTY_LIVE : PROPERTY_FINISHES;
        proxy->task->properties[id].asked = parent->seeks & (1U << id);
    }
    inherit_ceilings(proxy);
    proxy->task->version++;
    proxy->parent_version = parent->version;
    parent->workspace->spent += 4 * parent->system->size;
}

static Reason lifted_reason(const Proxy *proxy, Reason reason)
{
    Arena *arena = &proxy->parent->arena;
    size_t places = proxy->task->system->place_count;
    const char *method = arena_format(arena, "%s+%s", proxy->parent->method, reason.method);
    if (!reason.why)
        return (Reason){method, NULL};
    return (Reason){method, arena_format(arena, "in a reduced net of %zu place%s that gives the same answer, %s",
                                         places, places == 1 ? "" : "s", reason.why)};
}

/* The parent plays the run for itself, so a fault in a rule cannot reach a goal. */
static void lift_run(Proxy *proxy, const Goal *goal)
{
    IndexVec run = {0};
    if (reduction_lift(proxy->reduction, index_list(goal->run), &run)) {
        if (goal->at_deadlock)
            reduction_finish_deadlock(proxy->reduction, &run);
        const char *method = proxy->parent->method;
        if (goal->reason.method)
            proxy->parent->method = lifted_reason(proxy, goal->reason).method;
        task_see_run(proxy->parent, index_list(run));
        proxy->parent->method = method;
    }
    VEC_FREE(run);
}

static void lift_goal(Proxy *proxy, ProxyGoal *pair)
{
    const Goal *reduced = pair->reduced;
    if (pair->original->state != GOAL_OPEN)
        return;
    bool has_run = reduced->is_peak ? reduced->state != GOAL_REACHED : reduced->state == GOAL_REACHED;
    if (has_run && reduced->best > pair->lifted_best && (!reduced->is_peak || reduced->best > pair->original->best)) {
        pair->lifted_best = reduced->best;
        lift_run(proxy, reduced);
    }
    if (reduced->state == GOAL_UNREACHABLE && reduced->is_peak)
        task_limit_peak(proxy->parent, pair->original, reduced->best, lifted_reason(proxy, reduced->reason));
    else if (reduced->state == GOAL_UNREACHABLE)
        task_refute(proxy->parent, pair->original, lifted_reason(proxy, reduced->reason));
    else if (reduced->is_peak && reduced->most < pair->original->most)
        task_limit_peak(proxy->parent, pair->original, reduced->most, lifted_reason(proxy, reduced->most_reason));
}

static void lift_firings(Proxy *proxy)
{
    const Reduction *reduction = proxy->reduction;
    IndexVec fired = {0};
    for (Index move = 0; move < reduction->system->move_count; move++) {
        const Goal *firing = task_firing(proxy->task, move);
        Goal *key = task_firing(proxy->parent, reduction->key_of[move]);
        if (firing->state == GOAL_REACHED && !proxy->origin_reported[reduction->origin_of[move]])
            reduction_members(reduction, reduction->origin_of[move], proxy->origin_reported, &fired);
        else if (firing->state == GOAL_UNREACHABLE && key->state == GOAL_OPEN)
            task_refute(proxy->parent, key, lifted_reason(proxy, firing->reason));
    }
    EACH (move, fired)
        task_see_enabled(proxy->parent, *move);
    VEC_FREE(fired);
}

static void lift_property(Proxy *proxy, PropertyId id)
{
    const Property *reduced = &proxy->task->properties[id];
    if (reduced->verdict == VERDICT_UNKNOWN || !(proxy->parent->seeks & (1U << id)))
        return;
    Reason reason = lifted_reason(proxy, reduced->reason);
    if (reduced->verdict == VERDICT_HOLDS) {
        /* Moves that were known to be dead are missing from the reduced system. */
        if (id != PROPERTY_LIVE || proxy->parent->first_dead == NO_INDEX)
            task_prove(proxy->parent, id, reason);
        return;
    }
    if (id == PROPERTY_FINISHES && proxy->task->stranded->state == GOAL_REACHED)
        lift_run(proxy, proxy->task->stranded);
    IndexVec lifted = {0};
    bool has_run = reduced->has_run && reduction_lift(proxy->reduction, index_list(reduced->run), &lifted);
    IndexList run = index_list(lifted);
    Property *failed = task_disprove(proxy->parent, id, reason, has_run ? &run : NULL);
    if (failed && reduced->lost_move != NO_INDEX)
        failed->lost_move = proxy->reduction->key_of[reduced->lost_move];
    VEC_FREE(lifted);
}

static void lift_answers(Proxy *proxy)
{
    if (proxy->lifted_version == proxy->task->version)
        return;
    proxy->lifted_version = proxy->task->version;
    EACH (pair, proxy->goals)
        lift_goal(proxy, pair);
    if (preserves_moves(proxy->preserve)) {
        lift_firings(proxy);
        lift_property(proxy, proxy->preserve == PRESERVE_LIVENESS ? PROPERTY_LIVE : PROPERTY_FINISHES);
    }
}

bool proxy_advance(Proxy *proxy, Ticks ticks)
{
    follow_parent(proxy);
    bool more = schedule_advance(proxy->task, ticks);
    lift_answers(proxy);
    return more;
}
