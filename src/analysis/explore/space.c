#include "analysis/explore/space.h"

#include "base/checked.h"
#include "base/hash.h"
#include "base/memory.h"

#include <string.h>

enum {
    FIRST_SLOTS = 64,
    CACHED_SLOTS = 1 << 16, /* past this, a look-up is a cache miss */
    MOST_STATES = 1 << 30,
};

static const Word *packed_state(const Space *space, Index state)
{
    return space->packed.items + (size_t)state * space->packing.words;
}

static uint32_t hash_state(const Word *packed, size_t words)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < words; i++)
        hash += (packed[i] ^ (packed[i] >> 31)) * (0x9E3779B97F4A7C15ULL + 0x2545F4914F6CDD1EULL * i * (i + 2));
    return (uint32_t)(hash_mix(hash) >> 32);
}

static void insert_slot(Space *space, SpaceSlot slot)
{
    size_t i = slot.tag & (space->slot_count - 1);
    while (space->slots[i].state_after)
        i = (i + 1) & (space->slot_count - 1);
    space->slots[i] = slot;
}

static bool hold_memory(Space *space, size_t states, size_t words, size_t slots)
{
    size_t bytes = states * (words * sizeof(Word) + sizeof(Discovery)) + slots * sizeof(SpaceSlot);
    return states < MOST_STATES && task_hold_memory(space->task, &space->held_memory, bytes + space->extra_memory);
}

static void grow_table(Space *space)
{
    SpaceSlot *old = space->slots;
    size_t old_count = space->slot_count;
    space->slot_count *= 2;
    space->slots = NEW(SpaceSlot, space->slot_count);
    for (size_t i = 0; i < old_count; i++) {
        if (old[i].state_after)
            insert_slot(space, old[i]);
    }
    free(old);
    space->budget->spent += 20 * (Ticks)old_count;
}

static void repack(Space *space, Packing wider)
{
    Packing old = space->packing;
    Word *old_packed = space->packed.items;
    space->packing = wider;
    space->packed.count = space->packed.capacity = space_size(space) * wider.words;
    space->packed.items = NEW(Word, space->packed.count);
    space->scratch = memory_resize(space->scratch, wider.words, sizeof(Word));
    memset(space->slots, 0, space->slot_count * sizeof(SpaceSlot));
    for (Index state = 0; state < space_size(space); state++) {
        const Word *from = old_packed + (size_t)state * old.words;
        Word *to = space->packed.items + (size_t)state * wider.words;
        for (size_t word = 0; word < old.words; word++) {
            for (Word marked = from[word]; marked;) {
                Index place = old.place_at[64 * word + bits_lowest(marked)];
                marked &= ~field_mask(old.fields[place]);
                field_set(to, wider.fields[place], field_get(from, old.fields[place]));
                space->budget->spent += 4;
            }
        }
        insert_slot(space, (SpaceSlot){hash_state(to, wider.words), state + 1});
        space->budget->spent += 30 + 6 * (Ticks)wider.words;
    }
    free(old_packed);
    packing_free(&old);
}

/* Widens every place that is as narrow and may need it too, so that the store is repacked only a few times. */
static bool widen(Space *space, Index crowded, Tokens tokens)
{
    size_t place_count = space->task->system->place_count;
    uint8_t narrow = space->packing.fields[crowded].width;
    int64_t wide = min_i64(max_i64(width_for(tokens), 2 * (int64_t)narrow), width_for(TOKENS_LIMIT));
    Field *fields = NEW(Field, place_count);
    for (size_t place = 0; place < place_count; place++) {
        uint8_t width = space->packing.fields[place].width;
        if (width <= narrow)
            width = (uint8_t)max_i64(width, min_i64(wide, width_for(space->task->ceilings[place])));
        fields[place].width = width;
    }
    Packing wider = packing_lay_out(fields, place_count);
    if (!hold_memory(space, space_size(space), wider.words + space->packing.words, space->slot_count)) {
        packing_free(&wider);
        return false;
    }
    repack(space, wider);
    return true;
}

