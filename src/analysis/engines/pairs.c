/*
 * The least fixed point over pairs of places that may be marked together (after Kovalyov and Esparza, "A polynomial
 * algorithm to compute the concurrency relation of free-choice signal transition graphs").
 *
 * A move may fire if the places that it needs are pairwise together. Then each place that it fills is together with
 * the others that it fills, and with every place that is together with all that it needs and is not emptied. A place
 * that is filled while it may be marked is "crowded": it may hold any number. By induction on runs, nothing outside
 * the fixed point happens, whatever limits and priorities forbid besides.
 */
#include "analysis/core/engine.h"
#include "base/memory.h"

#include <string.h>

enum {
    MOST_PLACES = 30000,
    /* The pairs of a larger set of places are not looked at one by one. */
    MOST_COMPARED = 2000,
};

typedef struct {
    Task *task;
    Budget *budget;
    size_t held_memory;
    Pairs pairs;
    bool *crowded;
    bool *may_fire;
    bool *queued;
    IndexVec queue;
    size_t next;        /* in the queue */
    Word *stale_blocks; /* a bit for each square of 64 by 64 whose mirror image may lack some of its pairs */
    Word *survivors;    /* scratch, one row */
} Fixpoint;

static void wake_needers(Fixpoint *fixpoint, Index place)
{
    IndexList needers = fixpoint->task->system->users[place].needers;
    fixpoint->budget->spent += 3 + (Ticks)needers.count;
    EACH (move, needers) {
        if (!fixpoint->queued[*move]) {
            fixpoint->queued[*move] = true;
            VEC_PUSH(fixpoint->queue, *move);
        }
    }
}

static void crowd(Fixpoint *fixpoint, Index place)
{
    if (!fixpoint->crowded[place] && fixpoint->task->ceilings[place] > 1) {
        fixpoint->crowded[place] = true;
        wake_needers(fixpoint, place);
    }
}

static void add_to_row(Fixpoint *fixpoint, Index place, const Word *others)
{
    size_t words = fixpoint->pairs.words;
    Word *row = pairs_row(&fixpoint->pairs, place);
    bool grew = false;
    for (size_t word = 0; word < words; word++) {
        if (others[word] & ~row[word]) {
            row[word] |= others[word];
            bits_add(fixpoint->stale_blocks, place / 64 * words + word);
            grew = true;
        }
    }
    fixpoint->budget->spent += 10 + (Ticks)words;
    if (grew)
        wake_needers(fixpoint, place);
}

/* Leaves in `survivors` the places that may be marked while the move is enabled. Returns false if it never is. */
static bool find_companions(Fixpoint *fixpoint, const Move *move)
{
    size_t words = fixpoint->pairs.words;
    Word *survivors = fixpoint->survivors;
    fixpoint->budget->spent += 20;
    EACH (need, move->needs) {
        if (!pairs_allow(&fixpoint->pairs, move->needs.items[0].place, need->place) ||
            (need->tokens > 1 && !fixpoint->crowded[need->place]))
            return false;
    }
    memset(survivors, 0xFF, words * sizeof(Word));
    EACH (need, move->needs) {
        const Word *row = pairs_row(&fixpoint->pairs, need->place);
        for (size_t word = 0; word < words; word++)
            survivors[word] &= row[word];
        fixpoint->budget->spent += 10 + (Ticks)words / 2;
    }
    EACH (need, move->needs) {
        if (!bits_has(survivors, need->place))
            return false;
    }
    return true;
}

static void fire(Fixpoint *fixpoint, Index index)
{
    const Move *move = &fixpoint->task->system->moves[index];
    if (task_is_dead(fixpoint->task, index) || !find_companions(fixpoint, move))
        return;
    fixpoint->may_fire[index] = true;
    Word *survivors = fixpoint->survivors;
    size_t place_count = fixpoint->task->system->place_count;
    if (place_count % 64)
        survivors[place_count / 64] &= ((Word)1 << (place_count % 64)) - 1;
    EACH (place, move->resets)
        bits_remove(survivors, *place);
    EACH (change, move->changes) {
        if (change->tokens < 0 && !fixpoint->crowded[change->place])
            bits_remove(survivors, change->place);
        if (change->tokens > 1 || (change->tokens > 0 && bits_has(survivors, change->place)))
            crowd(fixpoint, change->place);
        if (change->tokens > 0)
            bits_add(survivors, change->place);
    }
    EACH (change, move->changes) {
        if (change->tokens > 0)
            add_to_row(fixpoint, change->place, survivors);
    }
}

