/* The conditions in a network's rules: Boolean formulas over levels. They share parts, and are immutable. */
#pragma once

#include "base/vec.h"

#include <stdbool.h>

typedef enum {
    LOGIC_AND, /* true with no operand */
    LOGIC_OR,  /* false with no operand */
    LOGIC_XOR, /* of two operands */
    LOGIC_NOT,
    LOGIC_RANGE, /* `automaton` is at a level from `low` to `high`, counted from 0; false when there is none */
} LogicKind;

/* Readers keep the depth within a small multiple of the nesting limit, so recursion over it is safe. */
typedef struct Logic Logic;
struct Logic {
    LogicKind kind;
    Index number; /* among all of its network's formulas, for tables of results */
    VEC(const Logic *) operands;
    Index automaton;
    int64_t low;
    int64_t high;
};
