/* The token game along a script, where an event may be any of several transitions and silent ones may come first. */
#pragma once

#include "analysis/scenario/script.h"
#include "analysis/scenario/trial.h"

/* Stands for any number of tokens. */
#define TOKENS_PLENTY INT64_MAX

typedef struct {
    Index place;
    Tag tag;
    Tokens count;
} Holding;

typedef VEC(Holding) Holdings;

typedef struct {
    Index transition;
    Index state;
    bool is_event; /* else it is silent, and the event is still to come */
} GameMove;

/* A state is a number for a list of holdings, by place and tag. State 0 is the initial marking. */
typedef struct {
    Trial *trial;
    Script *script;
    const bool *ignored; /* the places that are known to hold enough; or null */
    Interner states;
    size_t further_bytes; /* that a search over it holds */
    VEC(GameMove) moves;

    Arena arena;
    Holdings draft;
    Holdings sorted;
    Tokens *tokens; /* for each place; zeros between calls */
    Index *listed;  /* for each transition: the last call that listed it */
    Index calls;
    IndexVec wanted;
} Game;

Game token_game_open(Trial *trial, Script *script, const bool *ignored);
void token_game_close(Game *game);
/* False once the budget, the memory or the range of numbers has run out. Results mean nothing from then on. */
bool game_goes_on(Game *game, Ticks ticks);

/* Fills `game->moves`, events first. Silent moves that can as well come after the event are left out. */
void game_list_moves(Game *game, Index state, const Step *step);
Index game_release(Game *game, Index state, Index slot);

/* Whether all that `small` can do, `large` can. */
bool game_covers(Game *game, Index large, Index small);
/* For a state that covers the one that it came from: what the same moves make of it in the end (Karp and Miller). */
Index game_widen(Game *game, Index large, Index small);

/* What stops the transition of this event that comes nearest to firing. Returns the tokens that it lacks in all. */
Amount game_obstacle(Game *game, Index state, const Step *step, Obstacle *obstacle);
