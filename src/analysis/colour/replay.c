#include "analysis/colour/replay.h"

#include "base/checked.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_NAMED_STEPS = 100000,
    MOST_NAMED_COLOURS = 8,
};

/* ---- The end of a run. These give BIND_STOPPED for yes and BIND_EXHAUSTED for no. ---- */

static BindStatus status_of(bool yes)
{
    return yes ? BIND_STOPPED : BIND_EXHAUSTED;
}

static BindStatus negation(BindStatus status)
{
    return status == BIND_STOPPED || status == BIND_EXHAUSTED ? status_of(status == BIND_EXHAUSTED) : status;
}

static BindStatus is_stuck(Game *game)
{
    BindStatus status = BIND_EXHAUSTED;
    for (Index transition = 0; transition < game->net->transitions.count && status == BIND_EXHAUSTED; transition++)
        status = game_find_concession(game, transition);
    return negation(status);
}

static BindStatus meets(Game *game, const Formula *formula)
{
    bool holds = false;
    game->binder.budget->spent += 10 + 3 * (Ticks)formula->sum.count;
    if (formula->kind == FORMULA_COMPARE)
        return formula_evaluate(&holds, formula, game->net, game->totals) ? status_of(holds) : BIND_UNDEFINED;
    if (formula->kind == FORMULA_NOT)
        return negation(meets(game, formula->operands.items[0]));
    BindStatus neutral = status_of(formula->kind == FORMULA_AND);
    BindStatus status = neutral;
    for (size_t i = 0; i < formula->operands.count && status == neutral; i++)
        status = meets(game, formula->operands.items[i]);
    for (size_t i = 0; i < formula->transitions.count && status == neutral; i++) {
        status = game_find_concession(game, formula->transitions.items[i]);
        if (status == BIND_STOPPED)
            status = negation(game_is_outranked(game, formula->transitions.items[i]));
    }
    return status;
}

static BindStatus ends_well(Game *game, const Question *question)
{
    Tokens value = 0;
    if (question->kind == ASK_PEAK && question->loop_length == 0)
        return status_of(terms_evaluate(&value, &question->sum, game->totals) && value == question->best);
    if (question->kind != ASK_REACH)
        return BIND_STOPPED;
    BindStatus status = meets(game, question->formula);
    return status == BIND_STOPPED && question->at_deadlock ? is_stuck(game) : status;
}

/* ---- Witnesses ---- */

/* `a + 2*b`, cut when long. Null for dots, and for a marking that is too wide to list. */
static const char *word_tokens(Game *game, Arena *arena, Index place)
{
    const Sort *sort = game->net->places.items[place].sort;
    const Holding *holding = &game->holdings[place];
    if (sort->kind == SORT_DOT || holding->backdrop || holding->present.count == 0)
        return NULL;
    game->bag.count = 0;
    EACH (entry, holding->present)
        VEC_PUSH(game->bag,
                 (ColourTokens){holding->entries.items[*entry].colour, holding->entries.items[*entry].tokens});
    qsort(game->bag.items, game->bag.count, sizeof(ColourTokens), colour_order);
    Text text = {0};
    bool is_tuple = sort->kind == SORT_PRODUCT;
    for (size_t i = 0; i < game->bag.count && i < MOST_NAMED_COLOURS; i++) {
        text_add(&text, i > 0 ? " + " : "");
        if (game->bag.items[i].tokens > 1)
            text_format(&text, "%" PRId64 "*", game->bag.items[i].tokens);
        text_add(&text, is_tuple ? "(" : "");
        colour_write(&text, sort, game->bag.items[i].colour);
        text_add(&text, is_tuple ? ")" : "");
    }
    text_add(&text, game->bag.count > MOST_NAMED_COLOURS ? " + ..." : "");
    return text_finish(&text, arena);
}

static WitnessColours *colours_of(Game *game, Arena *arena, const Play *run, bool stuck)
{
    const Net *net = game->net;
    WitnessColours *colours = ARENA_NEW(arena, WitnessColours, 1);
    size_t count = run->steps.count < MOST_NAMED_STEPS ? run->steps.count : MOST_NAMED_STEPS;
    const char **bindings = ARENA_NEW(arena, const char *, count);
    const char **tokens = ARENA_NEW(arena, const char *, net->places.count);
    const Colour *values = run->values.items;
    Text text = {0};
    for (size_t i = 0; i < count; i++) {
        text_clear(&text);
        binding_write(&text, net, "", run->steps.items[i], values);
        bindings[i] = arena_slice(arena, text_string(&text), text.length);
        values += net->colours->variables_of[run->steps.items[i]].count;
    }
    text_free(&text);
    for (Index place = 0; place < net->places.count; place++)
        tokens[place] = word_tokens(game, arena, place);
    *colours = (WitnessColours){.bindings = bindings, .binding_count = count, .tokens = tokens, .stuck = stuck};
    return colours;
}

