#include "analysis/explore/stubborn.h"

#include "base/memory.h"

#include <string.h>

enum {
    SEEDS_TRIED = 6,
};

void stubborn_open(Stubborn *stubborn, const Task *task)
{
    *stubborn = (Stubborn){.task = task,
                           .move_stamps = NEW(uint32_t, task->system->move_count),
                           .users_stamps = NEW(uint32_t, USERS_KINDS * task->system->place_count)};
    VEC_RESERVE(stubborn->pending, task->system->move_count);
}

void stubborn_close(Stubborn *stubborn)
{
    free(stubborn->move_stamps);
    free(stubborn->users_stamps);
    VEC_FREE(stubborn->pending);
    VEC_FREE(stubborn->members);
    VEC_FREE(stubborn->best);
}

static void start_set(Stubborn *stubborn)
{
    const System *system = stubborn->task->system;
    if (++stubborn->stamp == 0) {
        memset(stubborn->move_stamps, 0, system->move_count * sizeof(uint32_t));
        memset(stubborn->users_stamps, 0, USERS_KINDS * system->place_count * sizeof(uint32_t));
        stubborn->stamp = 1;
    }
    stubborn->pending.count = stubborn->members.count = 0;
}

static inline IndexList users_of(const Stubborn *stubborn, Index place, UsersKind kind)
{
    const Users *users = &stubborn->task->system->users[place];
    if (kind == USERS_NEEDERS || kind == USERS_LIMITERS)
        return kind == USERS_NEEDERS ? users->needers : users->limiters;
    return kind == USERS_RAISERS ? users->raisers : users->lowerers;
}

static inline uint32_t *users_stamp(const Stubborn *stubborn, Index place, UsersKind kind)
{
    return &stubborn->users_stamps[(size_t)place * USERS_KINDS + kind];
}

static inline void add_move(Stubborn *stubborn, Index move)
{
    if (stubborn->move_stamps[move] != stubborn->stamp) {
        stubborn->move_stamps[move] = stubborn->stamp;
        stubborn->pending.items[stubborn->pending.count++] = move;
    }
}

static inline void add_users(Stubborn *stubborn, Index place, UsersKind kind)
{
    if (*users_stamp(stubborn, place, kind) == stubborn->stamp)
        return;
    *users_stamp(stubborn, place, kind) = stubborn->stamp;
    IndexList users = users_of(stubborn, place, kind);
    stubborn->budget->spent += 4 + 2 * (Ticks)users.count;
    EACH (move, users)
        add_move(stubborn, *move);
}

static inline size_t cost_of_users(const Stubborn *stubborn, Index place, UsersKind kind)
{
    return *users_stamp(stubborn, place, kind) == stubborn->stamp ? 0 : users_of(stubborn, place, kind).count;
}

static void add_disablers(Stubborn *stubborn, const Move *move)
{
    EACH (need, move->needs)
        add_users(stubborn, need->place, USERS_LOWERERS);
    EACH (limit, move->limits)
        add_users(stubborn, limit->place, USERS_RAISERS);
}

/* Returns false when the move is enabled. */
static inline bool add_menders(Stubborn *stubborn, const Move *move)
{
    Index scapegoat = NO_INDEX;
    UsersKind kind = USERS_RAISERS;
    size_t least = SIZE_MAX;
    EACH (need, move->needs) {
        size_t cost =
            stubborn->marking[need->place] < need->tokens ? cost_of_users(stubborn, need->place, kind) : SIZE_MAX;
        if (cost == 0)
            return true;
        scapegoat = cost < least ? need->place : scapegoat;
        least = cost < least ? cost : least;
    }
    EACH (limit, move->limits) {
        if (stubborn->marking[limit->place] >= limit->tokens &&
            cost_of_users(stubborn, limit->place, USERS_LOWERERS) < least) {
            least = cost_of_users(stubborn, limit->place, USERS_LOWERERS);
            scapegoat = limit->place;
            kind = USERS_LOWERERS;
        }
    }
    if (scapegoat != NO_INDEX)
        add_users(stubborn, scapegoat, kind);
    return scapegoat != NO_INDEX;
}

