#include "analysis/core/closure.h"

#include "base/memory.h"

typedef struct {
    const Task *task;
    bool *places;
    bool *moves;
    IndexVec pending;
} Spread;

static void spread_through(Spread *spread, Index move)
{
    if (task_is_dead(spread->task, move))
        return;
    spread->moves[move] = true;
    EACH (change, spread->task->system->moves[move].changes) {
        if (change->tokens > 0 && !spread->places[change->place]) {
            spread->places[change->place] = true;
            VEC_PUSH(spread->pending, change->place);
        }
    }
}

void closure_from(const Task *task, const Tokens *marking, bool *places, bool *moves)
{
    for (size_t move = 0; move < task->system->move_count; move++)
        moves[move] = true;
    closure_within(task, marking, places, moves);
}

void closure_within(const Task *task, const Tokens *marking, bool *places, bool *moves)
{
    const System *system = task->system;
    Spread spread = {task, places, moves, {0}};
    size_t *lacking = NEW(size_t, system->move_count);
    for (Index place = 0; place < system->place_count; place++) {
        places[place] = marking[place] > 0;
        if (places[place])
            VEC_PUSH(spread.pending, place);
    }
    for (Index move = 0; move < system->move_count; move++) {
        lacking[move] = moves[move] ? system->moves[move].needs.count : SIZE_MAX;
        moves[move] = false;
        if (lacking[move] == 0)
            spread_through(&spread, move);
    }
    while (spread.pending.count > 0) {
        IndexList needers = system->users[VEC_POP(spread.pending)].needers;
        EACH (move, needers) {
            if (--lacking[*move] == 0)
                spread_through(&spread, *move);
        }
    }
    VEC_FREE(spread.pending);
    free(lacking);
}

/* Whether the place has a token just after the move has fired. */
static bool move_leaves_token(const Move *move, Index place)
{
    Tokens before = move_resets(move, place) ? 0 : bag_tokens(move->needs, place);
    return before + bag_tokens(move->changes, place) > 0;
}

typedef struct {
    const Task *task;
    bool *places;
    size_t *refills; /* for each move: the places of the set that it leaves a token in */
    IndexVec dropped;
} Shrinking;

static void drop(Shrinking *shrinking, Index place)
{
    if (shrinking->places[place]) {
        shrinking->places[place] = false;
        VEC_PUSH(shrinking->dropped, place);
    }
}

static void drop_inputs(Shrinking *shrinking, Index move)
{
    if (task_is_dead(shrinking->task, move))
        return;
    const Move *of = &shrinking->task->system->moves[move];
    EACH (change, of->changes) {
        if (change->tokens < 0)
            drop(shrinking, change->place);
    }
    EACH (place, of->resets)
        drop(shrinking, *place);
}

/* Counts the place for, or takes it back from, each move that leaves a token in it. */
static void count_refills(Shrinking *shrinking, Index place, bool adding)
{
    const System *system = shrinking->task->system;
    const IndexList lists[] = {system->users[place].raisers, system->users[place].needers};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        EACH (move, lists[i]) {
            if (i > 0 && !move_leaves_token(&system->moves[*move], place))
                continue;
            if (adding)
                shrinking->refills[*move]++;
            else if (--shrinking->refills[*move] == 0)
                drop_inputs(shrinking, *move);
        }
    }
}

size_t closure_trap_within(const Task *task, bool *places)
{
    const System *system = task->system;
    Shrinking shrinking = {.task = task, .refills = NEW(size_t, system->move_count)};
    shrinking.places = places;
    size_t size = 0;
    for (Index place = 0; place < system->place_count; place++) {
        if (places[place]) {
            count_refills(&shrinking, place, true);
            size++;
        }
    }
    for (Index move = 0; move < system->move_count; move++) {
        if (shrinking.refills[move] == 0)
            drop_inputs(&shrinking, move);
    }
    for (; shrinking.dropped.count > 0; size--)
        count_refills(&shrinking, VEC_POP(shrinking.dropped), false);
    VEC_FREE(shrinking.dropped);
    free(shrinking.refills);
    return size;
}

/* A place of the greatest trap that the move leaves a token in, from the small trap if it can be. */
static Index refilled_place(const Move *move, const bool *greatest, const bool *small)
{
    const Bag candidates[] = {move->changes, move->needs};
    Index found = NO_INDEX;
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        EACH (entry, candidates[i]) {
            if (greatest[entry->place] && move_leaves_token(move, entry->place) &&
                (found == NO_INDEX || small[entry->place]))
                found = entry->place;
        }
    }
    return found;
}

Sum closure_marked_trap(const Task *task, bool *allowed, Arena *arena)
{
    const System *system = task->system;
    closure_trap_within(task, allowed);
    bool *small = NEW(bool, system->place_count);
    Terms terms = {0};
    for (Index place = 0; place < system->place_count && terms.count == 0; place++) {
        if (allowed[place] && system->initial[place] > 0) {
            small[place] = true;
            VEC_PUSH(terms, (Term){place, 1});
        }
    }
    for (size_t i = 0; i < terms.count; i++) {
        EACH (move, system->users[terms.items[i].place].lowerers) {
            Index place = task_is_dead(task, *move) ? NO_INDEX : refilled_place(&system->moves[*move], allowed, small);
            if (place != NO_INDEX && !small[place]) {
                small[place] = true;
                VEC_PUSH(terms, (Term){place, 1});
            }
        }
    }
    Sum sum = {0};
    sum_of_terms(&sum, arena, terms.items, terms.count);
    VEC_FREE(terms);
    free(small);
    return sum;
}
