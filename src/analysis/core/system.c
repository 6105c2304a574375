#include "analysis/core/system.h"

#include "base/checked.h"
#include "base/memory.h"

#include <string.h>

static int compare_places(const void *left, const void *right)
{
    Index a = ((const PlaceTokens *)left)->place;
    Index b = ((const PlaceTokens *)right)->place;
    return (a > b) - (a < b);
}

void bag_sort(PlaceTokens *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        if (items[i - 1].place > items[i].place) {
            qsort(items, count, sizeof(PlaceTokens), compare_places);
            return;
        }
    }
}

Tokens bag_tokens(Bag bag, Index place)
{
    size_t low = 0;
    size_t high = bag.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (bag.items[middle].place == place)
            return bag.items[middle].tokens;
        if (bag.items[middle].place < place)
            low = middle + 1;
        else
            high = middle;
    }
    return 0;
}

bool move_apply(const Move *move, Tokens *marking)
{
    EACH (place, move->resets)
        marking[*place] = 0;
    EACH (change, move->changes) {
        if (change->tokens > TOKENS_LIMIT - marking[change->place])
            return false;
        marking[change->place] += change->tokens;
    }
    return true;
}

bool move_resets(const Move *move, Index place)
{
    EACH (reset, move->resets) {
        if (*reset == place)
            return true;
    }
    return false;
}

bool system_enables(const System *system, const Tokens *marking, Index move)
{
    if (!move_has_concession(&system->moves[move], marking))
        return false;
    for (size_t other = 0; (system->features & FEATURE_PRIORITIES) && other < system->move_count; other++) {
        const Move *rival = &system->moves[other];
        if (rival->priority > system->moves[move].priority && move_has_concession(rival, marking))
            return false;
    }
    return true;
}

bool system_is_deadlock(const System *system, const Tokens *marking)
{
    for (size_t move = 0; move < system->move_count; move++) {
        if (move_has_concession(&system->moves[move], marking))
            return false;
    }
    return true;
}

Tokens *system_initial_marking(const System *system)
{
    Tokens *marking = NEW(Tokens, system->place_count);
    memcpy(marking, system->initial, system->place_count * sizeof(Tokens));
    return marking;
}

System *system_new(Arena *arena, size_t place_count, size_t move_count)
{
    System *system = ARENA_NEW(arena, System, 1);
    system->place_count = place_count;
    system->move_count = move_count;
    system->place_names = ARENA_NEW(arena, const char *, place_count);
    system->initial = ARENA_NEW(arena, Tokens, place_count);
    system->moves = ARENA_NEW(arena, Move, move_count);
    return system;
}

/* A reset takes at least what the move needs from the place. */
static Bag greatest_effect(const Move *move, Arena *arena)
{
    if (move->resets.count == 0)
        return move->changes;
    BagVec effect = {0};
    EACH (change, move->changes) {
        if (!move_resets(move, change->place))
            ARENA_PUSH(arena, effect, *change);
    }
    EACH (place, move->resets) {
        Tokens most = bag_tokens(move->changes, *place) - bag_tokens(move->needs, *place);
        if (most != 0)
            ARENA_PUSH(arena, effect, (PlaceTokens){*place, most});
    }
    bag_sort(effect.items, effect.count);
    return bag_of(effect);
}

static bool is_huge(Bag bag)
{
    EACH (entry, bag) {
        if (entry->tokens > MODEST_TOKENS || entry->tokens < -MODEST_TOKENS)
            return true;
    }
    return false;
}

static unsigned features_of(const System *system)
{
    unsigned features = FEATURES_NONE;
    for (size_t i = 0; i < system->move_count; i++) {
        const Move *move = &system->moves[i];
        features |= move->limits.count ? FEATURE_LIMITS : 0;
        features |= move->resets.count ? FEATURE_RESETS : 0;
        features |= move->priority != system->moves[0].priority ? FEATURE_PRIORITIES : 0;
        features |= is_huge(move->needs) || is_huge(move->limits) || is_huge(move->changes) ? FEATURE_HUGE_NUMBERS : 0;
    }
    for (size_t place = 0; place < system->place_count; place++)
        features |= system->initial[place] > MODEST_TOKENS ? FEATURE_HUGE_NUMBERS : 0;
    return features;
}

/* Counts the move while the list has no room yet, and stores it once it has. */
static void add_user(IndexList *list, Index move)
{
    if (list->items)
        ((Index *)list->items)[list->count] = move;
    list->count++;
}

static void add_users(const System *system, Users *users)
{
    for (Index i = 0; i < system->move_count; i++) {
        const Move *move = &system->moves[i];
        EACH (need, move->needs)
            add_user(&users[need->place].needers, i);
        EACH (limit, move->limits)
            add_user(&users[limit->place].limiters, i);
        EACH (change, move->changes)
            add_user(change->tokens > 0 ? &users[change->place].raisers : &users[change->place].lowerers, i);
        EACH (place, move->resets)
            add_user(&users[*place].lowerers, i);
    }
}

static const Users *index_users(const System *system, size_t arc_count, Arena *arena)
{
    Users *users = ARENA_NEW(arena, Users, system->place_count);
    add_users(system, users);
    const Index *room = ARENA_NEW(arena, Index, arc_count);
    for (size_t place = 0; place < system->place_count; place++) {
        Users *of = &users[place];
        IndexList *lists[] = {&of->needers, &of->limiters, &of->raisers, &of->lowerers};
        for (size_t i = 0; i < COUNT_OF(lists); i++) {
            size_t count = lists[i]->count;
            *lists[i] = (IndexList){room, 0};
            room += count;
        }
    }
    add_users(system, users);
    return users;
}

void system_finish(System *system, Arena *arena)
{
    size_t arc_count = 0;
    for (size_t i = 0; i < system->move_count; i++) {
        Move *move = &system->moves[i];
        move->effect = greatest_effect(move, arena);
        arc_count += move->needs.count + move->limits.count + move->changes.count + move->resets.count;
    }
    system->users = index_users(system, arc_count, arena);
    system->features = features_of(system);
    system->size = (Ticks)(system->place_count + system->move_count + arc_count);
}

static Bag project_bag(Bag bag, const Index *place_map, Arena *arena)
{
    PlaceTokens *items = ARENA_NEW(arena, PlaceTokens, bag.count);
    size_t count = 0;
    EACH (entry, bag) {
        if (place_map[entry->place] != NO_INDEX)
            items[count++] = (PlaceTokens){place_map[entry->place], entry->tokens};
    }
    return (Bag){items, count};
}

static Move project_move(const Move *move, const Index *place_map, Arena *arena)
{
    IndexVec resets = {0};
    EACH (place, move->resets) {
        if (place_map[*place] != NO_INDEX)
            ARENA_PUSH(arena, resets, place_map[*place]);
    }
    return (Move){.name = move->name,
                  .needs = project_bag(move->needs, place_map, arena),
                  .limits = project_bag(move->limits, place_map, arena),
                  .changes = project_bag(move->changes, place_map, arena),
                  .resets = index_list(resets),
                  .priority = move->priority};
}

const System *system_part(const System *whole, IndexList places, IndexList moves, const Index *place_map, Arena *arena)
{
    System *part = system_new(arena, places.count, moves.count);
    for (size_t i = 0; i < places.count; i++) {
        part->place_names[i] = whole->place_names[places.items[i]];
        part->initial[i] = whole->initial[places.items[i]];
    }
    for (size_t i = 0; i < moves.count; i++)
        part->moves[i] = project_move(&whole->moves[moves.items[i]], place_map, arena);
    system_finish(part, arena);
    return part;
}
