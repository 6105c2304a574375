#include "formats/pnml/terms.h"

#include "base/memory.h"
#include "formats/pnml/labels.h"

#include <inttypes.h>

/* What the context asks of a term. */
typedef struct {
    ExprType type;     /* a colour does for a bag */
    const Sort *sort;  /* or null for any */
    const char *place; /* that asks for the sort, or null */
} Expected;

typedef struct Operator Operator;
typedef const Expr *TermReader(Signature *signature, const XmlElement *term, const Operator *op, Expected expected);

struct Operator {
    const char *name;
    TermReader *read;
    int meaning; /* an ExprKind, a Relation or a number of steps, as its reader takes it */
    size_t fewest;
    size_t most;
};

static const Expr *read_term(Signature *signature, const XmlElement *term, Expected expected);

static Arena *arena_of(const Signature *signature)
{
    return signature->pnml->reading->arena;
}

/* The `subterm` that holds an operand, from `child` on. */
static const XmlElement *subterm_from(const XmlElement *child)
{
    while (child && !xml_is(child, "subterm"))
        child = child->next;
    return child;
}

static size_t count_operands(const XmlElement *term)
{
    size_t count = 0;
    EACH_CHILD (child, term)
        count += xml_is(child, "subterm");
    return count;
}

/* Reads all from `first` on. With no sort expected, the first operand sets it. */
static bool read_operands(Exprs *operands, Signature *signature, const XmlElement *first, Expected expected)
{
    for (const XmlElement *next = subterm_from(first); next; next = subterm_from(next->next)) {
        const Expr *operand = read_term(signature, next, expected);
        if (!operand)
            return false;
        expected.sort = expected.sort ? expected.sort : operand->sort;
        ARENA_PUSH(&signature->pnml->scratch, *operands, operand);
    }
    return true;
}

/* ---- Colours ---- */

static const Expr *read_name(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    const Named *named = signature_find(signature, (NameKind)op->meaning, term,
                                        op->meaning == NAME_VARIABLE ? "refvariable" : "declaration");
    if (!named)
        return NULL;
    /* A part of a partition is a colour of the partition, and elsewhere stands for its members. */
    bool as_part = expected.sort ? expected.sort == named->sort : expected.type == TYPE_COLOUR;
    return named->members && !as_part ? named->members : named->term;
}

static const Expr *read_integer(Signature *signature, const XmlElement *term, Expected expected)
{
    int64_t number = 0;
    Label value = {xml_required(signature->pnml->reading, term, "value"), term};
    if (!value.value || !label_integer(signature->pnml, &number, value, "constant"))
        return NULL;
    const Sort *sort = expected.sort && expected.sort->kind == SORT_INTEGERS ? expected.sort : NULL;
    if (!sort && term->children && !(sort = signature_sort(signature, term->children)))
        return NULL;
    if (!sort || sort->kind != SORT_INTEGERS) {
        signature_error(signature, term, "expected a `<finiteintrange>` inside this constant");
        return NULL;
    }
    int64_t low = sort->runs.items[0].number;
    if (number >= low && number <= low + sort->size - 1)
        return expr_colour(arena_of(signature), sort, number - low);
    signature_error(signature, term, "%" PRId64 " is outside the range %" PRId64 "..%" PRId64, number, low,
                    low + sort->size - 1);
    return NULL;
}

static const Expr *read_constant(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    Arena *arena = arena_of(signature);
    if (xml_is(term, "dotconstant"))
        return expr_colour(arena, colours_dot(signature->colours), 0);
    if (op->meaning == EXPR_COLOUR)
        return read_integer(signature, term, expected);
    Label value = {xml_required(signature->pnml->reading, term, "value"), term};
    Tokens number = 0;
    if (value.value && op->meaning == EXPR_NUMBER)
        return label_count(signature->pnml, &number, value, "number") ? expr_number(arena, number) : NULL;
    if (!value.value)
        return NULL;
    bool truth = same_name(value.value, "true") || same_name(value.value, "1");
    if (truth || same_name(value.value, "false") || same_name(value.value, "0"))
        return expr_apply(arena, truth ? EXPR_AND : EXPR_OR, NULL, NULL, 0);
    signature_error(signature, term, "expected `true` or `false`, found `%s`",
                    reading_excerpt(signature->pnml->reading, value.value));
    return NULL;
}

static const Expr *read_shift(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    expected.type = TYPE_COLOUR;
    const Expr *colour = read_term(signature, subterm_from(term->children), expected);
    if (colour && colour->sort->kind == SORT_PRODUCT) {
        signature_error(signature, term, "a tuple has no %s", op->name);
        return NULL;
    }
    return colour ? expr_shift(arena_of(signature), colour, op->meaning) : NULL;
}

