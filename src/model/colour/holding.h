/* The tokens of one place, by colour. A zeroed Holding is empty. It lives on the heap. */
#pragma once

#include "model/colour/evaluate.h"

typedef struct {
    Colour colour;
    Tokens tokens;
    Index position; /* in `present`, or NO_INDEX */
} Held;

typedef struct {
    VEC(Held) entries; /* every colour that was ever entered, in that order */
    IndexVec present;  /* the entries that have tokens, in no order */
    Index *table;      /* entries counted from 1, by hash */
    size_t capacity;
    /* Or null: a ground bag too wide to list. It gives the tokens of colours with no entry, which `present` lacks. */
    const Expr *backdrop;
} Holding;

void holding_free(Holding *holding);

/* NO_INDEX when the colour was never entered. */
Index holding_find(const Holding *holding, Colour colour);
/* The colour's entry, which is made when it is new. */
Index holding_enter(Holding *holding, Colour colour, Budget *budget);
void holding_set(Holding *holding, Index entry, Tokens tokens);
Tokens holding_tokens(const Holding *holding, Colour colour, Budget *budget);

/* Replaces what `copy` held. */
void holding_copy(Holding *copy, const Holding *holding, Budget *budget);
/* Whether `later` has at least the tokens of `earlier`. It has the same backdrop, or none. */
bool holding_covers(const Holding *later, const Holding *earlier, Budget *budget);
