/*
 * Sets of places whose tokens no move increases, found without a solver: the whole net, the units that the file
 * claims, and sets grown from one place by adding an input of each move that would increase them.
 */
#include "analysis/core/engine.h"
#include "base/hash.h"
#include "base/memory.h"

enum {
    ROUNDS = 4,
    TRIES_PER_SET = 12, /* times that a growing set may take back a choice */
};

typedef struct {
    Index place;
    Index move; /* that it was added for */
    uint32_t tried;
} Member;

typedef struct {
    Task *task;
    Budget *budget;
    Random random;
    bool *in_set;
    VEC(Member) members;
    Tokens total;
    Tokens *gains;     /* for each move, to the set */
    IndexVec suspects; /* includes every move with a gain */
    Index next_place;
    unsigned round;
    size_t failures; /* in a row */
} Grower;

static void count_place(Grower *grower, Index place, Tokens sign)
{
    const System *system = grower->task->system;
    const Users *users = &system->users[place];
    grower->in_set[place] = sign > 0;
    grower->total += sign * system->initial[place];
    const IndexList changers[] = {users->raisers, users->lowerers};
    for (size_t i = 0; i < COUNT_OF(changers); i++) {
        grower->budget->spent += 5 + 10 * (Ticks)changers[i].count;
        EACH (move, changers[i]) {
            Tokens change = bag_tokens(system->moves[*move].effect, place);
            /* A move that resets the place and gives to it is in both lists. */
            if ((change > 0) != (i == 0) || task_is_dead(grower->task, *move))
                continue;
            bool gained = grower->gains[*move] > 0;
            grower->gains[*move] += sign * change;
            if (!gained && grower->gains[*move] > 0)
                VEC_PUSH(grower->suspects, *move);
        }
    }
}

static void add_member(Grower *grower, Member member)
{
    VEC_PUSH(grower->members, member);
    count_place(grower, member.place, 1);
}

static Member remove_member(Grower *grower)
{
    Member member = VEC_POP(grower->members);
    count_place(grower, member.place, -1);
    return member;
}

static void empty_set(Grower *grower)
{
    while (grower->members.count > 0)
        remove_member(grower);
    grower->suspects.count = 0;
}

static Index gaining_move(Grower *grower)
{
    while (grower->suspects.count > 0 && grower->gains[VEC_LAST(grower->suspects)] <= 0)
        grower->suspects.count--;
    return grower->suspects.count > 0 ? VEC_LAST(grower->suspects) : NO_INDEX;
}

static bool record_if_invariant(Grower *grower)
{
    if (grower->members.count == 0 || gaining_move(grower) != NO_INDEX)
        return false;
    Arena scratch = {0};
    Term *terms = ARENA_NEW(&scratch, Term, grower->members.count);
    bool useful = false;
    for (size_t i = 0; i < grower->members.count; i++) {
        terms[i] = (Term){grower->members.items[i].place, 1};
        useful |= grower->total <= grower->task->ceilings[terms[i].place];
    }
    Sum sum = {0};
    if (useful && sum_of_terms(&sum, &scratch, terms, grower->members.count))
        task_add_invariant(grower->task, sum, grower->total);
    grower->budget->spent += 1500 + 60 * (Ticks)grower->members.count;
    arena_free(&scratch);
    return true;
}

/* Higher is better: a place that offsets other gains, and brings no tokens and few new gains. */
static int64_t promise_of(Grower *grower, Index place)
{
    const System *system = grower->task->system;
    const Users *users = &system->users[place];
    int64_t promise = system->initial[place] > 0 && grower->total > 0 ? -1000000 : 0;
    grower->budget->spent += 10 + 2 * (Ticks)(users->lowerers.count + users->raisers.count);
    EACH (move, users->lowerers)
        promise += grower->gains[*move] > 0 ? 4 : 0;
    EACH (move, users->raisers)
        promise += grower->gains[*move] < 0 ? 4 : grower->gains[*move] > 0 ? -1000 : -1;
    return promise + (int64_t)random_below(&grower->random, 1 + 4 * (size_t)grower->round);
}

