#include "analysis/separation/lockstep.h"

#include "base/hash.h"
#include "base/memory.h"
#include "model/firing.h"

#include <string.h>

enum {
    TICKS_FOR_A_STEP = 60,
    TICKS_FOR_A_PLACE = 2,
    TICKS_FOR_AN_ARC = 3,
    MOST_BYTES_FOR_A_PLACE = 15,
};

/* The markings of both nets, one after the other, and what they enable. */
typedef struct {
    const NetPair *pair;
    size_t place_count;
    Tokens *tokens;
    bool *enabled[2];
} Moment;

static Tokens *marking_of(const Moment *moment, Tokens *tokens, int side)
{
    return tokens + (side == 0 ? 0 : moment->pair->nets[0]->places.count);
}

static Moment initial_moment(Arena *arena, const NetPair *pair)
{
    Moment moment = {.pair = pair, .place_count = pair->nets[0]->places.count + pair->nets[1]->places.count};
    moment.tokens = ARENA_NEW(arena, Tokens, moment.place_count);
    for (int side = 0; side < 2; side++) {
        const Net *net = pair->nets[side];
        moment.enabled[side] = ARENA_NEW(arena, bool, net->transitions.count);
        for (size_t place = 0; place < net->places.count; place++)
            marking_of(&moment, moment.tokens, side)[place] = net->places.items[place].initial;
    }
    return moment;
}

static void find_enabled(const Moment *moment)
{
    for (int side = 0; side < 2; side++) {
        const Net *net = moment->pair->nets[side];
        bool *enabled = moment->enabled[side];
        int32_t highest = INT32_MIN;
        for (Index i = 0; i < net->transitions.count; i++) {
            enabled[i] = net_has_concession(net, marking_of(moment, moment->tokens, side), i);
            if (enabled[i] && net->transitions.items[i].priority > highest)
                highest = net->transitions.items[i].priority;
        }
        for (Index i = 0; net->has_priorities && i < net->transitions.count; i++)
            enabled[i] = enabled[i] && net->transitions.items[i].priority == highest;
    }
}

static bool other_enables(const Moment *moment, int side, Index transition)
{
    Index other = moment->pair->transitions[side][transition];
    return other != NO_INDEX && moment->enabled[1 - side][other];
}

static Index only_enabled_on(const Moment *moment, int side)
{
    for (Index i = 0; i < moment->pair->nets[side]->transitions.count; i++) {
        if (moment->enabled[side][i] && !other_enables(moment, side, i))
            return i;
    }
    return NO_INDEX;
}

static bool fire_both(const Moment *moment, Tokens *tokens, int side, Index transition)
{
    const NetPair *pair = moment->pair;
    return net_fire(pair->nets[side], marking_of(moment, tokens, side), transition) &&
           net_fire(pair->nets[1 - side], marking_of(moment, tokens, 1 - side), pair->transitions[side][transition]);
}

bool lockstep_replay(Separation *found, Arena *arena, const NetPair *pair, int side, IndexList steps)
{
    Arena scratch = {0};
    Moment moment = initial_moment(&scratch, pair);
    IndexVec taken = {0};
    bool separated = false;
    for (size_t i = 0;; i++) {
        find_enabled(&moment);
        Index last = only_enabled_on(&moment, side);
        separated = last != NO_INDEX;
        if (!separated && (i == steps.count || !moment.enabled[side][steps.items[i]]))
            break;
        ARENA_PUSH(arena, taken, separated ? last : steps.items[i]);
        if (separated || !fire_both(&moment, moment.tokens, side, steps.items[i]))
            break;
    }
    arena_free(&scratch);
    if (separated)
        *found = (Separation){.exists = VERDICT_HOLDS, .steps = index_list(taken)};
    return separated;
}

/* ---- The search ---- */

typedef struct {
    size_t start; /* of its bytes: for each marked place, the distance from the last one and the tokens */
    uint32_t length;
    uint32_t hash;
    Index parent;
    Index step; /* a transition of side 0 */
} State;

typedef struct {
    Moment moment;
    VEC(State) states;
    VEC(uint8_t) bytes;
    Index *table; /* 1 more than a state's index, or 0 */
    size_t table_size;
} Search;

static uint8_t *put_number(uint8_t *at, uint64_t number)
{
    for (; number >= 0x80; number >>= 7U)
        *at++ = (uint8_t)(number | 0x80U);
    *at = (uint8_t)number;
    return at + 1;
}

static uint64_t take_number(const uint8_t **at)
{
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        uint8_t byte = *(*at)++;
        number |= (uint64_t)(byte & 0x7FU) << shift;
        if (byte < 0x80)
            return number;
    }
}

static void load_state(Search *search, const State *state)
{
    memset(search->moment.tokens, 0, search->moment.place_count * sizeof(Tokens));
    const uint8_t *at = search->bytes.items + state->start;
    const uint8_t *end = at + state->length;
    for (size_t place = 0; at < end;) {
        place += take_number(&at);
        search->moment.tokens[place] = (Tokens)take_number(&at);
    }
}