static void transpose(Word block[64])
{
    Word mask = 0x00000000FFFFFFFFULL;
    for (unsigned half = 32; half > 0; half /= 2, mask ^= mask << half) {
        for (unsigned row = 0; row < 64; row = (row + half + 1) & ~half) {
            Word swapped = ((block[row] >> half) ^ block[row + half]) & mask;
            block[row] ^= swapped << half;
            block[row + half] ^= swapped;
        }
    }
}

/* The matrix has whole blocks, so rows past the last place exist and are empty. */
static void mirror_block(Fixpoint *fixpoint, size_t down, size_t across, bool *grown)
{
    Word block[64];
    for (size_t i = 0; i < 64; i++)
        block[i] = pairs_row(&fixpoint->pairs, (Index)(64 * down + i))[across];
    transpose(block);
    for (size_t i = 0; i < 64; i++) {
        Word *word = &pairs_row(&fixpoint->pairs, (Index)(64 * across + i))[down];
        if (block[i] & ~*word) {
            *word |= block[i];
            grown[64 * across + i] = true;
        }
    }
    fixpoint->budget->spent += 550;
}

static void make_symmetric(Fixpoint *fixpoint)
{
    size_t words = fixpoint->pairs.words;
    bool *grown = NEW(bool, 64 * words);
    for (size_t word = 0; word < bits_words(words * words); word++) {
        for (Word stale = fixpoint->stale_blocks[word]; stale; stale &= stale - 1) {
            size_t block = 64 * word + bits_lowest(stale);
            mirror_block(fixpoint, block / words, block % words, grown);
        }
        fixpoint->stale_blocks[word] = 0;
    }
    for (Index place = 0; place < fixpoint->task->system->place_count; place++) {
        if (grown[place])
            wake_needers(fixpoint, place);
    }
    fixpoint->budget->spent += 100 * (Ticks)words;
    free(grown);
}

/* Whether at most one of the sum's positive places can be marked, with too few tokens. */
static bool excludes_atom(const Fixpoint *fixpoint, const Condition *atom)
{
    if (atom->least <= 0 || atom->sum.count > MOST_COMPARED)
        return false;
    fixpoint->budget->spent += (Ticks)(atom->sum.count * atom->sum.count);
    EACH (term, atom->sum) {
        if (term->factor < 0 || !pairs_allow(&fixpoint->task->pairs, term->place, term->place))
            continue;
        if (fixpoint->crowded[term->place] || term->factor >= atom->least)
            return false;
        for (const Term *other = atom->sum.items; other < term; other++) {
            if (other->factor > 0 && pairs_allow(&fixpoint->task->pairs, term->place, other->place))
                return false;
        }
    }
    return true;
}

static bool needs_one_place(const Condition *condition)
{
    return condition->sum.count == 1 && condition->least > 0;
}

/* The condition without the parts that the pairs rule out. */
static const Condition *prune(const Fixpoint *fixpoint, const Condition *condition)
{
    Task *task = fixpoint->task;
    if (condition->kind == CONDITION_ATOM)
        return excludes_atom(fixpoint, condition) ? condition_constant(false) : condition;
    Conditions parts = {0};
    IndexVec marked = {0};
    EACH (part, condition->parts) {
        VEC_PUSH(parts, prune(fixpoint, *part));
        if (condition->kind != CONDITION_ALL || !needs_one_place(*part) || marked.count > MOST_COMPARED)
            continue;
        EACH (other, marked) {
            if (!pairs_allow(&task->pairs, *other, (*part)->sum.items[0].place))
                VEC_LAST(parts) = condition_constant(false);
        }
        VEC_PUSH(marked, (*part)->sum.items[0].place);
    }
    VEC_FREE(marked);
    return condition_join(&task->arena, condition->kind, &parts);
}

static Reason why_dead(Task *task, const Move *move)
{
    const char *const *names = task->system->place_names;
    EACH (need, move->needs) {
        if (!pairs_allow(&task->pairs, need->place, need->place))
            return task_reason(task, "`%s` never gets a token", names[need->place]);
    }
    EACH (need, move->needs) {
        for (const PlaceTokens *other = move->needs.items; other < need; other++) {
            if (!pairs_allow(&task->pairs, other->place, need->place))
                return task_reason(task, "`%s` and `%s` never hold a token together", names[other->place],
                                   names[need->place]);
        }
    }
    return task_reason(task, "it needs two tokens in a place that never holds more than one");
}

