#include "reporters/levels.h"

#include "base/text.h"

enum {
    MOST_LEVELS_LISTED = 200,
};

const char *state_in_words(Arena *arena, const Trace *state, size_t most)
{
    Text text = {0};
    size_t active = 0;
    EACH (held, state->marking) {
        if (held->tokens != 0 && active++ < most)
            text_format(&text, "%s%s", active > 1 ? ", " : "", held->place->name);
    }
    if (active > most)
        text_format(&text, " and %zu more above 0", active - most);
    else if (active < state->marking.count)
        text_add(&text, active > 0 ? ", the others at 0" : "all at 0");
    return text_finish(&text, arena);
}

static const char *set_in_words(Arena *arena, const Trace *set)
{
    Text text = {0};
    EACH (held, set->marking)
        text_format(&text, "%s%s", text.length > 0 ? ", " : "", held->place->name);
    text_add(&text, set->marking.count == 0 ? "empty, as no run gets there" : "");
    return text_finish(&text, arena);
}

void remarks_add_listed(Remarks *remarks, Arena *arena, const Listed *listed)
{
    EACH (item, listed->items) {
        if (listed->kind != LISTING_FIXED_POINTS)
            ARENA_PUSH(arena, *remarks,
                       (Remark){listed->kind == LISTING_SORTS ? "sort" : "cut set", set_in_words(arena, item), true});
        else
            ARENA_PUSH(arena, *remarks, (Remark){"fixed point", state_in_words(arena, item, MOST_LEVELS_LISTED), true});
    }
}

/* A cut set may have two levels of one component, so it cannot be an object as a state is. */
static void add_cut_set(cJSON *sets, const Trace *set)
{
    cJSON *levels = json_add_array(sets, NULL);
    EACH (held, set->marking) {
        cJSON *level = json_add_object(levels, NULL);
        json_add_string(level, "component", held->place->id);
        json_add_integer(level, "level", held->tokens);
    }
}

static void add_state(cJSON *states, const Trace *state)
{
    cJSON *levels = json_add_object(states, NULL);
    EACH (held, state->marking)
        json_add_integer(levels, held->place->id, held->tokens);
}

static void add_sorts(cJSON *sorts, const Listed *listed)
{
    EACH (item, listed->items) {
        cJSON *places = json_add_array(sorts, NULL);
        EACH (held, item->marking)
            json_add_string(places, NULL, held->place->id);
    }
}

void json_add_listed(cJSON *result, const Listed *listed)
{
    if (listed->kind == LISTING_SORTS) {
        add_sorts(json_add_array(result, "sorts"), listed);
        return;
    }
    bool are_cut_sets = listed->kind == LISTING_CUT_SETS;
    cJSON *items = json_add_array(result, are_cut_sets ? "cut_sets" : "fixed_points");
    EACH (item, listed->items) {
        if (are_cut_sets)
            add_cut_set(items, item);
        else
            add_state(items, item);
    }
    json_add_bool(result, "complete", listed->complete);
}
