#include "model/colour/game.h"

#include "base/checked.h"

#include <string.h>

enum {
    WIDEST_LISTED = 1 << 19, /* a wider initial marking stays a term */
    TICKS_PER_ARC = 15,
    TICKS_PER_PLACE = 60,
};

void game_open(Game *game, const Net *net, Budget *budget)
{
    *game = (Game){.net = net};
    game->holdings = ARENA_NEW(&game->arena, Holding, net->places.count);
    game->noted = ARENA_NEW(&game->arena, Holding, net->places.count);
    game->totals = ARENA_NEW(&game->arena, Tokens, net->places.count);
    game->binder = binder_of(&game->arena, net, budget);
    game->binder.holdings = game->holdings;
    game->binder.counts_tokens = true;
}

void game_close(Game *game)
{
    for (size_t place = 0; place < game->net->places.count; place++) {
        holding_free(&game->holdings[place]);
        holding_free(&game->noted[place]);
    }
    VEC_FREE(game->bag);
    arena_free(&game->arena);
}

static void empty_place(Game *game, Index place)
{
    game->binder.budget->spent += TICKS_PER_PLACE;
    holding_free(&game->holdings[place]);
    game->totals[place] = 0;
}

static bool move_tokens(Game *game, Index place, const Expr *term, int64_t sign)
{
    Valuation valuation = binder_valuation(&game->binder);
    Holding *holding = &game->holdings[place];
    valuation.budget->spent += TICKS_PER_ARC;
    if (!expr_expand(&game->bag, term, &valuation))
        return false;
    EACH (moved, game->bag) {
        Tokens *total = &game->totals[place];
        if (!checked_add(total, *total, sign * moved->tokens) || *total > TOKENS_LIMIT)
            return false;
        Index entry = holding_enter(holding, moved->colour, valuation.budget);
        holding_set(holding, entry, holding->entries.items[entry].tokens + sign * moved->tokens);
    }
    return true;
}

bool game_restart(Game *game)
{
    for (Index index = 0; index < game->net->places.count; index++) {
        const Place *place = &game->net->places.items[index];
        empty_place(game, index);
        if (place->initial_colours->breadth > WIDEST_LISTED) {
            game->holdings[index].backdrop = place->initial_colours;
            game->totals[index] = place->initial;
        } else if (!move_tokens(game, index, place->initial_colours, 1)) {
            return false;
        }
    }
    return true;
}

static BindStatus failure_of(const Game *game)
{
    return budget_spend(game->binder.budget, 0) ? BIND_UNDEFINED : BIND_GAVE_UP;
}

static BindStatus arc_allows(Game *game, const Arc *arc)
{
    Valuation valuation = binder_valuation(&game->binder);
    valuation.budget->spent += TICKS_PER_ARC;
    if (!arc->inscription)
        return game->totals[arc->place] < arc->weight ? BIND_STOPPED : BIND_EXHAUSTED;
    if (arc->kind != ARC_INHIBITOR && arc->inscription->tokens > game->totals[arc->place])
        return BIND_EXHAUSTED;
    if (!expr_expand(&game->bag, arc->inscription, &valuation))
        return failure_of(game);
    EACH (asked, game->bag) {
        bool enough = holding_tokens(&game->holdings[arc->place], asked->colour, valuation.budget) >= asked->tokens;
        if (enough == (arc->kind == ARC_INHIBITOR))
            return BIND_EXHAUSTED;
    }
    return BIND_STOPPED;
}

/* Under the binding that is in place, whatever the guard says. */
static BindStatus has_tokens(Game *game, Index transition)
{
    ArcList arcs = net_transition_arcs(game->net, transition);
    EACH (arc, arcs) {
        BindStatus status = arc->kind == ARC_OUTPUT || arc->kind == ARC_RESET ? BIND_STOPPED : arc_allows(game, arc);
        if (status != BIND_STOPPED)
            return status;
    }
    return BIND_STOPPED;
}

static BindStatus visit_binding(void *game, Index transition)
{
    return has_tokens(game, transition);
}