/* Packs the successor into `scratch`. Returns the change that does not fit its field, or null. */
static const PlaceTokens *pack_successor(Space *space, const Move *move)
{
    memcpy(space->scratch, packed_state(space, space->cursor), space->packing.words * sizeof(Word));
    EACH (place, move->resets)
        field_set(space->scratch, space->packing.fields[*place], 0);
    EACH (change, move->changes) {
        Field field = space->packing.fields[change->place];
        Tokens old = field_get(space->scratch, field);
        if (change->tokens > TOKENS_LIMIT - old || (old + change->tokens) >> field.width)
            return change;
        field_set(space->scratch, field, old + change->tokens);
    }
    return NULL;
}

static Index add_state(Space *space, uint32_t tag, Discovery discovery)
{
    size_t words = space->packing.words;
    bool crowded = 4 * space_size(space) >= 3 * space->slot_count;
    if (!hold_memory(space, space_size(space) + 1, words, space->slot_count * (crowded ? 3 : 1)))
        return NO_INDEX;
    if (crowded)
        grow_table(space);
    VEC_RESERVE(space->packed, space->packed.count + words);
    memcpy(space->packed.items + space->packed.count, space->scratch, words * sizeof(Word));
    space->packed.count += words;
    VEC_PUSH(space->found, discovery);
    insert_slot(space, (SpaceSlot){tag, (Index)space_size(space)});
    space->budget->spent += 30 + 8 * (Ticks)words;
    return (Index)space_size(space) - 1;
}

Index space_step(Space *space, Index move, bool *is_new)
{
    const Move *fired = &space->task->system->moves[move];
    for (const PlaceTokens *misfit; (misfit = pack_successor(space, fired));) {
        Tokens old = move_resets(fired, misfit->place) ? 0 : space->marking[misfit->place];
        if (misfit->tokens > TOKENS_LIMIT - old || !widen(space, misfit->place, old + misfit->tokens))
            return NO_INDEX;
    }
    size_t words = space->packing.words;
    space->budget->spent += (space->slot_count > CACHED_SLOTS ? 80 : 35) + 2 * (Ticks)words;
    space->budget->spent += 4 * (Ticks)fired->changes.count;
    uint32_t tag = hash_state(space->scratch, words);
    size_t mask = space->slot_count - 1;
    for (size_t i = tag & mask; space->slots[i].state_after; i = (i + 1) & mask) {
        Index state = space->slots[i].state_after - 1;
        if (space->slots[i].tag == tag && !memcmp(packed_state(space, state), space->scratch, words * sizeof(Word))) {
            *is_new = false;
            return state;
        }
    }
    *is_new = true;
    return add_state(space, tag, (Discovery){space->cursor, move});
}

void space_seek(Space *space, Index state)
{
    const Word *from = packed_state(space, space->cursor);
    const Word *to = packed_state(space, state);
    Ticks work = 20 + (Ticks)space->packing.words;
    for (size_t word = 0; word < space->packing.words; word++) {
        for (Word differing = from[word] ^ to[word]; differing;) {
            Index place = space->packing.place_at[64 * word + bits_lowest(differing)];
            Field field = space->packing.fields[place];
            Tokens tokens = field_get(to, field);
            differing &= ~field_mask(field);
            work += 8 + monitor_change(&space->monitor, place, tokens - space->marking[place]);
            space->marking[place] = tokens;
        }
    }
    space->cursor = state;
    space->budget->spent += work;
}

static void test_moves(Space *space, IndexList moves)
{
    space->budget->spent += 4 + 5 * (Ticks)moves.count;
    EACH (move, moves) {
        if (move_has_concession(&space->task->system->moves[*move], space->marking))
            space->enabled.items[space->enabled.count++] = *move;
    }
}

static void keep_top_priority(Space *space)
{
    const Move *moves = space->task->system->moves;
    int32_t top = INT32_MIN;
    EACH (move, space->enabled)
        top = moves[*move].priority > top ? moves[*move].priority : top;
    size_t kept = 0;
    EACH (move, space->enabled) {
        if (moves[*move].priority == top)
            space->enabled.items[kept++] = *move;
    }
    space->enabled.count = kept;
}