static void conclude(Fixpoint *fixpoint)
{
    Task *task = fixpoint->task;
    task->pairs = fixpoint->pairs;
    task->pairs_memory = fixpoint->held_memory;
    fixpoint->pairs.rows = NULL;
    fixpoint->held_memory = 0;
    const Reason *single = task_keep_reason(task, task_reason(task, "nothing fills a place while it may be marked"));
    for (Index place = 0; place < task->system->place_count; place++) {
        if (!fixpoint->crowded[place])
            task_limit_place(task, place, pairs_allow(&task->pairs, place, place), single);
    }
    for (Index move = 0; move < task->system->move_count; move++) {
        if (!fixpoint->may_fire[move] && !task_is_dead(task, move))
            task_refute(task, task_firing(task, move), why_dead(task, &task->system->moves[move]));
    }
    EACH (open, task->open) {
        Goal *goal = *open;
        if (goal->move != NO_INDEX || goal == task->unsafe)
            continue;
        const Condition *pruned = prune(fixpoint, goal->condition);
        if (condition_is(pruned, false))
            task_refute(task, goal, task_reason(task, "it takes tokens in places that are never marked together"));
        else if (!goal->is_peak)
            goal->condition = pruned;
    }
    task->version++;
}

static bool open_fixpoint(Fixpoint *fixpoint)
{
    const System *system = fixpoint->task->system;
    size_t words = bits_words(system->place_count);
    if (system->place_count > MOST_PLACES || fixpoint->task->pairs.rows ||
        !task_hold_memory(fixpoint->task, &fixpoint->held_memory, 64 * words * words * sizeof(Word)))
        return false;
    fixpoint->pairs = (Pairs){words, NEW(Word, 64 * words * words)};
    fixpoint->crowded = NEW(bool, system->place_count);
    fixpoint->may_fire = NEW(bool, system->move_count);
    fixpoint->queued = NEW(bool, system->move_count);
    fixpoint->stale_blocks = NEW(Word, bits_words(words * words));
    fixpoint->survivors = NEW(Word, words);
    fixpoint->budget->spent += 128 * (Ticks)(words * words);
    for (Index move = 0; move < system->move_count; move++) {
        fixpoint->queued[move] = true;
        VEC_PUSH(fixpoint->queue, move);
    }
    for (Index place = 0; place < system->place_count; place++) {
        fixpoint->crowded[place] = system->initial[place] > 1;
        if (system->initial[place] > 0)
            bits_add(fixpoint->survivors, place);
    }
    for (Index place = 0; place < system->place_count; place++) {
        if (system->initial[place] > 0)
            add_to_row(fixpoint, place, fixpoint->survivors);
    }
    return true;
}

static Progress step(Turn *turn)
{
    bool first = !turn->state;
    Fixpoint *fixpoint = turn->state = first ? NEW(Fixpoint, 1) : turn->state;
    fixpoint->task = turn->task;
    fixpoint->budget = &turn->budget;
    if (first && !open_fixpoint(fixpoint))
        return ENGINE_DONE;
    while (budget_spend(&turn->budget, 0)) {
        if (fixpoint->next < fixpoint->queue.count) {
            Index move = fixpoint->queue.items[fixpoint->next++];
            fixpoint->queued[move] = false;
            fire(fixpoint, move);
            continue;
        }
        fixpoint->next = fixpoint->queue.count = 0;
        make_symmetric(fixpoint);
        if (fixpoint->queue.count == 0) {
            conclude(fixpoint);
            return ENGINE_DONE;
        }
    }
    return ENGINE_GOES_ON;
}

static void close_fixpoint(void *state)
{
    Fixpoint *fixpoint = state;
    task_release_memory(fixpoint->task, &fixpoint->held_memory);
    free(fixpoint->pairs.rows);
    free(fixpoint->crowded);
    free(fixpoint->may_fire);
    free(fixpoint->queued);
    free(fixpoint->stale_blocks);
    free(fixpoint->survivors);
    VEC_FREE(fixpoint->queue);
    free(fixpoint);
}

const Engine engine_pairs = {.name = "pairs",
                             .answers = SEEKS_GOAL | SEEKS_BOUNDED,
                             .sound_for = FEATURES_ALL,
                             .share = 28,
                             .delay = 10000,
                             .delay_by_size = 30,
                             .step = step,
                             .close = close_fixpoint};
