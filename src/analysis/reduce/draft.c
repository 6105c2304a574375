#include "analysis/reduce/draft.h"

#include "base/memory.h"

#include <string.h>

IndexList draft_users(Draft *draft, Index place)
{
    IndexVec *users = &draft->places[place].users;
    size_t kept = 0;
    EACH (move, *users) {
        if (draft->moves.items[*move].alive)
            users->items[kept++] = *move;
    }
    draft->budget->spent += 8 + 8 * (Ticks)users->count;
    users->count = kept;
    return index_list(*users);
}

const Touch *draft_touch(const DraftMove *move, Index place)
{
    size_t low = 0;
    size_t high = move->touches.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (move->touches.items[middle].place == place)
            return &move->touches.items[middle];
        if (move->touches.items[middle].place < place)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

void draft_remove_place(Draft *draft, Index place)
{
    IndexList users = draft_users(draft, place);
    EACH (user, users) {
        DraftMove *move = &draft->moves.items[*user];
        size_t position = (size_t)(draft_touch(move, place) - move->touches.items);
        size_t after = --move->touches.count - position;
        memmove(move->touches.items + position, move->touches.items + position + 1, after * sizeof(Touch));
        draft->budget->spent += 10 + (Ticks)after;
    }
    draft->places[place].alive = false;
    draft->places[place].users.count = 0;
    draft->changed = true;
}

void draft_remove_move(Draft *draft, Index move)
{
    draft->moves.items[move].alive = false;
    draft->changed = true;
}

void draft_add_move(Draft *draft, DraftMove move)
{
    move.alive = true;
    EACH (touch, move.touches)
        ARENA_PUSH(&draft->scratch, draft->places[touch->place].users, (Index)draft->moves.count);
    VEC_PUSH(draft->moves, move);
    draft->budget->spent += 60 + 40 * (Ticks)move.touches.count;
}

Index draft_origin(Draft *draft, OriginKind kind, Index first, Index second)
{
    Reduction *result = draft->result;
    uint32_t length = kind == ORIGIN_MOVE ? 1 : result->origins.items[first].length;
    if (kind == ORIGIN_THEN)
        length += result->origins.items[second].length;
    if (kind == ORIGIN_REPEAT)
        length *= second;
    VEC_PUSH(result->origins, (Origin){kind, first, second, length});
    return (Index)result->origins.count - 1;
}

static void load_move(Draft *draft, const Move *move, Index index)
{
    DraftMove loaded = {.origin = draft_origin(draft, ORIGIN_MOVE, index, 0), .key = index};
    loaded.touches.items = ARENA_NEW(&draft->scratch, Touch, move->needs.count + move->changes.count);
    size_t need = 0;
    size_t change = 0;
    while (need < move->needs.count || change < move->changes.count) {
        Index needed = need < move->needs.count ? move->needs.items[need].place : NO_INDEX;
        Index changed = change < move->changes.count ? move->changes.items[change].place : NO_INDEX;
        Touch touch = {.place = needed < changed ? needed : changed};
        if (needed == touch.place)
            touch.need = move->needs.items[need++].tokens;
        if (changed == touch.place)
            touch.change = move->changes.items[change++].tokens;
        loaded.touches.items[loaded.touches.count++] = touch;
    }
    draft_add_move(draft, loaded);
}

static void load(Draft *draft, const Task *task, const uint8_t *wants)
{
    const System *system = task->system;
    draft->place_count = system->place_count;
    draft->places = ARENA_NEW(&draft->scratch, DraftPlace, system->place_count);
    for (size_t place = 0; place < system->place_count; place++) {
        const Users *users = &system->users[place];
        draft->places[place] = (DraftPlace){.initial = system->initial[place], .wants = wants[place], .alive = true};
        ARENA_RESERVE(&draft->scratch, draft->places[place].users, users->needers.count + users->raisers.count + 2);
    }
    for (Index move = 0; move < system->move_count; move++) {
        if (!task_is_dead(task, move))
            load_move(draft, &system->moves[move], move);
    }
}

static Move store_move(const DraftMove *move, Reduction *result)
{
    PlaceTokens *needs = ARENA_NEW(&result->arena, PlaceTokens, move->touches.count);
    PlaceTokens *changes = ARENA_NEW(&result->arena, PlaceTokens, move->touches.count);
    Move stored = {.name = result->original->moves[move->key].name, .needs = {needs, 0}, .changes = {changes, 0}};
    EACH (touch, move->touches) {
        if (touch->need)
            needs[stored.needs.count++] = (PlaceTokens){result->place_map[touch->place], touch->need};
        if (touch->change)
            changes[stored.changes.count++] = (PlaceTokens){result->place_map[touch->place], touch->change};
    }
    return stored;
}

static void store(Draft *draft)
{
    Reduction *result = draft->result;
    Index *place_map = ARENA_NEW(&result->arena, Index, draft->place_count);
    Index place_count = 0;
    size_t move_count = 0;
    for (size_t place = 0; place < draft->place_count; place++)
        place_map[place] = draft->places[place].alive ? place_count++ : NO_INDEX;
    EACH (move, draft->moves)
        move_count += move->alive;
    result->place_map = place_map;

    System *system = system_new(&result->arena, place_count, move_count);
    for (size_t place = 0; place < draft->place_count; place++) {
        if (place_map[place] != NO_INDEX) {
            system->place_names[place_map[place]] = result->original->place_names[place];
            system->initial[place_map[place]] = draft->places[place].initial;
        }
    }
    Index *origin_of = ARENA_NEW(&result->arena, Index, move_count);
    Index *key_of = ARENA_NEW(&result->arena, Index, move_count);
    size_t stored = 0;
    EACH (move, draft->moves) {
        if (move->alive) {
            origin_of[stored] = move->origin;
            key_of[stored] = move->key;
            system->moves[stored++] = store_move(move, result);
        }
    }
    system_finish(system, &result->arena);
    result->system = system;
    result->origin_of = origin_of;
    result->key_of = key_of;
    draft->budget->spent += 30 * system->size;
}

/* Rules that cost more or may add moves wait until the cheaper ones have nothing left to do. */
static void apply_rules(Draft *draft)
{
    static const size_t extra_moves[] = {0, 4, 24};
    size_t stage = 0;
    while (stage < COUNT_OF(extra_moves) && budget_spend(draft->budget, 2 * (Ticks)draft->moves.count)) {
        draft->changed = false;
        if (draft->preserve == PRESERVE_MARKINGS)
            draft_drop_irrelevant_moves(draft);
        draft_drop_idle_places(draft);
        draft_agglomerate(draft, extra_moves[stage]);
        draft_drop_needless_moves(draft);
        draft_drop_twin_places(draft);
        if (!draft->changed)
            draft_drop_shortcut_places(draft);
        stage = draft->changed ? 0 : stage + 1;
    }
}

Reduction *reduction_make(const Task *task, Preserve preserve, const uint8_t *wants, Budget *budget)
{
    Reduction *result = NEW(Reduction, 1);
    result->original = task->system;
    Draft draft = {.result = result, .preserve = preserve, .budget = budget};
    load(&draft, task, wants);
    apply_rules(&draft);
    store(&draft);
    VEC_FREE(draft.moves);
    arena_free(&draft.scratch);
    return result;
}

void reduction_free(Reduction *reduction)
{
    if (!reduction)
        return;
    VEC_FREE(reduction->origins);
    VEC_FREE(reduction->prefix);
    VEC_FREE(reduction->delayed);
    arena_free(&reduction->arena);
    free(reduction);
}
