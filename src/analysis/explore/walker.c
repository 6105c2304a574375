#include "analysis/explore/walker.h"

#include "base/memory.h"

#include <string.h>

enum {
    LONGEST_RUN = 16 * 1000 * 1000,
    FIRING_TICKS = 25,
    CHANGE_TICKS = 8,
    CHECK_TICKS = 14,
};

static Index *sleepers_for_more(Walker *walker, Index place)
{
    return &walker->sleepers[2 * (size_t)place];
}

static Index *sleepers_for_fewer(Walker *walker, Index place)
{
    return &walker->sleepers[2 * (size_t)place + 1];
}

/* The list in which the move should sleep, or null when it has concession. */
static inline Index *bed_for(Walker *walker, const Move *move)
{
    walker->budget->spent += CHECK_TICKS + (Ticks)move->needs.count;
    EACH (need, move->needs) {
        if (walker->marking[need->place] < need->tokens)
            return sleepers_for_more(walker, need->place);
    }
    EACH (limit, move->limits) {
        if (walker->marking[limit->place] >= limit->tokens)
            return sleepers_for_fewer(walker, limit->place);
    }
    return NULL;
}

static inline bool falls_asleep(Walker *walker, Index move)
{
    Index *bed = bed_for(walker, &walker->task->system->moves[move]);
    if (!bed)
        return false;
    walker->next_sleeper[move] = *bed;
    *bed = move;
    return true;
}

static inline void rouse(Walker *walker, Index move)
{
    if (falls_asleep(walker, move))
        return;
    walker->awake.items[walker->awake.count++] = move;
    Task *task = walker->task;
    if ((task->seeks & SEEKS_FIRING) && !(task->system->features & FEATURE_PRIORITIES))
        task_see_enabled(task, move);
}

static inline void rouse_all(Walker *walker, Index *bed)
{
    Index move = *bed;
    *bed = NO_INDEX;
    while (move != NO_INDEX) {
        Index next = walker->next_sleeper[move];
        rouse(walker, move);
        move = next;
    }
}

void walker_tidy(Walker *walker)
{
    size_t kept = 0;
    EACH (move, walker->awake) {
        if (!falls_asleep(walker, *move))
            walker->awake.items[kept++] = *move;
    }
    walker->awake.count = kept;
}

static void find_top_priority(Walker *walker)
{
    const Move *moves = walker->task->system->moves;
    walker_tidy(walker);
    walker->top_priority = INT32_MIN;
    EACH (move, walker->awake) {
        if (moves[*move].priority > walker->top_priority)
            walker->top_priority = moves[*move].priority;
    }
    EACH (move, walker->awake) {
        if (moves[*move].priority == walker->top_priority)
            task_see_enabled(walker->task, *move);
    }
}

static void note_peak(Walker *walker, PendingPeak peak)
{
    EACH (pending, walker->peaks) {
        if (pending->goal == peak.goal) {
            *pending = peak;
            return;
        }
    }
    VEC_PUSH(walker->peaks, peak);
}

static void report_goals(Walker *walker)
{
    Tokens value = 0;
    for (Goal *goal; (goal = monitor_poll(&walker->monitor, walker->marking, &value));) {
        walker->budget->spent += 20 + 2 * (Ticks)(goal->sum.count + walker->monitor.roots.count);
        if (goal->is_peak)
            note_peak(walker, (PendingPeak){goal, walker->run.count, value});
        else
            task_reach(walker->task, goal, index_list(walker->run), 0);
    }
}

static inline void arrive(Walker *walker)
{
    walker->is_sound = true;
    if (walker->task->system->features & FEATURE_PRIORITIES)
        find_top_priority(walker);
    if (walker->monitor.holding > 0)
        report_goals(walker);
}

static inline void set_tokens(Walker *walker, Index place, Tokens tokens)
{
    walker->budget->spent += CHANGE_TICKS + monitor_change(&walker->monitor, place, tokens - walker->marking[place]);
    walker->marking[place] = tokens;
}