static const Expr *read_part_of(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    const Named *partition = signature_find(signature, NAME_SORT, term, "refpartition");
    if (partition && partition->parts.count == 0)
        signature_error(signature, term, "`%s` is no partition", partition->sort->name);
    if (!partition || partition->parts.count == 0)
        return NULL;
    Exprs operands = {0};
    expected = (Expected){TYPE_COLOUR, partition->parts.items[0]->sort, NULL};
    if (!read_operands(&operands, signature, term->children, expected))
        return NULL;
    EACH (members, partition->parts)
        ARENA_PUSH(&signature->pnml->scratch, operands, *members);
    return expr_apply(arena_of(signature), (ExprKind)op->meaning, partition->sort, operands.items, operands.count);
}

static const Expr *read_tuple(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    size_t count = count_operands(term);
    if (count == 1)
        return read_term(signature, subterm_from(term->children), expected);
    Arena *scratch = &signature->pnml->scratch;
    const Sort *whole = expected.sort && expected.sort->parts.count == count ? expected.sort : NULL;
    const Expr **operands = ARENA_NEW(scratch, const Expr *, count);
    const Sort **sorts = ARENA_NEW(scratch, const Sort *, count);
    const XmlElement *next = subterm_from(term->children);
    for (size_t i = 0; i < count; i++, next = subterm_from(next->next)) {
        ExprType type = expected.type == TYPE_COLOUR ? TYPE_COLOUR : TYPE_BAG;
        operands[i] = read_term(signature, next, (Expected){type, whole ? whole->parts.items[i] : NULL, NULL});
        if (!operands[i])
            return NULL;
        sorts[i] = operands[i]->sort;
    }
    whole = whole ? whole : signature_product(signature, term, NULL, sorts, count);
    return whole ? expr_apply(arena_of(signature), (ExprKind)op->meaning, whole, operands, count) : NULL;
}

/* ---- Bags ---- */

static const Expr *read_whole(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    if (!term->children && !expected.sort)
        signature_error(signature, term, "expected a sort inside this `<%s>`", op->name);
    const Sort *sort = term->children ? signature_sort(signature, term->children) : expected.sort;
    if (!sort)
        return NULL;
    Arena *arena = arena_of(signature);
    return op->meaning == EXPR_SPAN ? expr_all(arena, sort) : expr_apply(arena, EXPR_SUM, sort, NULL, 0);
}

static const Expr *read_sum(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    Exprs operands = {0};
    expected.type = TYPE_BAG;
    if (!read_operands(&operands, signature, term->children, expected) || operands.count == 0)
        return NULL;
    const Sort *sort = operands.items[0]->sort;
    return expr_apply(arena_of(signature), (ExprKind)op->meaning, sort, operands.items, operands.count);
}

/* Some writers leave out a factor of 1, and some put several colours after one factor. */
static const Expr *read_multiple(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    if (count_operands(term) == 1)
        return read_sum(signature, term, op, expected);
    const XmlElement *first = subterm_from(term->children);
    const Expr *factor = read_term(signature, first, (Expected){.type = TYPE_NUMBER});
    XmlElement rest = *term;
    rest.children = first->next;
    const Expr *bag = factor ? read_sum(signature, &rest, op, expected) : NULL;
    return bag ? expr_scale(arena_of(signature), factor, bag) : NULL;
}

/* ---- Conditions ---- */

static const Expr *read_comparison(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    const XmlElement *sides[] = {subterm_from(term->children), subterm_from(subterm_from(term->children)->next)};
    const Expr *read[] = {NULL, NULL};
    /* A number takes its range from the other side. */
    size_t first = xml_child(sides[0], "finiteintrangeconstant") != NULL;
    expected = (Expected){.type = TYPE_COLOUR};
    read[first] = read_term(signature, sides[first], expected);
    if (!read[first])
        return NULL;
    expected.sort = read[first]->sort;
    read[1 - first] = read_term(signature, sides[1 - first], expected);
    if (!read[1 - first])
        return NULL;
    if (expected.sort->kind == SORT_PRODUCT && op->meaning != RELATION_EQUAL && op->meaning != RELATION_UNEQUAL) {
        signature_error(signature, term, "tuples have no order");
        return NULL;
    }
    return expr_compare(arena_of(signature), (Relation)op->meaning, read[0], read[1]);
}

static const Expr *read_connective(Signature *signature, const XmlElement *term, const Operator *op, Expected expected)
{
    Exprs operands = {0};
    expected = (Expected){.type = TYPE_TRUTH};
    if (!read_operands(&operands, signature, term->children, expected) || operands.count == 0)
        return NULL;
    if (xml_is(term, "imply"))
        operands.items[0] = expr_apply(arena_of(signature), EXPR_NOT, NULL, operands.items, 1);
    return expr_apply(arena_of(signature), (ExprKind)op->meaning, NULL, operands.items, operands.count);
}

