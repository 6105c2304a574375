#include "analysis/scenario/search/token_game.h"

#include "analysis/reasons.h"
#include "analysis/scenario/search/tag.h"
#include "base/checked.h"
#include "model/firing.h"

#include <string.h>

enum {
    STATE_TICKS = 120,
    PILE_TICKS = 10,
    ARC_TICKS = 6,
    MOST_CHOICE_DEPTH = 4000,
};

typedef struct {
    const Pile *items;
    size_t count;
} PileList;

static PileList piles_of(const TokenGame *game, Index state)
{
    Interned entry = interned(&game->states, state);
    return (PileList){entry.bytes, entry.length / sizeof(Pile)};
}

static bool is_before(const Pile *a, const Pile *b)
{
    return a->place != b->place ? a->place < b->place : a->tag < b->tag;
}

static void add_tokens(TokenGame *game, Tokens *total, Tokens more)
{
    if (*total == TOKENS_PLENTY || more == TOKENS_PLENTY)
        *total = TOKENS_PLENTY;
    else if (!checked_add(total, *total, more) || *total == TOKENS_PLENTY)
        game->trial->limit_met = why_numbers_too_large;
}

/* The draft is nearly in order already. */
static Index state_of_draft(TokenGame *game)
{
    VEC_RESERVE(game->sorted, game->draft.count + 1);
    Pile *sorted = game->sorted.items;
    size_t count = 0;
    EACH (pile, game->draft) {
        size_t slot = count;
        while (pile->count > 0 && slot > 0 && is_before(pile, &sorted[slot - 1]))
            slot--;
        if (pile->count > 0 && slot > 0 && !is_before(&sorted[slot - 1], pile)) {
            add_tokens(game, &sorted[slot - 1].count, pile->count);
        } else if (pile->count > 0) {
            memmove(sorted + slot + 1, sorted + slot, (count++ - slot) * sizeof(Pile));
            sorted[slot] = *pile;
        }
    }
    budget_spend(&game->trial->budget, STATE_TICKS + PILE_TICKS * (Ticks)game->draft.count);
    return intern(&game->states, sorted, count * sizeof(Pile), NULL);
}

static void start_draft(TokenGame *game, Index state)
{
    PileList piles = piles_of(game, state);
    VEC_RESERVE(game->draft, piles.count + 1);
    game->draft.count = piles.count;
    memcpy(game->draft.items, piles.items, piles.count * sizeof(Pile));
}

static bool counts(const TokenGame *game, const Arc *arc, ArcKind kind)
{
    return arc->kind == kind && !(game->ignored && game->ignored[arc->place]);
}

TokenGame token_game_open(Trial *trial, Script *script, const bool *ignored)
{
    const Net *net = trial->net;
    TokenGame game = {.trial = trial, .script = script, .ignored = ignored};
    game.tokens = ARENA_NEW(&game.arena, Tokens, net->places.count);
    game.listed = ARENA_NEW(&game.arena, Index, net->transitions.count);
    for (Index place = 0; place < net->places.count; place++) {
        const PlaceUse *use = &trial->places[place];
        if (!trial->is_plain || ((use->varies || use->touches.count > 0) && !(ignored && ignored[place])))
            VEC_PUSH(game.draft, (Pile){place, 0, net->places.items[place].initial});
    }
    budget_spend(&trial->budget, (Ticks)(4 * net->places.count + net->transitions.count));
    (void)state_of_draft(&game);
    return game;
}

void token_game_close(TokenGame *game)
{
    interner_free(&game->states);
    arena_free(&game->arena);
    VEC_FREE(game->moves);
    VEC_FREE(game->draft);
    VEC_FREE(game->sorted);
    VEC_FREE(game->wanted);
}

bool token_game_goes_on(TokenGame *game, Ticks ticks)
{
    Trial *trial = game->trial;
    if (interner_bytes(&game->states) + interner_bytes(&game->script->tags) + game->further_bytes >
        trial->memory_limit / 2)
        trial->limit_met = "the memory limit stopped the search";
    return budget_spend(&trial->budget, ticks) && !trial->limit_met;
}

