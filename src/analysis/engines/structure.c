/* What linear passes conclude from the arcs and from what the other engines have found. Runs again when they find more.
 */
#include "analysis/core/closure.h"
#include "analysis/core/engine.h"
#include "base/checked.h"
#include "base/memory.h"

#include <inttypes.h>

typedef struct {
    size_t invariants_used;
    const Reason *never_marked;
    const Reason *never_raised;
    const Reason *guarded;
} Structure;

static void refute_outside_subnet(Task *task, const Structure *structure)
{
    const System *system = task->system;
    bool *places = NEW(bool, system->place_count);
    bool *moves = NEW(bool, system->move_count);
    closure_from(task, system->initial, places, moves);
    for (Index place = 0; place < system->place_count; place++) {
        if (places[place])
            continue;
        task_limit_place(task, place, 0, structure->never_marked);
        Reason reason = {0};
        EACH (move, system->users[place].needers) {
            if (!reason.why)
                reason = task_reason(task, "`%s` never gets a token", system->place_names[place]);
            task_refute(task, task_firing(task, *move), reason);
        }
    }
    free(places);
    free(moves);
}

/* The most that the place can hold just after the move, or NO_CEILING. */
static Tokens ceiling_after(const Move *move, Index place)
{
    Tokens change = bag_tokens(move->changes, place);
    if (move_resets(move, place))
        return change;
    Tokens limit = bag_tokens(move->limits, place);
    return limit > 0 && change <= TOKENS_LIMIT - limit ? limit - 1 + change : NO_CEILING;
}

static void limit_guarded_places(Task *task, const Structure *structure)
{
    const System *system = task->system;
    for (Index place = 0; place < system->place_count; place++) {
        Tokens ceiling = system->initial[place];
        const Reason *reason = structure->never_raised;
        EACH (move, system->users[place].raisers) {
            if (task_is_dead(task, *move))
                continue;
            ceiling = max_i64(ceiling, ceiling_after(&system->moves[*move], place));
            reason = structure->guarded;
            if (ceiling == NO_CEILING)
                break;
        }
        task_limit_place(task, place, ceiling, reason);
    }
}

static void refute_by_bounds(Task *task, Goal *firing)
{
    const Move *move = &task->system->moves[firing->move];
    const char *const *names = task->system->place_names;
    EACH (need, move->needs) {
        if (need->tokens <= task->ceilings[need->place] || firing->state != GOAL_OPEN)
            continue;
        const Reason *cause = task->ceiling_reasons[need->place];
        Reason reason = task_reason(task, "`%s` never holds %" PRId64 " token%s: %s", names[need->place], need->tokens,
                                    need->tokens == 1 ? "" : "s", cause->why);
        task_refute(task, firing, (Reason){cause->method, reason.why});
    }
    EACH (limit, move->limits) {
        Tokens need = bag_tokens(move->needs, limit->place);
        if (limit->tokens <= max_i64(need, task->floors[limit->place]) && firing->state == GOAL_OPEN)
            task_refute(task, firing, task_reason(task, "`%s` always blocks it", names[limit->place]));
    }
}

/* `weighed` is zero for each move, before and after. */
static void refute_by_invariant(Task *task, const Invariant *invariant, Wide *weighed, Budget *budget)
{
    const System *system = task->system;
    IndexVec touched = {0};
    EACH (term, invariant->sum) {
        budget->spent += 3 * (Ticks)system->users[term->place].needers.count;
        EACH (move, system->users[term->place].needers) {
            if (task_firing(task, *move)->state != GOAL_OPEN)
                continue;
            VEC_PUSH(touched, *move);
            weighed[*move] += (Wide)term->factor * bag_tokens(system->moves[*move].needs, term->place);
        }
    }
    EACH (move, touched) {
        if (weighed[*move] > invariant->total)
            task_refute(task, task_firing(task, *move), *invariant->reason);
        weighed[*move] = 0;
    }
    VEC_FREE(touched);
}

