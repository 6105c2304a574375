#include "model/colour/expr.h"

#include "base/checked.h"

static int64_t capped_sum(int64_t a, int64_t b)
{
    int64_t sum = 0;
    return a != INT64_MAX && b != INT64_MAX && checked_add(&sum, a, b) ? sum : INT64_MAX;
}

static int64_t capped_product(int64_t a, int64_t b)
{
    int64_t product = 0;
    return checked_mul(&product, a, b) ? product : INT64_MAX;
}

static ExprType type_of(const Expr *expr)
{
    if (expr->kind >= EXPR_COMPARE)
        return TYPE_TRUTH;
    if (expr->kind >= EXPR_NUMBER)
        return TYPE_NUMBER;
    if (expr->kind >= EXPR_SPAN)
        return TYPE_BAG;
    EACH (operand, expr->operands) {
        if (expr->kind == EXPR_TUPLE && (*operand)->type == TYPE_BAG)
            return TYPE_BAG;
    }
    return TYPE_COLOUR;
}

static void measure_scale(Expr *expr)
{
    const Expr *number = expr_operand(expr, 0);
    const Expr *bag = expr_operand(expr, 1);
    bool fixed = number->kind == EXPR_NUMBER && number->value >= 0 && bag->tokens != VARYING_TOKENS;
    expr->tokens = fixed ? capped_product(number->value, bag->tokens) : VARYING_TOKENS;
    expr->breadth = bag->breadth;
}

static void measure_combination(Expr *expr)
{
    bool multiplies = expr->kind == EXPR_TUPLE;
    expr->tokens = expr->breadth = multiplies;
    EACH (operand, expr->operands) {
        Tokens tokens = (*operand)->tokens;
        bool taken = expr->kind == EXPR_DIFFERENCE && operand != expr->operands.items && tokens != INT64_MAX;
        expr->breadth = (multiplies ? capped_product : capped_sum)(expr->breadth, (*operand)->breadth);
        if (tokens == VARYING_TOKENS || expr->tokens == VARYING_TOKENS)
            expr->tokens = VARYING_TOKENS;
        else
            expr->tokens = (multiplies ? capped_product : capped_sum)(expr->tokens, taken ? -tokens : tokens);
    }
}

static Expr *make(Arena *arena, ExprKind kind, const Sort *sort, const Expr *const *operands, size_t count)
{
    Expr *expr = ARENA_NEW(arena, Expr, 1);
    *expr = (Expr){.kind = kind, .sort = sort, .tokens = 1, .breadth = 1, .size = 1, .depth = 1};
    expr->ground = kind != EXPR_VARIABLE;
    if (count > 0) {
        expr->operands.items = ARENA_COPY(arena, const Expr *, operands, count);
        expr->operands.count = count;
    }
    EACH (operand, expr->operands) {
        expr->size = capped_sum(expr->size, (*operand)->size);
        expr->depth = (*operand)->depth >= expr->depth ? (*operand)->depth + 1 : expr->depth;
        expr->ground &= (*operand)->ground;
    }
    expr->type = type_of(expr);
    if (kind == EXPR_SCALE && count == 2)
        measure_scale(expr);
    else if (kind == EXPR_TUPLE || kind == EXPR_SUM || kind == EXPR_DIFFERENCE)
        measure_combination(expr);
    return expr;
}

static Expr *make_leaf(Arena *arena, ExprKind kind, const Sort *sort, int64_t value)
{
    Expr *expr = make(arena, kind, sort, NULL, 0);
    expr->value = value;
    return expr;
}

const Expr *expr_colour(Arena *arena, const Sort *sort, Colour colour)
{
    return make_leaf(arena, EXPR_COLOUR, sort, colour);
}

const Expr *expr_variable(Arena *arena, const Colours *colours, Index variable)
{
    return make_leaf(arena, EXPR_VARIABLE, colours->variables.items[variable].sort, variable);
}

const Expr *expr_number(Arena *arena, int64_t number)
{
    return make_leaf(arena, EXPR_NUMBER, NULL, number);
}

const Expr *expr_shift(Arena *arena, const Expr *colour, int64_t steps)
{
    if (colour->kind == EXPR_COLOUR)
        return expr_colour(arena, colour->sort, colour_shifted(colour->value, steps, colour->sort->size));
    if (colour->kind == EXPR_SHIFT)
        return expr_shift(arena, expr_operand(colour, 0), steps + colour->value);
    if (steps == 0)
        return colour;
    Expr *expr = make(arena, EXPR_SHIFT, colour->sort, &colour, 1);
    expr->value = steps;
    return expr;
}

const Expr *expr_span(Arena *arena, const Sort *sort, Colour first, int64_t count)
{
    Expr *expr = make_leaf(arena, EXPR_SPAN, sort, first);
    expr->tokens = expr->breadth = count;
    return expr;
}

const Expr *expr_all(Arena *arena, const Sort *sort)
{
    if (sort->kind == SORT_DOT)
        return expr_colour(arena, sort, 0);
    if (sort->kind != SORT_PRODUCT)
        return expr_span(arena, sort, 0, sort->size);
    Exprs parts = {0};
    EACH (part, sort->parts)
        ARENA_PUSH(arena, parts, expr_all(arena, *part));
    return make(arena, EXPR_TUPLE, sort, parts.items, parts.count);
}

const Expr *expr_scale(Arena *arena, const Expr *number, const Expr *bag)
{
    if (number->kind == EXPR_NUMBER && number->value == 1)
        return bag;
    return expr_binary(arena, EXPR_SCALE, bag->sort, number, bag);
}

const Expr *expr_compare(Arena *arena, Relation relation, const Expr *left, const Expr *right)
{
    const Expr *operands[] = {left, right};
    Expr *expr = make(arena, EXPR_COMPARE, NULL, operands, 2);
    expr->value = relation;
    return expr;
}

const Expr *expr_apply(Arena *arena, ExprKind kind, const Sort *sort, const Expr *const *operands, size_t count)
{
    bool joins =
        kind == EXPR_TUPLE || kind == EXPR_SUM || kind == EXPR_DIFFERENCE || kind == EXPR_AND || kind == EXPR_OR;
    return joins && count == 1 ? operands[0] : make(arena, kind, sort, operands, count);
}

const Expr *expr_binary(Arena *arena, ExprKind kind, const Sort *sort, const Expr *left, const Expr *right)
{
    const Expr *operands[] = {left, right};
    return make(arena, kind, sort, operands, 2);
}

bool exprs_equal(const Expr *a, const Expr *b)
{
    if (!a || !b)
        return a == b;
    if (a->kind != b->kind || a->value != b->value || a->tokens != b->tokens || a->operands.count != b->operands.count)
        return false;
    for (size_t i = 0; i < a->operands.count; i++) {
        if (!exprs_equal(expr_operand(a, i), expr_operand(b, i)))
            return false;
    }
    return a->sort && b->sort ? sorts_equal(a->sort, b->sort) : a->sort == b->sort;
}

bool expr_contains(const Expr *expr, ExprKind kind)
{
    if (!expr)
        return false;
    EACH (operand, expr->operands) {
        if (expr_contains(*operand, kind))
            return true;
    }
    return expr->kind == kind;
}

void expr_variables(const Expr *expr, IndexVec *variables)
{
    if (!expr || expr->ground)
        return;
    if (expr->kind == EXPR_VARIABLE)
        VEC_PUSH(*variables, (Index)expr->value);
    EACH (operand, expr->operands)
        expr_variables(*operand, variables);
}
