/* A belief is the set of all states that the net can be in after some events. It makes the token game deterministic. */
#pragma once

#include "analysis/scenario/search/token_game.h"

enum {
    BELIEF_NONE,  /* the net cannot follow */
    BELIEF_START, /* the initial marking */
};

typedef struct {
    TokenGame *game;
    Interner sets;
    IndexVec visited; /* for each state: the last closure that met it */
    Index closures;
} Beliefs;

Beliefs beliefs_open(TokenGame *game);
void beliefs_close(Beliefs *beliefs);

/* After an event step. NO_INDEX when the silent moves lead to too many states, or the game cannot go on. */
Index belief_after(Beliefs *beliefs, Index belief, const Step *step);

/* Whether the net can follow every path of the game's script. When it fails, `picks` start a path that it cannot. */
Verdict beliefs_follow_all(Beliefs *beliefs, Picks *picks);
