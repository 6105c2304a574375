/* Random walks. Each has a temper of its own, since a marking that one kind of walk never sees is often easy for
 * another. */
#include "analysis/core/engine.h"
#include "analysis/explore/walker.h"
#include "base/checked.h"
#include "base/memory.h"

#include <string.h>

typedef enum {
    PREFER_NOTHING,
    PREFER_RARE,       /* moves that have fired least in all walks */
    PREFER_FRESH,      /* moves that have fired least in this walk */
    PREFER_FAVOURITES, /* a random ranking that lasts for the walk, which drives tokens into corners */
    PREFER_DRAINING,   /* moves that leave fewer others enabled */
    PREFER_FILLING,    /* moves that add tokens */
} Preference;

typedef struct {
    Preference preference;
    Pick pick;
    unsigned candidates; /* it takes the best of this many */
    bool repeats;        /* fires the move again while it can, which moves large markings quickly */
} Temper;

static const Temper tempers[] = {
    {PREFER_RARE, PICK_ANY, 4, false},       {PREFER_NOTHING, PICK_ANY, 1, true},
    {PREFER_FAVOURITES, PICK_ANY, 6, true},  {PREFER_RARE, PICK_NEWEST, 3, false},
    {PREFER_NOTHING, PICK_ANY, 1, false},    {PREFER_DRAINING, PICK_ANY, 8, true},
    {PREFER_FRESH, PICK_ANY, 8, false},      {PREFER_NOTHING, PICK_NEWEST, 1, false},
    {PREFER_FAVOURITES, PICK_ANY, 3, false}, {PREFER_FILLING, PICK_ANY, 4, false},
    {PREFER_RARE, PICK_ANY, 16, true},
};

enum {
    MOST_REPEATS = 1 << 17,
};

typedef struct {
    Walker walker;
    uint32_t *firings;
    uint32_t *firings_before; /* at the start of this walk */
    uint64_t walk_count;
    uint64_t salt;
    const Temper *temper;
    size_t choices_left;
    bool has_ended; /* at a deadlock or a limit */
    size_t length_unit;
} Walks;

static int64_t weighted_change(const System *system, Index move, bool by_needers)
{
    int64_t total = 0;
    EACH (change, system->moves[move].changes) {
        int64_t weight = by_needers ? (int64_t)system->users[change->place].needers.count : 1;
        total += change->tokens > 0 ? weight : -weight;
    }
    return total;
}

/* Lower is better. */
static int64_t cost_of(const Walks *walks, Index move)
{
    const System *system = walks->walker.task->system;
    switch (walks->temper->preference) {
    case PREFER_RARE:
        return walks->firings[move];
    case PREFER_FRESH:
        return walks->firings[move] - walks->firings_before[move];
    case PREFER_FAVOURITES:
        return (int64_t)(hash_mix(walks->salt + move) >> 1);
    case PREFER_DRAINING:
        return weighted_change(system, move, true);
    case PREFER_FILLING:
        return -weighted_change(system, move, false);
    case PREFER_NOTHING:
        break;
    }
    return 0;
}

static Index choose(Walks *walks)
{
    Walker *walker = &walks->walker;
    Index best = walker_pick(walker, walks->temper->pick);
    if (best == NO_INDEX)
        return best;
    int64_t best_cost = cost_of(walks, best);
    for (size_t i = 1; i < walks->temper->candidates && i < 2 * walker->awake.count - 1; i++) {
        Index move = walker_pick(walker, walks->temper->pick);
        int64_t cost = cost_of(walks, move);
        if (cost < best_cost) {
            best = move;
            best_cost = cost;
        }
    }
    return best;
}

/* Luby's sequence 1, 1, 2, 1, 1, 2, 4, ..., which is within a logarithm of the best way to restart. */
static size_t luby(uint64_t position)
{
    for (;;) {
        unsigned bits = 64U - (unsigned)__builtin_clzll(position);
        uint64_t half = (uint64_t)1 << (bits - 1);
        if (position == 2 * half - 1)
            return half;
        position -= half - 1;
    }
}

static void start_walk(Walks *walks)
{
    /* In every other round each temper goes on from where the last one stopped, since some markings lie far away. */
    bool goes_on = walks->walk_count / COUNT_OF(tempers) % 2 == 1 && walks->walk_count % COUNT_OF(tempers) > 0;
    if (walks->has_ended || (walks->walk_count > 0 && !goes_on))
        walker_restart(&walks->walker);
    walks->temper = &tempers[walks->walk_count % COUNT_OF(tempers)];
    size_t factor = luby((walks->walk_count / COUNT_OF(tempers) + 1) / 2 + 1);
    walks->choices_left = walks->length_unit * factor * factor;
    walks->salt = random_next(&walks->walker.random);
    walks->walk_count++;
    if (walks->temper->preference == PREFER_FRESH)
        memcpy(walks->firings_before, walks->firings, walks->walker.task->system->move_count * sizeof(uint32_t));
}

/* Repeating a move that lowers no place would never end, so such a move is repeated only a little. */
static size_t repeats_for(Walks *walks, Index move)
{
    if (!walks->temper->repeats)
        return 1;
    EACH (change, walks->walker.task->system->moves[move].changes) {
        if (change->tokens < 0)
            return MOST_REPEATS;
    }
    return 2;
}

static bool walk_on(Walks *walks)
{
    Walker *walker = &walks->walker;
    Index move = choose(walks);
    if (move == NO_INDEX)
        return false;
    walks->firings[move]++;
    size_t repeats = repeats_for(walks, move);
    do {
        if (!walker_fire(walker, move))
            return false;
    } while (--repeats > 0 && walker_enables(walker, move));
    return true;
}

static Walks *open_walks(Task *task)
{
    const System *system = task->system;
    Walks *walks = NEW(Walks, 1);
    walker_open(&walks->walker, task, 1);
    walks->firings = NEW(uint32_t, system->move_count);
    walks->firings_before = NEW(uint32_t, system->move_count);
    walks->length_unit = 50 + 2 * system->move_count;
    for (size_t place = 0; place < system->place_count; place++)
        walks->length_unit += (size_t)min_i64(system->initial[place], 100);
    return walks;
}

static Progress step(Turn *turn)
{
    if (!turn->state)
        turn->state = open_walks(turn->task);
    Walks *walks = turn->state;
    walker_begin_turn(&walks->walker, &turn->budget);
    while (budget_spend(&turn->budget, 10)) {
        if (walks->choices_left == 0)
            start_walk(walks);
        walks->has_ended = !walk_on(walks);
        walks->choices_left = walks->has_ended ? 0 : walks->choices_left - 1;
    }
    walker_end_turn(&walks->walker);
    return ENGINE_GOES_ON;
}

static void close_walks(void *state)
{
    Walks *walks = state;
    walker_close(&walks->walker);
    free(walks->firings);
    free(walks->firings_before);
    free(walks);
}

const Engine engine_walk = {.name = "walk",
                            .answers = SEEKS_GOAL,
                            .sound_for = FEATURES_ALL,
                            .share = 28,
                            .delay = 10000,
                            .step = step,
                            .close = close_walks};