/* ---- Nets with more than plain arcs: markings and the firing rule as they are ---- */

static void spread(TokenGame *game, Index state)
{
    PileList piles = piles_of(game, state);
    EACH (pile, piles)
        game->tokens[pile->place] = pile->count;
}

static void try_firing(TokenGame *game, Index state, Index transition, bool is_event)
{
    const Net *net = game->trial->net;
    budget_spend(&game->trial->budget, 40 + (net->has_priorities ? 10 * (Ticks)net->transitions.count : 0));
    if (!net_is_enabled(net, game->tokens, transition))
        return;
    if (!net_fire(net, game->tokens, transition))
        game->trial->limit_met = why_numbers_too_large;
    game->draft.count = 0;
    for (Index place = 0; place < net->places.count; place++) {
        if (game->tokens[place] > 0)
            VEC_PUSH(game->draft, (Pile){place, 0, game->tokens[place]});
        game->tokens[place] = 0;
    }
    budget_spend(&game->trial->budget, 2 * (Ticks)net->places.count);
    TokenGameMove move = {transition, state_of_draft(game), is_event};
    VEC_PUSH(game->moves, move);
    spread(game, state);
}

/* ---- Plain nets: tokens with tags ---- */

static void count_usable(TokenGame *game, Index state, const Step *step)
{
    PileList piles = piles_of(game, state);
    EACH (pile, piles) {
        if (!pile->tag || !tags_meet(game->script, pile->tag, step->inside))
            add_tokens(game, &game->tokens[pile->place], pile->count);
    }
}

static void clear_tokens(TokenGame *game, Index state)
{
    PileList piles = piles_of(game, state);
    EACH (pile, piles)
        game->tokens[pile->place] = 0;
    budget_spend(&game->trial->budget, PILE_TICKS * (Ticks)(1 + piles.count));
}

/* A pile that an input arc can take from. */
typedef struct {
    size_t pile; /* in the draft */
    size_t size; /* of its tag */
    const Arc *arc;
} Supply;

/* One transition, with each way to take its tokens. */
typedef struct {
    TokenGame *game;
    const Step *step;
    TokenGameMove move;
    VEC(Supply) supplies; /* by arc, and the most hidden first */
} Taking;

static void list_supplies(Taking *taking, const Arc *arc)
{
    TokenGame *game = taking->game;
    size_t first = taking->supplies.count;
    for (size_t i = 0; i < game->draft.count && game->draft.items[i].place <= arc->place; i++) {
        const Pile *pile = &game->draft.items[i];
        if (pile->place != arc->place || tags_meet(game->script, pile->tag, taking->step->inside))
            continue;
        Supply supply = {i, tag_size(game->script, pile->tag), arc};
        VEC_PUSH(taking->supplies, supply);
        Supply *slot = &VEC_LAST(taking->supplies);
        for (; slot > taking->supplies.items + first && slot[-1].size < supply.size; slot--)
            slot[0] = slot[-1];
        *slot = supply;
    }
    budget_spend(&game->trial->budget, (Ticks)game->draft.count);
}

static void give(Taking *taking, Tag tag)
{
    TokenGame *game = taking->game;
    size_t count = game->draft.count;
    ArcList arcs = net_transition_arcs(game->trial->net, taking->move.transition);
    EACH (arc, arcs) {
        if (counts(game, arc, ARC_OUTPUT))
            VEC_PUSH(game->draft, (Pile){arc->place, tag, arc->weight});
    }
    taking->move.state = state_of_draft(game);
    VEC_PUSH(game->moves, taking->move);
    game->draft.count = count;
}

static Pile *pile_of(const Taking *taking, size_t supply)
{
    return &taking->game->draft.items[taking->supplies.items[supply].pile];
}

static bool is_same_arc(const Taking *taking, size_t supply, size_t other)
{
    return other < taking->supplies.count && taking->supplies.items[other].arc == taking->supplies.items[supply].arc;
}

