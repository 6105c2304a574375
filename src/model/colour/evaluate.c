#include "model/colour/evaluate.h"

#include "base/checked.h"

#include <string.h>

enum {
    TICKS_PER_NODE = 5,
    TICKS_PER_ENTRY = 10,
    WIDEST_BAG = 1 << 25, /* half a gibibyte */
    SHORT_BAG = 24,
};

static bool value_of_binary(int64_t *value, const Expr *expr, const Valuation *valuation)
{
    int64_t left = 0;
    int64_t right = 0;
    if (!expr_value(&left, expr_operand(expr, 0), valuation) || !expr_value(&right, expr_operand(expr, 1), valuation))
        return false;
    switch (expr->kind) {
    case EXPR_PLUS:
        return checked_add(value, left, right);
    case EXPR_MINUS:
        return checked_add(value, left, -right);
    case EXPR_TIMES:
        return checked_mul(value, left, right);
    case EXPR_DIVIDE:
    case EXPR_MODULO:
        if (right != 0)
            *value = expr->kind == EXPR_DIVIDE ? left / right : left % right;
        return right != 0;
    case EXPR_LEAST:
    case EXPR_GREATEST:
        *value = expr->kind == EXPR_LEAST ? min_i64(left, right) : max_i64(left, right);
        return true;
    default:
        *value = relation_holds((Relation)expr->value, left, right);
        return true;
    }
}

static bool value_of_connective(int64_t *value, const Expr *expr, const Valuation *valuation)
{
    int64_t decisive = expr->kind == EXPR_OR;
    bool known = true;
    EACH (operand, expr->operands) {
        if (!expr_value(value, *operand, valuation))
            known = false;
        else if (*value == decisive)
            return true;
    }
    *value = !decisive;
    return known;
}

static bool value_of_tuple(int64_t *value, const Expr *tuple, const Valuation *valuation)
{
    *value = 0;
    EACH (operand, tuple->operands) {
        Colour part = 0;
        if (!expr_value(&part, *operand, valuation))
            return false;
        *value = *value * (*operand)->sort->size + part;
    }
    return true;
}

static bool value_of_membership(int64_t *value, const Expr *expr, const Valuation *valuation)
{
    Colour colour = 0;
    if (!expr_value(&colour, expr_operand(expr, 0), valuation))
        return false;
    Tokens count = 0;
    size_t next = 1;
    for (; next < expr->operands.count && count == 0; next++) {
        if (!expr_count(&count, expr_operand(expr, next), colour, valuation))
            return false;
    }
    *value = expr->kind == EXPR_IN ? count > 0 : (int64_t)next - 2;
    return expr->kind == EXPR_IN || count > 0;
}

static bool value_of_unary(int64_t *value, const Expr *expr, const Valuation *valuation)
{
    if (!expr_value(value, expr_operand(expr, 0), valuation))
        return false;
    if (expr->kind == EXPR_IF)
        return expr_value(value, expr_operand(expr, *value ? 1 : 2), valuation);
    if (expr->kind == EXPR_SHIFT)
        *value = colour_shifted(*value, expr->value, expr->sort->size);
    else
        *value = expr->kind == EXPR_NOT ? !*value : *value + 1;
    return true;
}

bool expr_value(int64_t *value, const Expr *expr, const Valuation *valuation)
{
    valuation->budget->spent += TICKS_PER_NODE;
    switch (expr->kind) {
    case EXPR_COLOUR:
    case EXPR_NUMBER:
        *value = expr->value;
        return true;
    case EXPR_VARIABLE:
        *value = valuation->binding ? valuation->binding[expr->value] : NO_COLOUR;
        return *value != NO_COLOUR;
    case EXPR_TUPLE:
        return value_of_tuple(value, expr, valuation);
    case EXPR_PART:
    case EXPR_IN:
        return value_of_membership(value, expr, valuation);
    case EXPR_SIZE:
        return expr_count(value, expr_operand(expr, 0), NO_COLOUR, valuation);
    case EXPR_SHIFT:
    case EXPR_ORDINAL:
    case EXPR_IF:
    case EXPR_NOT:
        return value_of_unary(value, expr, valuation);
    case EXPR_AND:
    case EXPR_OR:
        return value_of_connective(value, expr, valuation);
    default:
        return value_of_binary(value, expr, valuation);
    }
}

/* ---- Counting. Inside this file, NO_COLOUR counts all colours. ---- */

static bool count_in_tuple(Tokens *count, const Expr *tuple, Colour colour, const Valuation *valuation)
{
    int64_t stride = tuple->sort->size;
    *count = 1;
    EACH (operand, tuple->operands) {
        int64_t size = (*operand)->sort->size;
        Tokens part = 0;
        stride /= size;
        if (!expr_count(&part, *operand, colour == NO_COLOUR ? colour : colour / stride % size, valuation) ||
            !checked_mul(count, *count, part))
            return false;
    }
    return true;
}

static int64_t sign_of_operand(const Expr *sum, size_t index)
{
    return sum->kind == EXPR_DIFFERENCE && index > 0 ? -1 : 1;
}

static bool factor_of(int64_t *factor, const Expr *scale, const Valuation *valuation)
{
    return expr_value(factor, expr_operand(scale, 0), valuation) && *factor >= 0;
}

