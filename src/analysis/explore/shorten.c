#include "analysis/explore/shorten.h"

#include "analysis/core/schedule.h"
#include "analysis/explore/fatal_steps.h"
#include "base/checked.h"
#include "base/hash.h"
#include "base/memory.h"

#include <string.h>

enum {
    SEARCH_TICKS = 150000,
    SEARCH_TICKS_BY_SIZE = 50,
    DROPPING_TICKS = 1500000,
};

typedef struct {
    const System *system;
    const Condition *condition;
    bool at_deadlock;
    IndexVec run;
    IndexVec trial;
    Tokens *marking; /* scratch */
} Shortening;

static void copy_run(IndexVec *to, IndexList from)
{
    to->count = 0;
    VEC_RESERVE(*to, from.count);
    EACH (step, from)
        to->items[to->count++] = *step;
}

static void reset_marking(Shortening *shortening, const Tokens *marking)
{
    memcpy(shortening->marking, marking, shortening->system->place_count * sizeof(Tokens));
}

static bool meets_goal(const Shortening *shortening)
{
    return condition_holds(shortening->condition, shortening->marking) &&
           (!shortening->at_deadlock || system_is_deadlock(shortening->system, shortening->marking));
}

static bool try_step(Shortening *shortening, Index step)
{
    return system_enables(shortening->system, shortening->marking, step) &&
           move_apply(&shortening->system->moves[step], shortening->marking);
}

/* Every shortcut is a guess until it has been played through here. */
static void adopt_trial_if_good(Shortening *shortening)
{
    if (shortening->trial.count >= shortening->run.count)
        return;
    reset_marking(shortening, shortening->system->initial);
    EACH (step, shortening->trial) {
        if (!try_step(shortening, *step))
            return;
    }
    if (meets_goal(shortening))
        copy_run(&shortening->run, index_list(shortening->trial));
}

static uint64_t hash_after(const Move *move, Tokens *marking, uint64_t hash)
{
    EACH (place, move->resets)
        hash -= (uint64_t)marking[*place] * hash_mix(*place + 1ULL);
    EACH (change, move->changes)
        hash += (uint64_t)change->tokens * hash_mix(change->place + 1ULL);
    move_apply(move, marking);
    return hash;
}

/* From each marking, goes on from the last time that the run passes it. */
static void cut_cycles(Shortening *shortening)
{
    size_t length = shortening->run.count;
    size_t slot_count = 4;
    while (slot_count < 2 * length + 2)
        slot_count *= 2;
    uint64_t *hashes = NEW(uint64_t, length + 1);
    Index *last_after = NEW(Index, slot_count);
    Index *slot_of = NEW(Index, length + 1);
    reset_marking(shortening, shortening->system->initial);
    for (Index i = 0; i <= length; i++) {
        if (i > 0)
            hashes[i] = hash_after(&shortening->system->moves[shortening->run.items[i - 1]], shortening->marking,
                                   hashes[i - 1]);
        size_t slot = hash_mix(hashes[i]) & (slot_count - 1);
        while (last_after[slot] && hashes[last_after[slot] - 1] != hashes[i])
            slot = (slot + 1) & (slot_count - 1);
        last_after[slot] = i + 1;
        slot_of[i] = (Index)slot;
    }
    shortening->trial.count = 0;
    for (size_t i = last_after[slot_of[0]] - 1; i < length; i = last_after[slot_of[i + 1]] - 1)
        VEC_PUSH(shortening->trial, shortening->run.items[i]);
    free(hashes);
    free(last_after);
    free(slot_of);
    adopt_trial_if_good(shortening);
}

static void require_for(const Condition *condition, const Tokens *marking, Tokens *required)
{
    EACH (term, condition->sum) {
        Tokens tokens = condition->sum.count == 1 ? condition->least : marking[term->place];
        if (term->factor > 0)
            required[term->place] = max_i64(required[term->place], tokens);
    }
    EACH (part, condition->parts) {
        if (!condition_holds(*part, marking))
            continue;
        require_for(*part, marking, required);
        if (condition->kind == CONDITION_ANY)
            return;
    }
}

