/* What terms stand for under a binding. */
#pragma once

#include "base/budget.h"
#include "model/colour/expr.h"

typedef struct {
    const Colour *binding; /* for each variable of the net, or NO_COLOUR; may be null for ground terms */
    Budget *budget;
} Valuation;

typedef struct {
    Colour colour;
    Tokens tokens;
} ColourTokens;

typedef VEC(ColourTokens) ColourBag;

/* For qsort(), on colours or on anything that starts with one. */
int colour_order(const void *a, const void *b);

/*
 * A colour, a number or a condition. Returns false when it has no value: a variable that matters is not bound, a
 * number overflows, or a divisor is zero. An `and` with a false operand is false whatever the others are.
 */
bool expr_value(int64_t *value, const Expr *expr, const Valuation *valuation);

/* How often a bag holds one colour. Costs the size of the term, not of the bag. */
bool expr_count(Tokens *count, const Expr *bag, Colour colour, const Valuation *valuation);

/*
 * Fills a vector on the heap with the colours of a bag, in rising order. Returns false when the bag has no value, as
 * above or for a negative factor, or when the budget does not cover its breadth, which ends that budget.
 */
bool expr_expand(ColourBag *out, const Expr *bag, const Valuation *valuation);