/* `tried` has a bit for each of the move's first inputs. */
static bool offset_gain(Grower *grower, Index move, uint32_t tried)
{
    Bag effect = grower->task->system->moves[move].effect;
    size_t best = effect.count;
    int64_t best_promise = INT64_MIN;
    for (size_t i = 0; i < effect.count; i++) {
        if (effect.items[i].tokens > 0 || grower->in_set[effect.items[i].place] || (tried >> (i % 32) & 1U))
            continue;
        int64_t promise = promise_of(grower, effect.items[i].place);
        if (promise > best_promise) {
            best_promise = promise;
            best = i;
        }
    }
    if (best < effect.count)
        add_member(grower, (Member){effect.items[best].place, move, tried | 1U << (best % 32)});
    return best < effect.count;
}

static bool take_back_choice(Grower *grower)
{
    while (grower->members.count > 1) {
        Member member = remove_member(grower);
        if (offset_gain(grower, member.move, member.tried))
            return true;
    }
    return false;
}

/* Looks for a set that bounds the place better than what is known. */
static bool grow_from(Grower *grower, Index place)
{
    add_member(grower, (Member){place, NO_INDEX, 0});
    size_t tries = (size_t)TRIES_PER_SET << grower->round;
    Tokens known = grower->task->ceilings[place];
    bool found = false;
    while (!found) {
        Index move = gaining_move(grower);
        if (grower->total < known && move == NO_INDEX)
            found = record_if_invariant(grower);
        else if (grower->total < known && offset_gain(grower, move, 0))
            continue;
        else if (tries-- == 0 || !take_back_choice(grower))
            break;
    }
    empty_set(grower);
    return found;
}

static void try_whole_net(Grower *grower)
{
    for (Index place = 0; place < grower->task->system->place_count; place++)
        add_member(grower, (Member){place, NO_INDEX, 0});
    record_if_invariant(grower);
    empty_set(grower);
}

static void try_units(Grower *grower, const Claims *claims)
{
    EACH (first, claims->units) {
        for (const Unit *unit = first; unit && first->places.count > 0 && budget_spend(grower->budget, 5);) {
            EACH (place, unit->places)
                add_member(grower, (Member){*place, NO_INDEX, 0});
            if (record_if_invariant(grower))
                break;
            unit = unit->parent == NO_INDEX ? NULL : &claims->units.items[unit->parent];
        }
        empty_set(grower);
    }
}

static bool could_be_lower(const Task *task, Index place)
{
    return task->ceilings[place] > 1 && task->ceilings[place] > task->system->initial[place];
}

static Grower *open_grower(Turn *turn)
{
    const System *system = turn->task->system;
    Grower *grower = NEW(Grower, 1);
    *grower = (Grower){.task = turn->task, .budget = &turn->budget};
    grower->in_set = NEW(bool, system->place_count);
    grower->gains = NEW(Tokens, system->move_count);
    turn_extend(turn, 300 * system->size);
    if (turn->task->hints)
        try_units(grower, turn->task->hints);
    try_whole_net(grower);
    return grower;
}

static Progress step(Turn *turn)
{
    if (!turn->state)
        turn->state = open_grower(turn);
    Grower *grower = turn->state;
    grower->budget = &turn->budget;
    while (budget_spend(&turn->budget, 2)) {
        if (grower->next_place == turn->task->system->place_count) {
            grower->next_place = 0;
            if (++grower->round == ROUNDS)
                return ENGINE_DONE;
        } else if (could_be_lower(turn->task, grower->next_place++)) {
            grower->failures = grow_from(grower, grower->next_place - 1) ? 0 : grower->failures + 1;
        }
    }
    turn->share = grower->failures > 20 ? 1 : 8;
    return ENGINE_GOES_ON;
}

static void close_grower(void *state)
{
    Grower *grower = state;
    free(grower->in_set);
    free(grower->gains);
    VEC_FREE(grower->members);
    VEC_FREE(grower->suspects);
    free(grower);
}

const Engine engine_invariants = {.name = "invariants",
                                  .answers = SEEKS_GOAL | SEEKS_BOUNDED,
                                  .sound_for = FEATURES_ALL & ~FEATURE_HUGE_NUMBERS,
                                  .share = 8,
                                  .step = step,
                                  .close = close_grower};