/* Turns what is required after the move into what is required before it. */
static void require_before(const Move *move, Tokens *required)
{
    EACH (change, move->changes)
        required[change->place] = max_i64(0, required[change->place] - change->tokens);
    EACH (need, move->needs)
        required[need->place] = max_i64(required[need->place], need->tokens);
}

/* Undoes the move. Returns whether the marking before it still has what is required. */
static bool is_spare(const Move *move, Tokens *marking, const Tokens *required)
{
    bool spare = true;
    EACH (change, move->changes) {
        marking[change->place] -= change->tokens;
        spare &= marking[change->place] >= required[change->place];
    }
    return spare;
}

/* Goes backwards and keeps only the steps whose tokens a later step or the goal requires. */
static void keep_causes(Shortening *shortening)
{
    const System *system = shortening->system;
    Tokens *required = NEW(Tokens, system->place_count);
    reset_marking(shortening, system->initial);
    EACH (step, shortening->run)
        move_apply(&system->moves[*step], shortening->marking);
    require_for(shortening->condition, shortening->marking, required);
    IndexVec backwards = {0};
    for (size_t i = shortening->run.count; i-- > 0;) {
        const Move *move = &system->moves[shortening->run.items[i]];
        if (is_spare(move, shortening->marking, required))
            continue;
        VEC_PUSH(backwards, shortening->run.items[i]);
        require_before(move, required);
    }
    shortening->trial.count = 0;
    while (backwards.count > 0)
        VEC_PUSH(shortening->trial, VEC_POP(backwards));
    VEC_FREE(backwards);
    free(required);
    adopt_trial_if_good(shortening);
}

/* Leaves out each step in turn, with the later ones that then cannot fire, and sees if the goal is still met. */
static void drop_steps(Shortening *shortening, Budget *budget)
{
    const System *system = shortening->system;
    IndexVec *run = &shortening->run;
    Ticks step_ticks = 12 + (system->features & FEATURE_PRIORITIES ? 3 * (Ticks)system->move_count : 0);
    Tokens *before = system_initial_marking(system);
    size_t kept = 0;
    while (kept < run->count && budget_spend(budget, step_ticks * (Ticks)(run->count - kept) + system->size)) {
        reset_marking(shortening, before);
        shortening->trial.count = 0;
        bool fits = true;
        for (size_t i = kept + 1; i < run->count && fits; i++) {
            if (system_enables(system, shortening->marking, run->items[i])) {
                fits = move_apply(&system->moves[run->items[i]], shortening->marking);
                VEC_PUSH(shortening->trial, run->items[i]);
            }
        }
        if (fits && meets_goal(shortening)) {
            run->count = kept;
            EACH (step, shortening->trial)
                run->items[run->count++] = *step;
        } else {
            move_apply(&system->moves[run->items[kept++]], before);
        }
    }
    free(before);
}

/* A task on the same system that runs one engine briefly. */
static Task *open_brief_task(const Task *task, Workspace *workspace, const char *engine)
{
    *workspace = (Workspace){.limit = SEARCH_TICKS + SEARCH_TICKS_BY_SIZE * task->system->size,
                             .deadline = task->workspace->deadline,
                             .memory_limit = task->workspace->memory_limit,
                             .only_engine = engine};
    return task_open(workspace, task->system);
}

static void search_for_shortest(Shortening *shortening, const Task *task)
{
    Workspace workspace;
    Task *brief = open_brief_task(task, &workspace, "search");
    Goal *goal = task_add_goal(brief, shortening->condition, shortening->at_deadlock);
    goal->asked = true;
    schedule_advance(brief, INT64_MAX);
    if (goal->state == GOAL_REACHED && goal->run.count < shortening->run.count)
        copy_run(&shortening->run, index_list(goal->run));
    task_close(brief);
}

