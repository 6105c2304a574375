/* Terms as text, for messages, pictures and comparisons. */
#include "model/colour/expr.h"

#include <inttypes.h>

typedef enum {
    BINDS_OR,
    BINDS_AND,
    BINDS_COMPARISON,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_ATOM,
} Binds;

typedef struct {
    const char *before;
    const char *between;
    const char *after;
    Binds binds;
} Notation;

static const Notation notations[EXPR_NOT + 1] = {
    [EXPR_PART] = {"part(", ", ", ")", BINDS_ATOM}, [EXPR_TUPLE] = {"(", ", ", ")", BINDS_ATOM},
    [EXPR_SUM] = {"", " + ", "", BINDS_SUM},        [EXPR_DIFFERENCE] = {"", " - ", "", BINDS_SUM},
    [EXPR_SCALE] = {"", "*", "", BINDS_PRODUCT},    [EXPR_ORDINAL] = {"number(", "", ")", BINDS_ATOM},
    [EXPR_SIZE] = {"size(", "", ")", BINDS_ATOM},   [EXPR_PLUS] = {"", " + ", "", BINDS_SUM},
    [EXPR_MINUS] = {"", " - ", "", BINDS_SUM},      [EXPR_TIMES] = {"", "*", "", BINDS_PRODUCT},
    [EXPR_DIVIDE] = {"", "/", "", BINDS_PRODUCT},   [EXPR_MODULO] = {"", " mod ", "", BINDS_PRODUCT},
    [EXPR_LEAST] = {"min(", ", ", ")", BINDS_ATOM}, [EXPR_GREATEST] = {"max(", ", ", ")", BINDS_ATOM},
    [EXPR_IF] = {"if(", ", ", ")", BINDS_ATOM},     [EXPR_COMPARE] = {"", NULL, "", BINDS_COMPARISON},
    [EXPR_IN] = {"", " in ", "", BINDS_COMPARISON}, [EXPR_AND] = {"", " and ", "", BINDS_AND},
    [EXPR_OR] = {"", " or ", "", BINDS_OR},         [EXPR_NOT] = {"not (", "", ")", BINDS_ATOM},
};

static void write_term(Text *out, const Colours *colours, const Expr *expr);

static void write_span(Text *out, const Expr *span)
{
    if (span->tokens == span->sort->size) {
        text_add(out, "all");
        return;
    }
    text_add_char(out, '{');
    colour_write(out, span->sort, span->value);
    text_add(out, "..");
    colour_write(out, span->sort, span->value + span->tokens - 1);
    text_add_char(out, '}');
}

static void write_application(Text *out, const Colours *colours, const Expr *expr)
{
    static const char *const relations[] = {
        [RELATION_LESS] = " < ",     [RELATION_AT_MOST] = " <= ",  [RELATION_EQUAL] = " = ",
        [RELATION_UNEQUAL] = " != ", [RELATION_AT_LEAST] = " >= ", [RELATION_GREATER] = " > ",
    };
    const Notation *notation = &notations[expr->kind];
    text_add(out, notation->before);
    for (size_t i = 0; i < expr->operands.count; i++) {
        const Expr *operand = expr_operand(expr, i);
        Binds inner =
            operand->operands.count > 0 && operand->kind != EXPR_SHIFT ? notations[operand->kind].binds : BINDS_ATOM;
        bool enclosed = notation->binds != BINDS_ATOM && (i > 0 ? inner <= notation->binds : inner < notation->binds);
        if (i > 0)
            text_add(out, notation->between ? notation->between : relations[expr->value]);
        text_add(out, enclosed ? "(" : "");
        write_term(out, colours, operand);
        text_add(out, enclosed ? ")" : "");
    }
    text_add(out, notation->after);
    if (expr->operands.count == 0)
        text_add(out, expr->kind == EXPR_SUM ? "nothing" : expr->kind == EXPR_AND ? "true" : "false");
}

static void write_term(Text *out, const Colours *colours, const Expr *expr)
{
    switch (expr->kind) {
    case EXPR_COLOUR:
        colour_write(out, expr->sort, expr->value);
        break;
    case EXPR_VARIABLE:
        text_add(out, colours->variables.items[expr->value].name);
        break;
    case EXPR_SHIFT:
        write_term(out, colours, expr_operand(expr, 0));
        for (int64_t step = 0; step < llabs(expr->value); step++)
            text_add(out, expr->value > 0 ? "++" : "--");
        break;
    case EXPR_SPAN:
        write_span(out, expr);
        break;
    case EXPR_NUMBER:
        text_format(out, "%" PRId64, expr->value);
        break;
    default:
        write_application(out, colours, expr);
        break;
    }
}

const char *expr_text(Arena *arena, const Colours *colours, const Expr *expr)
{
    Text text = {0};
    write_term(&text, colours, expr);
    return text_finish(&text, arena);
}