/* ---- Any term ---- */

#define ANY SIZE_MAX

static const Operator operators[] = {
    {"numberof", read_multiple, EXPR_SUM, 1, ANY},
    {"numberconstant", read_constant, EXPR_NUMBER, 0, 0},
    {"variable", read_name, NAME_VARIABLE, 0, 0},
    {"useroperator", read_name, NAME_OPERATOR, 0, ANY},
    {"tuple", read_tuple, EXPR_TUPLE, 1, ANY},
    {"dotconstant", read_constant, EXPR_COLOUR, 0, 0},
    {"finiteintrangeconstant", read_constant, EXPR_COLOUR, 0, 0},
    {"booleanconstant", read_constant, EXPR_AND, 0, 0},
    {"successor", read_shift, 1, 1, 1},
    {"predecessor", read_shift, -1, 1, 1},
    {"partitionelementof", read_part_of, EXPR_PART, 1, 1},
    {"all", read_whole, EXPR_SPAN, 0, 0},
    {"empty", read_whole, EXPR_SUM, 0, 0},
    {"add", read_sum, EXPR_SUM, 1, ANY},
    {"subtract", read_sum, EXPR_DIFFERENCE, 1, ANY},
    {"scalarproduct", read_multiple, EXPR_SUM, 2, 2},
    {"equality", read_comparison, RELATION_EQUAL, 2, 2},
    {"inequality", read_comparison, RELATION_UNEQUAL, 2, 2},
    {"lessthan", read_comparison, RELATION_LESS, 2, 2},
    {"lessthanorequal", read_comparison, RELATION_AT_MOST, 2, 2},
    {"greaterthan", read_comparison, RELATION_GREATER, 2, 2},
    {"greaterthanorequal", read_comparison, RELATION_AT_LEAST, 2, 2},
    {"ltp", read_comparison, RELATION_LESS, 2, 2},
    {"gtp", read_comparison, RELATION_GREATER, 2, 2},
    {"and", read_connective, EXPR_AND, 1, ANY},
    {"or", read_connective, EXPR_OR, 1, ANY},
    {"not", read_connective, EXPR_NOT, 1, 1},
    {"imply", read_connective, EXPR_OR, 2, 2},
};

static const char *word_type(Signature *signature, ExprType type, const Sort *sort)
{
    static const char *const words[] = {"one colour", "tokens", "a number", "a condition"};
    if (!sort)
        return words[type];
    return arena_format(&signature->pnml->scratch, "%s of the sort `%s`", words[type],
                        reading_excerpt(signature->pnml->reading, sort->name));
}

static const Expr *checked(Signature *signature, const XmlElement *term, const Expr *expr, Expected expected)
{
    bool fits = expr->type == expected.type || (expected.type == TYPE_BAG && expr->type == TYPE_COLOUR);
    if (fits && (!expected.sort || sorts_equal(expected.sort, expr->sort)))
        return expr;
    const char *wanted = word_type(signature, expected.type, expected.sort);
    const char *found = word_type(signature, fits ? expected.type : expr->type, expr->sort);
    if (expected.place)
        signature_error(signature, term, "`%s` holds %s, and this term gives %s", expected.place,
                        word_type(signature, TYPE_BAG, expected.sort), found);
    else
        signature_error(signature, term, "expected %s, found %s", wanted, found);
    return NULL;
}

/* The nesting limit of XML bounds the recursion. */
static const Expr *read_term(Signature *signature, const XmlElement *term, Expected expected)
{
    if (xml_is(term, "subterm") || xml_is(term, "structure")) {
        if (term->children && !term->children->next)
            return read_term(signature, term->children, expected);
        signature_error(signature, term, "expected one term inside this `<%s>`", term->name);
        return NULL;
    }
    const Operator *op = operators;
    while (op < operators + COUNT_OF(operators) && !xml_is(term, op->name))
        op++;
    if (op == operators + COUNT_OF(operators)) {
        signature_unsupported(signature, term);
        return NULL;
    }
    size_t count = count_operands(term);
    if (count < op->fewest || count > op->most) {
        signature_error(signature, term, "`<%s>` takes %s%zu operand%s, and has %zu", op->name,
                        op->most == ANY ? "at least " : "", op->fewest, op->fewest == 1 ? "" : "s", count);
        return NULL;
    }
    const Expr *expr = op->read(signature, term, op, expected);
    return expr ? checked(signature, term, expr, expected) : NULL;
}

const Expr *read_bag(Signature *signature, const XmlElement *term, const Sort *sort, const char *place)
{
    return read_term(signature, term, (Expected){TYPE_BAG, sort, place});
}

const Expr *read_guard(Signature *signature, const XmlElement *term)
{
    return read_term(signature, term, (Expected){.type = TYPE_TRUTH});
}