bool walker_fire(Walker *walker, Index move)
{
    const Move *fired = &walker->task->system->moves[move];
    walker->is_sound = false;
    if (walker->run.count >= LONGEST_RUN)
        return false;
    EACH (place, fired->resets)
        set_tokens(walker, *place, 0);
    EACH (change, fired->changes) {
        if (change->tokens > TOKENS_LIMIT - walker->marking[change->place])
            return false;
        set_tokens(walker, change->place, walker->marking[change->place] + change->tokens);
    }
    /* Only now is the marking whole. Waking earlier would see moves enabled that never are. */
    EACH (place, fired->resets)
        rouse_all(walker, sleepers_for_fewer(walker, *place));
    EACH (change, fired->changes) {
        Index place = change->place;
        rouse_all(walker, change->tokens > 0 ? sleepers_for_more(walker, place) : sleepers_for_fewer(walker, place));
    }
    VEC_PUSH(walker->run, move);
    walker->budget->spent += FIRING_TICKS;
    arrive(walker);
    return true;
}

static size_t position_to_try(Walker *walker, Pick pick)
{
    size_t count = walker->awake.count;
    if (pick == PICK_ANY)
        return random_below(&walker->random, count);
    return count - 1 - random_below(&walker->random, count < 3 ? count : 3);
}

Index walker_pick(Walker *walker, Pick pick)
{
    const Move *moves = walker->task->system->moves;
    while (walker->awake.count > 0) {
        size_t position = position_to_try(walker, pick);
        Index move = walker->awake.items[position];
        if (falls_asleep(walker, move))
            walker->awake.items[position] = VEC_POP(walker->awake);
        else if (moves[move].priority >= walker->top_priority)
            return move;
        else
            pick = PICK_ANY;
    }
    task_see_deadlock(walker->task, index_list(walker->run), walker->marking);
    return NO_INDEX;
}

void walker_end_turn(Walker *walker)
{
    EACH (peak, walker->peaks) {
        task_reach(walker->task, peak->goal, (IndexList){walker->run.items, peak->length}, peak->value);
        walker->budget->spent += (Ticks)peak->length;
    }
    walker->peaks.count = 0;
}

void walker_restart(Walker *walker)
{
    const System *system = walker->task->system;
    walker_end_turn(walker);
    walker->run.count = 0;
    walker->awake.count = 0;
    for (Index place = 0; place < system->place_count; place++) {
        if (walker->marking[place] != system->initial[place])
            set_tokens(walker, place, system->initial[place]);
    }
    memset(walker->sleepers, 0xFF, 2 * system->place_count * sizeof(Index));
    for (Index move = 0; move < system->move_count; move++)
        rouse(walker, move);
    walker->budget->spent += 50 + 2 * (Ticks)system->place_count;
    arrive(walker);
}

void walker_begin_turn(Walker *walker, Budget *budget)
{
    walker->budget = budget;
    if (walker->monitor_version == walker->task->version)
        return;
    bool first = walker->monitor_version == 0;
    walker->monitor_version = walker->task->version;
    budget->spent += monitor_reset(&walker->monitor, walker->task, walker->marking);
    if (first)
        walker_restart(walker);
}

void walker_open(Walker *walker, Task *task, uint64_t seed)
{
    const System *system = task->system;
    *walker = (Walker){.task = task,
                       .random = {seed},
                       .marking = system_initial_marking(system),
                       .next_sleeper = NEW(Index, system->move_count),
                       .sleepers = NEW(Index, 2 * system->place_count),
                       .top_priority = INT32_MIN};
    VEC_RESERVE(walker->awake, system->move_count);
}

void walker_close(Walker *walker)
{
    free(walker->marking);
    free(walker->next_sleeper);
    free(walker->sleepers);
    VEC_FREE(walker->run);
    VEC_FREE(walker->awake);
    VEC_FREE(walker->peaks);
    monitor_free(&walker->monitor);
}