/* An event's own tokens do not depend on which it takes. So it never takes one while a more hidden one is left. */
static bool is_kept_for(const Taking *taking, size_t supply, size_t more_hidden)
{
    return taking->move.is_event &&
           tag_is_within(taking->game->script, pile_of(taking, supply)->tag, pile_of(taking, more_hidden)->tag);
}

/* Whether the arc's later supplies could give this much, with tokens left in this one. */
static bool can_be_spared(const Taking *taking, size_t supply, Tokens wanted)
{
    Amount others = 0;
    for (size_t later = supply + 1; others < wanted && is_same_arc(taking, supply, later); later++)
        others += is_kept_for(taking, later, supply) ? 0 : pile_of(taking, later)->count;
    return others >= wanted;
}

static bool is_passed_over(const Taking *taking, size_t supply)
{
    for (size_t earlier = supply; earlier-- > 0 && is_same_arc(taking, supply, earlier);) {
        if (pile_of(taking, earlier)->count > 0 && is_kept_for(taking, supply, earlier))
            return true;
    }
    return false;
}

static void take(Taking *taking, size_t supply, Tokens wanted, Tag history, size_t depth)
{
    TokenGame *game = taking->game;
    if (wanted == 0) {
        while (supply > 0 && is_same_arc(taking, supply - 1, supply))
            supply++;
        if (supply == taking->supplies.count) {
            give(taking, taking->move.is_event ? taking->step->hides : history);
            return;
        }
        wanted = taking->supplies.items[supply].arc->weight;
    } else if (!is_same_arc(taking, supply - 1, supply)) {
        return;
    }
    if (depth > MOST_CHOICE_DEPTH)
        game->trial->limit_met = "a transition has too many inputs to search through";
    Pile held = *pile_of(taking, supply);
    Tokens most = is_passed_over(taking, supply) ? 0 : min_i64(wanted, held.count);
    for (Tokens taken = most; taken >= 0 && token_game_goes_on(game, ARC_TICKS * (Ticks)(4 + taking->supplies.count));
         taken--) {
        if (taken < most && !can_be_spared(taking, supply, wanted - taken))
            break;
        if (held.count != TOKENS_PLENTY)
            pile_of(taking, supply)->count = held.count - taken;
        Tag joined = taken > 0 && !taking->move.is_event ? tag_union(game->script, history, held.tag) : history;
        take(taking, supply + 1, wanted - taken, joined, depth + 1);
    }
    pile_of(taking, supply)->count = held.count;
}

static void fire_every_way(TokenGame *game, Index state, const Step *step, TokenGameMove move)
{
    Taking taking = {.game = game, .step = step, .move = move};
    start_draft(game, state);
    ArcList arcs = net_transition_arcs(game->trial->net, move.transition);
    EACH (arc, arcs) {
        if (counts(game, arc, ARC_INPUT))
            list_supplies(&taking, arc);
    }
    take(&taking, 0, 0, 0, 0);
    VEC_FREE(taking.supplies);
}

static void want_givers(TokenGame *game, Index place)
{
    EACH (giver, game->trial->places[place].silent_givers) {
        if (game->listed[*giver] != game->calls)
            VEC_PUSH(game->wanted, *giver);
        game->listed[*giver] = game->calls;
    }
}

/*
 * A stubborn set. Only silent transitions that the event depends on need to fire before it. Of those, the first in
 * this set finds its very tokens here already, since whatever could give them is in the set too.
 */
static void consider(TokenGame *game, Index state, const Step *step, TokenGameMove move)
{
    ArcList arcs = net_transition_arcs(game->trial->net, move.transition);
    const PlaceUse *uses = game->trial->places;
    Index lacking = NO_INDEX;
    EACH (arc, arcs) {
        if (counts(game, arc, ARC_INPUT) && game->tokens[arc->place] < arc->weight &&
            (lacking == NO_INDEX || uses[arc->place].silent_givers.count < uses[lacking].silent_givers.count))
            lacking = arc->place;
    }
    budget_spend(&game->trial->budget, ARC_TICKS * (Ticks)(2 + arcs.count));
    if (lacking != NO_INDEX) {
        want_givers(game, lacking);
        return;
    }
    EACH (arc, arcs) {
        if (counts(game, arc, ARC_INPUT))
            want_givers(game, arc->place);
    }
    fire_every_way(game, state, step, move);
}