IndexVec shorten_run(Task *task, const Condition *condition, bool at_deadlock, IndexList run)
{
    const System *system = task->system;
    Shortening shortening = {system, condition, at_deadlock, {0}, {0}, system_initial_marking(system)};
    copy_run(&shortening.run, run);
    if (run.count > 1 && !deadline_passed(task->workspace->deadline)) {
        if (!at_deadlock && !(system->features & (FEATURE_RESETS | FEATURE_HUGE_NUMBERS)))
            keep_causes(&shortening);
        cut_cycles(&shortening);
        Budget budget = budget_of(DROPPING_TICKS, task->workspace->deadline);
        drop_steps(&shortening, &budget);
        search_for_shortest(&shortening, task);
    }
    VEC_FREE(shortening.trial);
    free(shortening.marking);
    return shortening.run;
}

static Property copy_property(const Property *property)
{
    Property copy = *property;
    copy.run = (IndexVec){0};
    copy_run(&copy.run, index_list(property->run));
    return copy;
}

static void try_engine(Task *task, PropertyId id, const char *engine, Property *best)
{
    Workspace workspace;
    Task *brief = open_brief_task(task, &workspace, engine);
    if (task->finals)
        task_set_finals(brief, task->finals, condition_constant(false), task->finals_are_dead);
    const Property *found = &brief->properties[id];
    brief->properties[id].asked = true;
    schedule_advance(brief, INT64_MAX);
    if (found->has_run && (!best->has_run || found->run.count < best->run.count)) {
        VEC_FREE(best->run);
        *best = copy_property(found);
        if (best->reason.why)
            best->reason.why = arena_text(&task->arena, best->reason.why);
    }
    task_close(brief);
}

/* Any run to the same marking loses the same. */
static void shorten_loss(Task *task, PropertyId id, Property *failure)
{
    const System *system = task->system;
    Arena arena = {0};
    Tokens *marking = ARENA_COPY(&arena, Tokens, system->initial, system->place_count);
    EACH (step, failure->run)
        move_apply(&system->moves[*step], marking);
    const Condition *same = condition_marking(&arena, marking, system->place_count);
    IndexVec shorter = shorten_run(task, same, false, index_list(failure->run));
    VEC_FREE(failure->run);
    failure->run = shorter;
    arena_free(&arena);
    fatal_steps_keep(task, id, failure);
}

/* The least marking from which the steps can fire, in a plain system. */
static const Condition *enabling(Arena *arena, const System *system, IndexList steps)
{
    Tokens *required = ARENA_NEW(arena, Tokens, system->place_count);
    for (size_t i = steps.count; i-- > 0;) {
        const Move *move = &system->moves[steps.items[i]];
        require_before(move, required);
    }
    Conditions parts = {0};
    for (Index place = 0; place < system->place_count; place++)
        VEC_PUSH(parts, condition_at_least(arena, place, required[place]));
    return condition_join(arena, CONDITION_ALL, &parts);
}

/* In a plain system a loop does the same wherever it can start. */
IndexVec shorten_way_to_loop(Task *task, IndexList run, size_t loop_length)
{
    Arena arena = {0};
    IndexList way = {run.items, run.count - loop_length};
    IndexList loop = {way.items + way.count, loop_length};
    IndexVec shorter = {0};
    if (task->system->features == FEATURES_NONE)
        shorter = shorten_run(task, enabling(&arena, task->system, loop), false, way);
    else
        copy_run(&shorter, way);
    EACH (step, loop)
        VEC_PUSH(shorter, *step);
    arena_free(&arena);
    return shorter;
}

Property shorten_failure(Task *task, PropertyId property)
{
    Property best = copy_property(&task->properties[property]);
    if (!best.has_run || best.run.count > 1)
        try_engine(task, property, "search", &best);
    if (!best.has_run)
        try_engine(task, property, "walk", &best);
    if (best.run.count > 1 && (SEEKS_RETURN & (1U << property)) && !deadline_passed(task->workspace->deadline))
        shorten_loss(task, property, &best);
    if (best.loop_length > 0) {
        IndexVec shorter = shorten_way_to_loop(task, index_list(best.run), best.loop_length);
        VEC_FREE(best.run);
        best.run = shorter;
    }
    return best;
}