static void list_enabled(Space *space)
{
    const System *system = space->task->system;
    const Word *packed = packed_state(space, space->cursor);
    space->enabled.count = 0;
    for (size_t word = 0; word < space->packing.words; word++) {
        for (Word marked = packed[word]; marked;) {
            Index place = space->packing.place_at[64 * word + bits_lowest(marked)];
            marked &= ~field_mask(space->packing.fields[place]);
            test_moves(space, graph_successors(&space->keyed, place));
        }
    }
    test_moves(space, graph_successors(&space->keyed, (Index)system->place_count));
    if (system->features & FEATURE_PRIORITIES)
        keep_top_priority(space);
}

void space_visit(Space *space, Index state)
{
    Task *task = space->task;
    space_seek(space, state);
    list_enabled(space);
    for (size_t i = 0; task->fired_count < task->system->move_count && i < space->enabled.count; i++)
        task_see_enabled(task, space->enabled.items[i]);
    if (space->enabled.count == 0 && (task->deadlock->state == GOAL_OPEN || (task->seeks & SEEKS_DEADLOCK)))
        task_see_deadlock(task, space_run(space, state), space->marking);
    Tokens value = 0;
    for (Goal *goal; space->monitor.holding > 0 && (goal = monitor_poll(&space->monitor, space->marking, &value));)
        task_reach(task, goal, space_run(space, state), value);
}

IndexList space_run(Space *space, Index state)
{
    size_t length = 0;
    for (Index at = state; at != 0; at = space->found.items[at].parent)
        length++;
    VEC_RESERVE(space->run, length);
    space->run.count = length;
    for (Index at = state; at != 0; at = space->found.items[at].parent)
        space->run.items[--length] = space->found.items[at].move;
    space->budget->spent += 10 * (Ticks)space->run.count;
    return index_list(space->run);
}

/* The place that is least likely to hold a token, so that the move is tested seldom. */
static Index key_place(const System *system, const Move *move)
{
    Index key = (Index)system->place_count;
    size_t least = SIZE_MAX;
    EACH (need, move->needs) {
        size_t likelihood = system->users[need->place].needers.count + (system->initial[need->place] > 0);
        if (likelihood < least) {
            least = likelihood;
            key = need->place;
        }
    }
    return key;
}

static void key_moves(Space *space)
{
    const System *system = space->task->system;
    GraphEdges edges = {0};
    for (Index move = 0; move < system->move_count; move++)
        VEC_PUSH(edges, (GraphEdge){key_place(system, &system->moves[move]), move});
    space->keyed = graph_of(&space->arena, system->place_count + 1, &edges);
    VEC_FREE(edges);
}

void space_open(Space *space, Task *task)
{
    const System *system = task->system;
    *space = (Space){.task = task, .marking = system_initial_marking(system), .slot_count = FIRST_SLOTS};
    Field *fields = NEW(Field, system->place_count);
    for (size_t place = 0; place < system->place_count; place++)
        fields[place].width = width_for(system->initial[place]);
    space->packing = packing_lay_out(fields, system->place_count);
    size_t words = space->packing.words;
    space->scratch = NEW(Word, words);
    space->slots = NEW(SpaceSlot, FIRST_SLOTS);
    space->packed.items = NEW(Word, words);
    space->packed.count = space->packed.capacity = words;
    for (size_t place = 0; place < system->place_count; place++)
        field_set(space->packed.items, fields[place], system->initial[place]);
    VEC_PUSH(space->found, (Discovery){NO_INDEX, NO_INDEX});
    insert_slot(space, (SpaceSlot){hash_state(space->packed.items, words), 1});
    VEC_RESERVE(space->enabled, system->move_count);
    key_moves(space);
}

void space_begin_turn(Space *space, Budget *budget)
{
    space->budget = budget;
    if (space->monitor_version == space->task->version)
        return;
    space->monitor_version = space->task->version;
    budget->spent += monitor_reset(&space->monitor, space->task, space->marking);
}

void space_close(Space *space)
{
    task_release_memory(space->task, &space->held_memory);
    packing_free(&space->packing);
    VEC_FREE(space->packed);
    VEC_FREE(space->found);
    VEC_FREE(space->enabled);
    VEC_FREE(space->run);
    free(space->slots);
    free(space->marking);
    free(space->scratch);
    monitor_free(&space->monitor);
    arena_free(&space->arena);
}