void token_game_list_moves(TokenGame *game, Index state, const Step *step)
{
    const Trial *trial = game->trial;
    IndexVec own = trial->scenario->actions.items[step->action].transitions;
    game->moves.count = game->wanted.count = 0;
    game->calls++;
    count_usable(game, state, step);
    if (trial->is_plain) {
        EACH (transition, own)
            consider(game, state, step, (TokenGameMove){.transition = *transition, .is_event = true});
        for (size_t i = 0; i < game->wanted.count; i++)
            consider(game, state, step, (TokenGameMove){.transition = game->wanted.items[i]});
    } else {
        EACH (transition, own)
            try_firing(game, state, *transition, true);
        EACH (transition, trial->silent)
            try_firing(game, state, *transition, false);
    }
    clear_tokens(game, state);
}

Index token_game_release(TokenGame *game, Index state, Index slot)
{
    start_draft(game, state);
    EACH (pile, game->draft)
        pile->tag = tag_without(game->script, pile->tag, slot);
    budget_spend(&game->trial->budget, 3 * (Ticks)(PILE_TICKS * game->draft.count));
    return state_of_draft(game);
}

bool token_game_covers(TokenGame *game, Index large, Index small)
{
    if (large == small || !game->trial->is_plain)
        return large == small;
    PileList more = piles_of(game, large);
    PileList less = piles_of(game, small);
    size_t at = 0;
    bool covers = more.count >= less.count;
    for (size_t i = 0; covers && i < less.count; i++) {
        while (at < more.count && is_before(&more.items[at], &less.items[i]))
            at++;
        covers = at < more.count && !is_before(&less.items[i], &more.items[at]) &&
                 more.items[at].count >= less.items[i].count;
    }
    budget_spend(&game->trial->budget, 8 + 3 * (Ticks)at);
    return covers;
}

Index token_game_widen(TokenGame *game, Index large, Index small)
{
    PileList less = piles_of(game, small);
    start_draft(game, large);
    size_t at = 0;
    EACH (pile, game->draft) {
        bool was_there = at < less.count && !is_before(pile, &less.items[at]);
        if (!was_there || less.items[at].count < pile->count)
            pile->count = TOKENS_PLENTY;
        at += was_there;
    }
    return state_of_draft(game);
}

static Amount shortfall_of(TokenGame *game, Index transition, Obstacle *obstacle)
{
    const Net *net = game->trial->net;
    ArcList arcs = net_transition_arcs(net, transition);
    Amount missing = 0;
    EACH (arc, arcs) {
        Tokens held = game->tokens[arc->place];
        if (!counts(game, arc, ARC_INPUT) || held >= arc->weight)
            continue;
        if (missing == 0)
            *obstacle = (Obstacle){.place = arc->place, .held = held, .needed = arc->weight};
        missing += arc->weight - held;
    }
    if (!game->trial->is_plain)
        *obstacle = obstacle_at(net, game->tokens, transition);
    return missing;
}

Amount token_game_obstacle(TokenGame *game, Index state, const Step *step, Obstacle *obstacle)
{
    *obstacle = (Obstacle){.kind = OBSTACLE_LABEL, .place = NO_INDEX};
    Amount least = WORTH_LIMIT;
    count_usable(game, state, step);
    EACH (transition, game->trial->scenario->actions.items[step->action].transitions) {
        Obstacle own = *obstacle;
        Amount missing = shortfall_of(game, *transition, &own);
        if (missing < least) {
            least = missing;
            *obstacle = own;
        }
    }
    clear_tokens(game, state);
    return least;
}