static void refute_firings(Task *task, Structure *structure, Budget *budget)
{
    for (Index move = 0; move < task->system->move_count; move++) {
        if (task_firing(task, move)->state == GOAL_OPEN)
            refute_by_bounds(task, task_firing(task, move));
    }
    Wide *weighed = NEW(Wide, task->system->move_count);
    for (; structure->invariants_used < task->invariants.count; structure->invariants_used++)
        refute_by_invariant(task, &task->invariants.items[structure->invariants_used], weighed, budget);
    free(weighed);
}

static bool always_has_concession(const Task *task, const Move *move)
{
    EACH (need, move->needs) {
        if (task->floors[need->place] < need->tokens)
            return false;
    }
    EACH (limit, move->limits) {
        if (task->ceilings[limit->place] >= limit->tokens)
            return false;
    }
    return true;
}

static void refute_deadlock(Task *task)
{
    for (size_t move = 0; move < task->system->move_count && task->deadlock->state == GOAL_OPEN; move++) {
        const Move *of = &task->system->moves[move];
        if (always_has_concession(task, of))
            task_refute(task, task->deadlock, task_reason(task, "nothing can take away what `%s` needs", of->name));
    }
}

/*
 * A move that lowers a place which only moves with finitely many firings raise has finitely many itself. If that
 * holds for all, every run ends; and the first such place that a stretch of a run touches ends it with fewer tokens.
 */
static size_t count_exhaustible(const Task *task, bool *exhaustible)
{
    const System *system = task->system;
    size_t *raisers_left = NEW(size_t, system->place_count);
    IndexVec draining = {0};
    for (Index place = 0; place < system->place_count; place++) {
        raisers_left[place] = system->users[place].raisers.count;
        if (raisers_left[place] == 0)
            VEC_PUSH(draining, place);
    }
    size_t count = 0;
    while (draining.count > 0) {
        Index place = VEC_POP(draining);
        EACH (move, system->users[place].lowerers) {
            if (exhaustible[*move] || bag_tokens(system->moves[*move].effect, place) >= 0)
                continue;
            exhaustible[*move] = true;
            count++;
            EACH (change, system->moves[*move].changes) {
                if (change->tokens > 0 && --raisers_left[change->place] == 0)
                    VEC_PUSH(draining, change->place);
            }
        }
    }
    VEC_FREE(draining);
    free(raisers_left);
    return count;
}

static void judge_exhaustion(Task *task)
{
    const System *system = task->system;
    bool *exhaustible = NEW(bool, system->move_count);
    size_t count = count_exhaustible(task, exhaustible);
    if (count == system->move_count)
        task_prove(task, PROPERTY_ACYCLIC, task_reason(task, "tokens only move forward through the net"));
    for (Index move = 0; count > 0 && move < system->move_count; move++) {
        if (exhaustible[move]) {
            Reason reason = task_reason(task, "`%s` uses up tokens that are not renewed", system->moves[move].name);
            task_disprove_live(task, reason, NULL, move);
            break;
        }
    }
    free(exhaustible);
}

static Structure *open_structure(Task *task)
{
    Structure *structure = NEW(Structure, 1);
    structure->never_marked = task_keep_reason(task, task_reason(task, "nothing that can fire marks the place"));
    structure->never_raised = task_keep_reason(task, task_reason(task, "nothing that can fire adds to the place"));
    structure->guarded = task_keep_reason(task, task_reason(task, "a capacity or an arc limits what fills the place"));
    judge_exhaustion(task);
    return structure;
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    if (!turn->state)
        turn->state = open_structure(task);
    Structure *structure = turn->state;
    uint64_t before = task->version;
    if (task->fired_count < task->system->move_count) {
        refute_outside_subnet(task, structure);
        refute_firings(task, structure, &turn->budget);
    }
    limit_guarded_places(task, structure);
    refute_deadlock(task);
    turn->budget.spent += 15 * task->system->size;
    return task->version == before ? ENGINE_WAITS : ENGINE_GOES_ON;
}

const Engine engine_structure = {
    .name = "structure", .answers = SEEKS_ANYTHING, .sound_for = FEATURES_ALL, .share = 6, .step = step, .close = free};
