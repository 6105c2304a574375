/* The valuations that a statement ranges over, and how its parameters bear on the net. */
#pragma once

#include "model/parameters.h"
#include "model/statement.h"

/* Where a parameter stands, as a set. */
typedef enum {
    IN_MARKING = 1 << 0,
    IN_OUTPUT = 1 << 1,
    IN_INPUT = 1 << 2,     /* or in a read arc */
    IN_FALLING = 1 << 3,   /* with a negative factor, as in `5 - n` */
    IN_CONDITION = 1 << 4, /* of the statement */
    HELPS = IN_MARKING | IN_OUTPUT,
} Role;

typedef struct {
    const Net *family;
    size_t count;
    Tokens *least;   /* a valuation; the only value of a parameter that does not vary */
    unsigned *roles; /* 0 for a parameter that does not vary */
    IndexVec varying;
    unsigned all_roles;
    bool is_distinct; /* each parameter only helps or only hinders, and `least` is allowed */
    bool is_monotone; /* more tokens never disable a transition */
    bool has_resets;
} Range;

/* For each parameter, where it stands in the net. */
unsigned *roles_in_net(Arena *arena, const Net *family);

/* A parameter varies when the quantifier names it or it has no value. `formula` may be null. */
Range range_of(Arena *arena, const Net *family, const Statement *quantified, const Formula *formula);

/* Whether the amount names a parameter that varies. It may be null. */
bool range_varies(const Range *range, const LinearAmount *amount);
/* The factor of one parameter in it. */
int64_t range_factor(const Range *range, const LinearAmount *amount, Index parameter);

/* Whether more tokens, and smaller weights of inputs, can only help to meet the condition in a monotone net. */
bool formula_is_upward(const Formula *formula);
/* Whether it asks if a transition is enabled that has an arc which varies. */
bool formula_tests_varying_arc(const Range *range, const Formula *formula);

/* The valuations in turn, by their distance from the least. Returns false after the last. */
bool range_next(const Range *range, Tokens *valuation);
