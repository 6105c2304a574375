/* A marking or a weight that depends on parameters, as a linear expression. */
#pragma once

#include "base/vec.h"

#include <stdbool.h>

typedef struct {
    const char *name;
    int64_t factor; /* never 0 */
} AmountTerm;

/* Each name occurs once. All numbers stay within MOST_IN_AMOUNT either way. */
typedef struct LinearAmount {
    int64_t constant;
    VEC(AmountTerm) terms;
} LinearAmount;

#define MOST_IN_AMOUNT ((int64_t)1 << 62)

const LinearAmount *amount_of_number(Arena *arena, int64_t number);
/* The name is borrowed. */
const LinearAmount *amount_of_name(Arena *arena, const char *name);
/* `a` plus `factor` times `b`. Null when a number passes the limit. */
const LinearAmount *amount_plus(Arena *arena, const LinearAmount *a, int64_t factor, const LinearAmount *b);

/* Such as "2*n + 1". */
const char *amount_text(Arena *arena, const LinearAmount *amount);
