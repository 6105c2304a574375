/* The firing rule on a coloured net as it was read, with nothing unfolded. It is that of model/firing.h, by colour. */
#pragma once

#include "model/colour/binder.h"

typedef struct {
    const Net *net;
    Arena arena;
    Binder binder;     /* its binding is the one that the functions below use and find */
    Holding *holdings; /* for each place */
    Holding *noted;    /* the same, as game_note_marking() found them */
    Tokens *totals;    /* for each place */
    ColourBag bag;
} Game;

/* A run of a coloured net. It lives on the heap. */
typedef struct {
    IndexVec steps;
    VEC(Colour) values; /* for each step in turn, those of its transition's variables */
} Play;

/* The game must not be moved. It has no marking before game_restart(). */
void game_open(Game *game, const Net *net, Budget *budget);
void game_close(Game *game);
/* Returns false when the budget runs out. */
bool game_restart(Game *game);

/* The next two give BIND_STOPPED for yes and BIND_EXHAUSTED for no. */

/* Whether the transition has concession under some binding, which is then in place. */
BindStatus game_find_concession(Game *game, Index transition);
/* Whether a transition of higher priority has concession. It overwrites the binding. */
BindStatus game_is_outranked(Game *game, Index transition);

/* Returns false when a term has no value, a count passes the limit or the budget ends. The marking is then lost. */
bool game_fire(Game *game, Index transition);
/* Checks all that a step needs, priorities too, and fires it. Gives BIND_STOPPED when it has fired. */
BindStatus game_take_step(Game *game, Index transition, const Colour *values);

void game_note_marking(Game *game);
/* Whether the marking covers the one that was noted last, colour by colour. */
bool game_covers_noted(Game *game);

/* Appends the transition with the binding that is in place. */
void play_add(Play *play, const Binder *binder, Index transition);
/* Appends the transition with these values. */
void play_add_values(Play *play, const Net *net, Index transition, const Colour *values);
void play_copy(Play *copy, const Play *play);
void play_free(Play *play);