bool expr_count(Tokens *count, const Expr *bag, Colour colour, const Valuation *valuation)
{
    int64_t value = 0;
    valuation->budget->spent += TICKS_PER_NODE;
    *count = 0;
    if (bag->type == TYPE_COLOUR) {
        bool known = expr_value(&value, bag, valuation);
        *count = colour == NO_COLOUR || colour == value;
        return known;
    }
    if (bag->kind == EXPR_SPAN) {
        *count = colour == NO_COLOUR ? bag->tokens : colour >= bag->value && colour - bag->value < bag->tokens;
        return true;
    }
    if (bag->kind == EXPR_TUPLE)
        return count_in_tuple(count, bag, colour, valuation);
    if (bag->kind == EXPR_SCALE) {
        if (!factor_of(&value, bag, valuation))
            return false;
        return value == 0 ||
               (expr_count(count, expr_operand(bag, 1), colour, valuation) && checked_mul(count, *count, value));
    }
    for (size_t i = 0; i < bag->operands.count; i++) {
        if (!expr_count(&value, expr_operand(bag, i), colour, valuation) ||
            !checked_add_product(count, value, sign_of_operand(bag, i)))
            return false;
    }
    return true;
}

/* ---- Expanding. Entries are appended as they come, with negative ones for what is subtracted. ---- */

static bool append(ColourBag *out, const Expr *bag, int64_t times, const Valuation *valuation);

static bool append_tuples(ColourBag *out, const Expr *tuple, int64_t times, const Valuation *valuation)
{
    size_t start = out->count;
    VEC_PUSH(*out, (ColourTokens){0, times});
    EACH (operand, tuple->operands) {
        size_t middle = out->count;
        if (!append(out, *operand, 1, valuation))
            return false;
        size_t end = out->count;
        for (size_t left = start; left < middle; left++) {
            for (size_t right = middle; right < end; right++) {
                ColourTokens both = {out->items[left].colour * (*operand)->sort->size + out->items[right].colour, 0};
                if (!checked_mul(&both.tokens, out->items[left].tokens, out->items[right].tokens))
                    return false;
                VEC_PUSH(*out, both);
            }
        }
        memmove(out->items + start, out->items + end, (out->count - end) * sizeof(ColourTokens));
        out->count -= end - start;
        if (out->count == start)
            break;
    }
    return true;
}

static bool append(ColourBag *out, const Expr *bag, int64_t times, const Valuation *valuation)
{
    int64_t value = 0;
    if (bag->breadth == 0)
        return true;
    if (bag->type == TYPE_COLOUR) {
        bool known = expr_value(&value, bag, valuation);
        VEC_PUSH(*out, (ColourTokens){value, times});
        return known;
    }
    if (bag->kind == EXPR_SPAN) {
        for (int64_t i = 0; i < bag->tokens; i++)
            VEC_PUSH(*out, (ColourTokens){bag->value + i, times});
        return true;
    }
    if (bag->kind == EXPR_TUPLE)
        return append_tuples(out, bag, times, valuation);
    if (bag->kind == EXPR_SCALE) {
        if (!factor_of(&value, bag, valuation) || !checked_mul(&times, times, value))
            return false;
        return value == 0 || append(out, expr_operand(bag, 1), times, valuation);
    }
    for (size_t i = 0; i < bag->operands.count; i++) {
        if (!append(out, expr_operand(bag, i), times * sign_of_operand(bag, i), valuation))
            return false;
    }
    return true;
}

int colour_order(const void *a, const void *b)
{
    Colour left = *(const Colour *)a;
    Colour right = *(const Colour *)b;
    return (left > right) - (left < right);
}

/* Most bags are short, or in order but for a few entries at the end, as `all - x` is. */
static void sort_entries(ColourBag *bag, Budget *budget)
{
    size_t sorted = 1;
    while (sorted < bag->count && bag->items[sorted - 1].colour <= bag->items[sorted].colour)
        sorted++;
    if (bag->count > sorted + SHORT_BAG) {
        budget->spent += (Ticks)bag->count * 10 * TICKS_PER_ENTRY;
        qsort(bag->items, bag->count, sizeof(ColourTokens), colour_order);
        return;
    }
    for (; sorted < bag->count; sorted++) {
        ColourTokens next = bag->items[sorted];
        size_t slot = sorted;
        for (; slot > 0 && bag->items[slot - 1].colour > next.colour; slot--)
            bag->items[slot] = bag->items[slot - 1];
        bag->items[slot] = next;
    }
}

static bool merge_entries(ColourBag *bag)
{
    size_t kept = 0;
    for (size_t i = 0; i < bag->count;) {
        ColourTokens total = {bag->items[i].colour, 0};
        for (; i < bag->count && bag->items[i].colour == total.colour; i++) {
            if (!checked_add(&total.tokens, total.tokens, bag->items[i].tokens))
                return false;
        }
        if (total.tokens < 0 || total.tokens > TOKENS_LIMIT)
            return false;
        if (total.tokens > 0)
            bag->items[kept++] = total;
    }
    bag->count = kept;
    return true;
}

bool expr_expand(ColourBag *out, const Expr *bag, const Valuation *valuation)
{
    Budget *budget = valuation->budget;
    out->count = 0;
    if (bag->breadth > SHORT_BAG && bag->breadth > min_i64(WIDEST_BAG, budget_left(budget) / TICKS_PER_ENTRY)) {
        budget->limit = budget->checkpoint = min_i64(budget->limit, budget->spent);
        return false;
    }
    budget->spent += TICKS_PER_ENTRY * bag->breadth;
    if (!append(out, bag, 1, valuation))
        return false;
    sort_entries(out, budget);
    return merge_entries(out);
}
