/*
 * The terms of a symmetric net: colours, bags of colours, numbers and conditions. Readers check the types and then
 * build terms here. A colour is also the bag of that one colour, and a condition is also the number 0 or 1.
 */
#pragma once

#include "model/colour/sort.h"
#include "model/statement.h"

typedef enum {
    TYPE_COLOUR,
    TYPE_BAG,
    TYPE_NUMBER,
    TYPE_TRUTH,
} ExprType;

typedef enum {
    EXPR_COLOUR,   /* `value`, of a basic sort */
    EXPR_VARIABLE, /* the one with the index `value` */
    EXPR_SHIFT,    /* the colour `value` places after the operand, going round */
    EXPR_PART,     /* the position, from 0, of the first of the other operands that holds the first */
    EXPR_TUPLE,    /* a colour if all operands are, else the product of their bags */

    EXPR_SPAN, /* `tokens` colours of a basic sort, from `value` on */
    EXPR_SUM,
    EXPR_DIFFERENCE, /* colours_finish() makes sure that it never goes below zero */
    EXPR_SCALE,      /* a number times a bag */

    EXPR_NUMBER,  /* `value` */
    EXPR_ORDINAL, /* the position of a colour, from 1 */
    EXPR_SIZE,    /* of a bag */
    EXPR_PLUS,
    EXPR_MINUS,
    EXPR_TIMES,
    EXPR_DIVIDE, /* rounds towards zero */
    EXPR_MODULO, /* has the sign of the dividend */
    EXPR_LEAST,
    EXPR_GREATEST,
    EXPR_IF, /* a condition and two numbers */

    EXPR_COMPARE, /* two colours or two numbers, by the Relation in `value` */
    EXPR_IN,      /* a colour and a bag */
    EXPR_AND,     /* true with no operand */
    EXPR_OR,
    EXPR_NOT,
} ExprKind;

/* For the size of a bag that depends on the binding. */
#define VARYING_TOKENS INT64_MIN

struct Expr {
    ExprKind kind;
    ExprType type;
    const Sort *sort; /* of a colour or a bag */
    int64_t value;
    struct {
        const Expr *const *items;
        size_t count;
    } operands;

    /* These three stop at INT64_MAX. */
    Tokens tokens;   /* of a colour or a bag, or VARYING_TOKENS */
    int64_t breadth; /* the most entries that expanding it makes */
    int64_t size;    /* its nodes, with shared ones counted for each use */
    uint32_t depth;
    bool ground; /* it has no variable */
};

typedef VEC(const Expr *) Exprs;

const Expr *expr_colour(Arena *arena, const Sort *sort, Colour colour);
const Expr *expr_variable(Arena *arena, const Colours *colours, Index variable);
const Expr *expr_shift(Arena *arena, const Expr *colour, int64_t steps);
const Expr *expr_span(Arena *arena, const Sort *sort, Colour first, int64_t count);
/* Each colour of any sort once. */
const Expr *expr_all(Arena *arena, const Sort *sort);
const Expr *expr_number(Arena *arena, int64_t number);
const Expr *expr_scale(Arena *arena, const Expr *number, const Expr *bag);
const Expr *expr_compare(Arena *arena, Relation relation, const Expr *left, const Expr *right);
/* For the other kinds. `sort` is that of the result, or null for a number or a condition. The operands are copied. */
const Expr *expr_apply(Arena *arena, ExprKind kind, const Sort *sort, const Expr *const *operands, size_t count);
const Expr *expr_binary(Arena *arena, ExprKind kind, const Sort *sort, const Expr *left, const Expr *right);

static inline bool expr_is_bag(const Expr *expr)
{
    return expr->type == TYPE_BAG || expr->type == TYPE_COLOUR;
}

static inline const Expr *expr_operand(const Expr *expr, size_t index)
{
    return expr->operands.items[index];
}

/* Whether a guard is missing, or is written as `true`. */
static inline bool guard_is_empty(const Expr *guard)
{
    return !guard || (guard->kind == EXPR_AND && guard->operands.count == 0);
}

/* Whether two terms of one net are written alike. Takes null. */
bool exprs_equal(const Expr *a, const Expr *b);
/* Takes null. */
bool expr_contains(const Expr *expr, ExprKind kind);
/* Appends its variables, with repeats, to a vector on the heap. Takes null. */
void expr_variables(const Expr *expr, IndexVec *variables);

/* In the notation of the manual: `2*(x, y++) + all - x`. The same term always gives the same text. */
const char *expr_text(Arena *arena, const Colours *colours, const Expr *expr);