static Index *slot_of(const Search *search, const State *state)
{
    const uint8_t *bytes = search->bytes.items;
    for (size_t i = state->hash;; i++) {
        Index *slot = &search->table[i & (search->table_size - 1)];
        const State *known = *slot ? &search->states.items[*slot - 1] : NULL;
        if (!known || (known->hash == state->hash && known->length == state->length &&
                       memcmp(bytes + known->start, bytes + state->start, state->length) == 0))
            return slot;
    }
}

static void grow_table(Search *search)
{
    free(search->table);
    search->table_size = search->table_size ? 4 * search->table_size : 256;
    search->table = NEW(Index, search->table_size);
    for (Index i = 0; i < search->states.count; i++)
        *slot_of(search, &search->states.items[i]) = i + 1;
}

static void add_state(Search *search, const Tokens *tokens, Index parent, Index step)
{
    VEC_RESERVE(search->bytes, search->bytes.count + 1 + MOST_BYTES_FOR_A_PLACE * search->moment.place_count);
    uint8_t *start = search->bytes.items + search->bytes.count;
    uint8_t *end = start;
    for (size_t place = 0, last = 0; place < search->moment.place_count; place++) {
        if (tokens[place] == 0)
            continue;
        end = put_number(put_number(end, place - last), (uint64_t)tokens[place]);
        last = place;
    }
    uint32_t length = (uint32_t)(end - start);
    State state = {search->bytes.count, length, (uint32_t)hash_bytes(start, length), parent, step};
    if (2 * search->states.count >= search->table_size)
        grow_table(search);
    Index *slot = slot_of(search, &state);
    if (*slot)
        return;
    VEC_PUSH(search->states, state);
    search->bytes.count += length;
    *slot = (Index)search->states.count;
}

static IndexList steps_to(Arena *arena, const Search *search, Index state, size_t depth, int side)
{
    Index *steps = ARENA_NEW(arena, Index, depth);
    for (size_t i = depth; i-- > 0; state = search->states.items[state].parent) {
        Index step = search->states.items[state].step;
        steps[i] = side == 0 ? step : search->moment.pair->transitions[0][step];
    }
    return (IndexList){steps, depth};
}

/* Returns false when a count overflows or the budget runs out. */
static bool add_successors(Search *search, Index state, Tokens *next, Budget *budget)
{
    const Moment *moment = &search->moment;
    const NetPair *pair = moment->pair;
    size_t arcs = pair->nets[0]->arcs.count + pair->nets[1]->arcs.count;
    bool going = budget_spend(budget, (Ticks)(TICKS_FOR_AN_ARC * arcs));
    for (Index i = 0; going && i < pair->nets[0]->transitions.count; i++) {
        if (!moment->enabled[0][i] || !other_enables(moment, 0, i))
            continue;
        memcpy(next, moment->tokens, moment->place_count * sizeof *next);
        going = fire_both(moment, next, 0, i) &&
                budget_spend(budget, (Ticks)(TICKS_FOR_A_STEP + TICKS_FOR_A_PLACE * moment->place_count));
        if (going)
            add_state(search, next, state, i);
    }
    return going;
}

size_t lockstep_search(Separation found[2], Arena *arena, const NetPair *pair, Budget *budget, size_t most_bytes)
{
    Arena scratch = {0};
    Search search = {.moment = initial_moment(&scratch, pair)};
    Tokens *next = ARENA_NEW(&scratch, Tokens, search.moment.place_count);
    add_state(&search, search.moment.tokens, NO_INDEX, NO_INDEX);
    size_t depth = 0;
    bool going = true;
    for (Index state = 0, level_end = 1; going && state < search.states.count; state++) {
        if (state == level_end) {
            depth++;
            level_end = (Index)search.states.count;
        }
        load_state(&search, &search.states.items[state]);
        find_enabled(&search.moment);
        for (int side = 0; side < 2; side++) {
            if (found[side].exists == VERDICT_UNKNOWN && only_enabled_on(&search.moment, side) != NO_INDEX)
                found[side].shortest =
                    lockstep_replay(&found[side], arena, pair, side, steps_to(&scratch, &search, state, depth, side));
        }
        going = (found[0].exists == VERDICT_UNKNOWN || found[1].exists == VERDICT_UNKNOWN) &&
                search.bytes.count + search.states.count * 2 * sizeof(State) < most_bytes &&
                add_successors(&search, state, next, budget);
    }
    for (int side = 0; going && side < 2; side++) {
        if (found[side].exists == VERDICT_UNKNOWN)
            found[side].exists = VERDICT_FAILS;
    }
    VEC_FREE(search.states);
    VEC_FREE(search.bytes);
    free(search.table);
    arena_free(&scratch);
    return depth + 1;
}