BindStatus game_find_concession(Game *game, Index transition)
{
    ArcList arcs = net_transition_arcs(game->net, transition);
    game->binder.budget->spent += TICKS_PER_ARC + 2 * (Ticks)arcs.count;
    EACH (arc, arcs) {
        Tokens total = game->totals[arc->place];
        if ((arc->kind == ARC_INPUT || arc->kind == ARC_READ) && arc->inscription->tokens > total)
            return BIND_EXHAUSTED;
        if (arc->kind == ARC_INHIBITOR && !arc->inscription && total >= arc->weight)
            return BIND_EXHAUSTED;
    }
    return binder_search(&game->binder, transition, visit_binding, game);
}

BindStatus game_is_outranked(Game *game, Index transition)
{
    const Net *net = game->net;
    for (Index other = 0; net->has_priorities && other < net->transitions.count; other++) {
        bool higher = net->transitions.items[other].priority > net->transitions.items[transition].priority;
        BindStatus status = higher ? game_find_concession(game, other) : BIND_EXHAUSTED;
        game->binder.budget->spent++;
        if (status != BIND_EXHAUSTED)
            return status;
    }
    return BIND_EXHAUSTED;
}

bool game_fire(Game *game, Index transition)
{
    ArcList arcs = net_transition_arcs(game->net, transition);
    EACH (arc, arcs) {
        if (arc->kind == ARC_INPUT && !move_tokens(game, arc->place, arc->inscription, -1))
            return false;
        if (arc->kind == ARC_RESET)
            empty_place(game, arc->place);
    }
    EACH (arc, arcs) {
        if (arc->kind == ARC_OUTPUT && !move_tokens(game, arc->place, arc->inscription, 1))
            return false;
    }
    return true;
}

BindStatus game_take_step(Game *game, Index transition, const Colour *values)
{
    BindStatus outranked = game_is_outranked(game, transition);
    if (outranked != BIND_EXHAUSTED)
        return outranked == BIND_STOPPED ? BIND_EXHAUSTED : outranked;
    binder_load(&game->binder, transition, values);
    Valuation valuation = binder_valuation(&game->binder);
    const Expr *guard = game->net->transitions.items[transition].guard;
    int64_t allowed = 1;
    if (guard && !expr_value(&allowed, guard, &valuation))
        return BIND_UNDEFINED;
    BindStatus status = allowed ? has_tokens(game, transition) : BIND_EXHAUSTED;
    return status != BIND_STOPPED || game_fire(game, transition) ? status : failure_of(game);
}

void game_note_marking(Game *game)
{
    for (size_t place = 0; place < game->net->places.count; place++)
        holding_copy(&game->noted[place], &game->holdings[place], game->binder.budget);
}

bool game_covers_noted(Game *game)
{
    for (size_t place = 0; place < game->net->places.count; place++) {
        if (!holding_covers(&game->holdings[place], &game->noted[place], game->binder.budget))
            return false;
    }
    return true;
}

/* ---- Runs ---- */

static void add_step(Play *play, Index transition)
{
    VEC_PUSH(play->steps, transition);
    VEC_RESERVE(play->values, 1); /* so that a pointer into the values is never made from null */
}

void play_add(Play *play, const Binder *binder, Index transition)
{
    add_step(play, transition);
    EACH (variable, binder->net->colours->variables_of[transition])
        VEC_PUSH(play->values, binder->binding[*variable]);
}

void play_add_values(Play *play, const Net *net, Index transition, const Colour *values)
{
    add_step(play, transition);
    for (size_t i = 0; i < net->colours->variables_of[transition].count; i++)
        VEC_PUSH(play->values, values[i]);
}

void play_copy(Play *copy, const Play *play)
{
    copy->steps.count = copy->values.count = 0;
    if (play->steps.count == 0)
        return;
    VEC_RESERVE(copy->steps, play->steps.count);
    VEC_RESERVE(copy->values, play->values.count + 1);
    memcpy(copy->steps.items, play->steps.items, play->steps.count * sizeof(Index));
    memcpy(copy->values.items, play->values.items, play->values.count * sizeof(Colour));
    copy->steps.count = play->steps.count;
    copy->values.count = play->values.count;
}

void play_free(Play *play)
{
    VEC_FREE(play->steps);
    VEC_FREE(play->values);
}
