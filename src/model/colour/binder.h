/*
 * Finds the bindings of a transition without going through the product of its variables' sorts. Variables take their
 * values from the tokens that the input arcs ask for and from equations in the guard, the cheapest source first, and
 * each part of the guard prunes as soon as it has a value.
 */
#pragma once

#include "base/hash.h"
#include "model/colour/holding.h"

/* One part of a token: a fixed colour, or a variable's colour moved on by `offset`. */
typedef struct {
    Index variable; /* or NO_INDEX */
    Colour offset;
    int64_t size;
    int64_t stride;
} Slot;

/* A token that the transition needs whatever the binding is. */
typedef struct {
    Index place;
    VEC(Slot) slots;
    const Arc *arc;
    Tokens tokens; /* how many of it the arc needs, at least */
} Pattern;

typedef struct {
    VEC(Pattern) patterns;
    Exprs tests; /* the guard is their conjunction */
} Schema;

/* The values to try for a variable: `count` colours from `first` on, or the first `count` of `list`. */
typedef struct {
    Colour first;
    int64_t count;
    const Colour *list; /* only in a search with no holdings; an equation may still give another value */
} Domain;

typedef enum {
    BIND_EXHAUSTED, /* every binding was visited */
    BIND_STOPPED,   /* by the visitor; the binding is still in place */
    BIND_GAVE_UP,   /* the budget ran out */
    BIND_UNDEFINED, /* a term has no value under a binding */
} BindStatus;

/* Returns BIND_EXHAUSTED to go on. */
typedef BindStatus BindingVisitor(void *context, Index transition);

typedef struct {
    const Net *net;
    const Schema *schemas; /* for each transition */
    Colour *binding;       /* for each variable */
    Domain *domains;       /* for each variable; at first its whole sort */
    Budget *budget;
    const Holding *holdings; /* for each place; null leaves only the guard to satisfy */
    bool counts_tokens;      /* else the holdings only say which colours there are */
    Random *random;          /* if not null, each choice starts at a random candidate */
} Binder;

/* The result lives in `arena`. */
Binder binder_of(Arena *arena, const Net *net, Budget *budget);

static inline Valuation binder_valuation(const Binder *binder)
{
    return (Valuation){binder->binding, binder->budget};
}

/* Visits once each binding that satisfies the guard and for which every pattern has a token in the holdings. */
BindStatus binder_search(Binder *binder, Index transition, BindingVisitor *visit, void *context);
/* The same for the bindings under which this pattern of the transition is this colour. */
BindStatus binder_search_from(Binder *binder, Index transition, const Pattern *pattern, Colour colour,
                              BindingVisitor *visit, void *context);

/* Binds the transition's variables to values in the order of `variables_of`. */
void binder_load(Binder *binder, Index transition, const Colour *values);
/* `take(p = 3)`, or just `take` for a transition with no variable. */
void binding_write(Text *out, const Net *net, const char *name, Index transition, const Colour *values);

/* Appends the parts of a colour term. Returns false for a term that is not made of constants and shifted variables. */
bool pattern_add(Arena *arena, Pattern *pattern, const Expr *colour);
/* Under the binding that is in place; NO_COLOUR while one of its variables is free. */
Colour pattern_colour(const Binder *binder, const Pattern *pattern);