/* Returns false as soon as the set has `too_many` enabled moves. */
static bool close_set(Stubborn *stubborn, bool strong, size_t too_many)
{
    for (size_t next = 0; next < stubborn->pending.count; next++) {
        Index index = stubborn->pending.items[next];
        const Move *move = &stubborn->task->system->moves[index];
        stubborn->budget->spent += 9 + 2 * (Ticks)move->needs.count;
        if (add_menders(stubborn, move))
            continue;
        VEC_PUSH(stubborn->members, index);
        if (stubborn->members.count >= too_many)
            return false;
        EACH (change, move->changes)
            add_users(stubborn, change->place, change->tokens < 0 ? USERS_NEEDERS : USERS_LIMITERS);
        if (strong)
            add_disablers(stubborn, move);
    }
    return true;
}

/* One failing part of an "and" is enough, and the one with the fewest helpers gives the smallest set. */
static size_t count_helpers(const Stubborn *stubborn, const Condition *condition, const Condition **chosen)
{
    size_t count = condition->kind == CONDITION_ALL ? SIZE_MAX : 0;
    EACH (term, condition->sum)
        count += cost_of_users(stubborn, term->place, term->factor > 0 ? USERS_RAISERS : USERS_LOWERERS);
    EACH (part, condition->parts) {
        if (condition->kind == CONDITION_ALL && condition_holds(*part, stubborn->marking))
            continue;
        size_t own = count_helpers(stubborn, *part, NULL);
        if (condition->kind == CONDITION_ANY) {
            count += own;
        } else if (own < count) {
            count = own;
            if (chosen)
                *chosen = *part;
        }
    }
    return count;
}

static void add_helpers(Stubborn *stubborn, const Condition *condition)
{
    if (condition->kind == CONDITION_ALL) {
        const Condition *chosen = condition_constant(false);
        stubborn->budget->spent += 6 * (Ticks)condition->size;
        count_helpers(stubborn, condition, &chosen);
        condition = chosen;
    }
    EACH (term, condition->sum)
        add_users(stubborn, term->place, term->factor > 0 ? USERS_RAISERS : USERS_LOWERERS);
    EACH (part, condition->parts)
        add_helpers(stubborn, *part);
}

IndexList stubborn_for_condition(Stubborn *stubborn, const Tokens *marking, IndexList enabled,
                                 const Condition *condition, Budget *budget)
{
    stubborn->marking = marking;
    stubborn->budget = budget;
    if (enabled.count <= 1)
        return enabled;
    start_set(stubborn);
    add_helpers(stubborn, condition);
    return close_set(stubborn, false, enabled.count) ? index_list(stubborn->members) : enabled;
}

/* How many moves the first step of closing would bring in. */
static size_t rivals_of(const System *system, const Move *move)
{
    size_t rivals = 0;
    EACH (need, move->needs)
        rivals += system->users[need->place].needers.count - 1;
    return rivals + move->limits.count;
}

static size_t calmest_position(const Stubborn *stubborn, IndexList enabled)
{
    const System *system = stubborn->task->system;
    size_t calmest = 0;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < enabled.count && fewest > 0; i++) {
        size_t rivals = rivals_of(system, &system->moves[enabled.items[i]]);
        stubborn->budget->spent += 6;
        calmest = rivals < fewest ? i : calmest;
        fewest = rivals < fewest ? rivals : fewest;
    }
    return calmest;
}

IndexList stubborn_for_deadlock(Stubborn *stubborn, const Tokens *marking, IndexList enabled, bool strong,
                                Budget *budget)
{
    stubborn->marking = marking;
    stubborn->budget = budget;
    if (enabled.count <= 1)
        return enabled;
    IndexList best = enabled;
    size_t first = calmest_position(stubborn, enabled);
    size_t seeds = enabled.count < SEEDS_TRIED ? enabled.count : SEEDS_TRIED;
    for (size_t i = 0; i < seeds && best.count > 1; i++) {
        Index seed = enabled.items[(first + i * enabled.count / seeds) % enabled.count];
        start_set(stubborn);
        add_move(stubborn, seed);
        add_disablers(stubborn, &stubborn->task->system->moves[seed]);
        if (close_set(stubborn, strong, best.count)) {
            IndexVec spare = stubborn->best;
            stubborn->best = stubborn->members;
            stubborn->members = spare;
            best = index_list(stubborn->best);
        }
    }
    return best;
}