/* Leaves the totals before the loop in `before`. */
static BindStatus play_through(Game *game, const Question *question, Tokens *before)
{
    const Play *run = &question->run;
    const Colour *values = run->values.items;
    BindStatus status = game_restart(game) ? BIND_STOPPED : BIND_GAVE_UP;
    for (size_t i = 0; i < run->steps.count && status == BIND_STOPPED; i++) {
        if (i + question->loop_length == run->steps.count) {
            memcpy(before, game->totals, game->net->places.count * sizeof(Tokens));
            game_note_marking(game);
        }
        status =
            budget_spend(game->binder.budget, 1) ? game_take_step(game, run->steps.items[i], values) : BIND_GAVE_UP;
        values += game->net->colours->variables_of[run->steps.items[i]].count;
    }
    if (status == BIND_STOPPED && question->loop_length > 0)
        status = status_of(game_covers_noted(game));
    return status == BIND_STOPPED ? ends_well(game, question) : status;
}

/* Whether a run happens to end in a deadlock only affects wording, so it gets little work. */
static bool looks_stuck(Game *game)
{
    Budget *whole = game->binder.budget;
    Budget glance = budget_part(whole, whole->spent + 1000000);
    game->binder.budget = &glance;
    bool stuck = is_stuck(game) == BIND_STOPPED;
    game->binder.budget = whole;
    whole->spent += glance.spent;
    return stuck;
}

ReplayStatus replay_witness(Witness *witness, Arena *arena, const Net *net, const Question *question, Budget *budget)
{
    Game game;
    game_open(&game, net, budget);
    Tokens *before = ARENA_NEW(arena, Tokens, net->places.count);
    BindStatus status = play_through(&game, question, before);
    if (status == BIND_STOPPED) {
        const Play *run = &question->run;
        *witness = (Witness){.steps = {ARENA_COPY(arena, Index, run->steps.items, run->steps.count), run->steps.count},
                             .marking = ARENA_COPY(arena, Tokens, game.totals, net->places.count),
                             .loop_length = question->loop_length};
        WitnessColours *colours = colours_of(&game, arena, run, question->at_deadlock || looks_stuck(&game));
        colours->before_loop = before;
        witness->colours = colours;
    }
    game_close(&game);
    return status == BIND_STOPPED ? REPLAY_DONE : status == BIND_EXHAUSTED ? REPLAY_REJECTED : REPLAY_GAVE_UP;
}

/* ---- Shortening ---- */

/* Plays the run without the steps from `from` to `to` and without those that then cannot fire, until it ends well. */
static bool does_without(Game *game, Play *shorter, const Question *question, size_t from, size_t to)
{
    const Play *run = &question->run;
    const Colour *values = run->values.items;
    shorter->steps.count = shorter->values.count = 0;
    if (!game_restart(game))
        return false;
    for (size_t i = 0; i < run->steps.count && budget_spend(game->binder.budget, 10); i++) {
        Index transition = run->steps.items[i];
        BindStatus status = i >= from && i < to ? BIND_EXHAUSTED : game_take_step(game, transition, values);
        if (status == BIND_STOPPED)
            play_add_values(shorter, game->net, transition, values);
        else if (status != BIND_EXHAUSTED)
            return false;
        values += game->net->colours->variables_of[transition].count;
    }
    return ends_well(game, question) == BIND_STOPPED;
}

void replay_shorten(const Net *net, Question *question, Budget *budget)
{
    Game game;
    Play shorter = {0};
    game_open(&game, net, budget);
    for (size_t width = (question->run.steps.count + 1) / 2; width > 0; width /= 2) {
        for (size_t end = question->run.steps.count; end > 0 && budget_spend(budget, 10);) {
            size_t start = end > width ? end - width : 0;
            if (does_without(&game, &shorter, question, start, end))
                play_copy(&question->run, &shorter);
            end = start;
        }
    }
    play_free(&shorter);
    game_close(&game);
}
