/*
 * The colours and bindings that an unfolding has. A colour is possible in a place when it starts there or a binding
 * gives it, and a binding counts when it satisfies its guard and all that it takes or reads is possible. This least
 * fixed point contains all that any run can use, and is found by joining each new colour with those known so far.
 */
#pragma once

#include "model/colour/binder.h"

typedef enum {
    UNFOLD_DONE,
    UNFOLD_OUT_OF_EFFORT, /* or of time */
    UNFOLD_TOO_MANY,      /* transitions */
    UNFOLD_OUT_OF_MEMORY,
    UNFOLD_UNDEFINED, /* a term has no value under a binding that counts */
} UnfoldStatus;

typedef struct {
    size_t most_transitions;
    size_t most_bytes;
    bool any_colours; /* for structure alone: all colours and all that the guards allow, whatever the marking; no
                         counters */
    bool with_ids;    /* nodes get ids that are fit for a file */
} UnfoldOptions;

typedef struct {
    size_t count;
    VEC(Colour) values; /* for each binding in turn, those of the transition's variables */
} Bindings;

typedef struct {
    Holding *colours;   /* for each place, its entries */
    Bindings *bindings; /* for each transition */
    size_t place_count;
    size_t transition_count;
    size_t arc_count; /* without those of counters and resets */
    Index culprit;    /* the transition at which a census failed, or NO_INDEX */
} Census;

/* It stops as soon as the budget could not also pay for building the net. The census is to be freed in any case. */
UnfoldStatus census_take(Census *census, const Net *net, const UnfoldOptions *options, Budget *budget);
void census_free(Census *census, const Net *net);

/* What building the net takes. */
Ticks census_price(const Census *census);
size_t census_bytes(const Census *census);
