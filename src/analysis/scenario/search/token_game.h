/* The token game along a script, where an event may be any of several transitions and silent ones may come first. */
#pragma once

#include "analysis/scenario/search/script.h"
#include "analysis/scenario/trial.h"

/* Stands for any number of tokens. */
#define TOKENS_PLENTY INT64_MAX

/* The tokens of one place that carry one tag. */
typedef struct {
    Index place;
    Tag tag;
    Tokens count;
} Pile;

typedef VEC(Pile) Piles;

typedef struct {
    Index transition;
    Index state;
    bool is_event; /* else it is silent, and the event is still to come */
} TokenGameMove;

/* A state is a number for a list of piles, by place and tag. State 0 is the initial marking. */
typedef struct {
    Trial *trial;
    Script *script;
    const bool *ignored; /* the places that are known to hold enough; or null */
    Interner states;
    size_t further_bytes; /* that a search over it holds */
    VEC(TokenGameMove) moves;

    Arena arena;
    Piles draft;
    Piles sorted;
    Tokens *tokens; /* for each place; zeros between calls */
    Index *listed;  /* for each transition: the last call that listed it */
    Index calls;
    IndexVec wanted;
} TokenGame;

TokenGame token_game_open(Trial *trial, Script *script, const bool *ignored);
void token_game_close(TokenGame *game);
/* False once the budget, the memory or the range of numbers has run out. Results mean nothing from then on. */
bool token_game_goes_on(TokenGame *game, Ticks ticks);

/* Fills `game->moves`, events first. Silent moves that can as well come after the event are left out. */
void token_game_list_moves(TokenGame *game, Index state, const Step *step);
Index token_game_release(TokenGame *game, Index state, Index slot);

/* Whether all that `small` can do, `large` can. */
bool token_game_covers(TokenGame *game, Index large, Index small);
/* For a state that covers the one that it came from: what the same moves make of it in the end (Karp and Miller). */
Index token_game_widen(TokenGame *game, Index large, Index small);

/* What stops the transition of this event that comes nearest to firing. Returns the tokens that it lacks in all. */
Amount token_game_obstacle(TokenGame *game, Index state, const Step *step, Obstacle *obstacle);
