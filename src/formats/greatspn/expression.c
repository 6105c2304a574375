/* GreatSPN's expressions: numbers, conditions and bags of tuples, with their types checked as they are read. */
#include "base/hash.h"
#include "base/memory.h"
#include "formats/greatspn/words.h"
#include "model/colour/evaluate.h"

enum {
    LARGEST_TERM = 10 * 1000 * 1000, /* constants that use each other twice can stand for terms of any size */
};

static const Expr *scan_condition(Words *words);
static const Expr *scan_sum(Words *words, const Sort *hint);
static const Expr *scan_bag(Words *words, const Sort *sort);

static Arena *arena_of(const Words *words)
{
    return words->page->reading->arena;
}

static const Expr *not_understood(Words *words, const FieldWord *from, const char *what)
{
    const char *text = words->field.text;
    page_hide(words->page, what, words_span(words, from))->digest += hash_bytes(text, strlen(text));
    return NULL;
}

/* Takes null. */
static const Expr *within_limits(Words *words, const FieldWord *from, const Expr *expr)
{
    if (!expr || (expr->depth <= NESTING_LIMIT && expr->size <= LARGEST_TERM))
        return expr;
    words_error(words, from, "this expression passes the limit of 1,000 levels or ten million parts");
    return NULL;
}

static bool descend(Words *words)
{
    if (words->page->depth >= NESTING_LIMIT) {
        words_error(words, words->word, "this is nested deeper than the limit of %d", NESTING_LIMIT);
        return false;
    }
    words->page->depth++;
    return true;
}

/* Takes null. A colour does for a bag, and a null sort is any. */
static const Expr *typed(Words *words, const FieldWord *from, const Expr *expr, ExprType type, const Sort *sort)
{
    static const char *const types[] = {"a colour", "colours", "a number", "a condition"};
    if (!expr)
        return NULL;
    if (expr->type != type && !(type == TYPE_BAG && expr->type == TYPE_COLOUR)) {
        words_error(words, from, "expected %s, found %s", types[type], types[expr->type]);
        return NULL;
    }
    if (sort && !sorts_equal(sort, expr->sort)) {
        words_error(words, from, "expected %s of the class `%s`, found %s of `%s`", types[type], sort->name,
                    expr->type == TYPE_COLOUR ? "one" : "those", expr->sort->name);
        return NULL;
    }
    return within_limits(words, from, expr);
}

static const Expr *scan_number(Words *words)
{
    const FieldWord *from = words->word;
    return typed(words, from, scan_sum(words, NULL), TYPE_NUMBER, NULL);
}

/* A number with no variable becomes its value. Takes null. */
static const Expr *folded(Words *words, const FieldWord *from, const Expr *number)
{
    Budget budget = budget_of(INT64_MAX, (Deadline){0});
    int64_t value = 0;
    number = within_limits(words, from, number);
    if (!number || !number->ground)
        return number;
    if (expr_value(&value, number, &(Valuation){NULL, &budget}) && llabs(value) <= TOKENS_LIMIT)
        return expr_number(arena_of(words), value);
    words_error(words, from, "this divides by zero or passes the limit of 2^62");
    return NULL;
}

/* ---- Names ---- */

/* Null when no colour has that name in the sort, or with a null sort in any. */
static const Expr *colour_in(Words *words, const Sort *sort, const char *name)
{
    SortedColour found = colour_names_find(&words->page->colour_names, sort, name);
    return found.sort ? expr_colour(arena_of(words), found.sort, found.colour) : NULL;
}

/* Several classes may have a colour of one name. The context decides, or else the next variable that fits. */
static const Expr *colour_named(Words *words, const char *name, const Sort *hint)
{
    const Expr *colour = hint ? colour_in(words, hint, name) : NULL;
    for (const FieldWord *later = words->word; !hint && !colour && later->kind != WORD_END && later < words->word + 8;
         later++) {
        const PageName *named = page_lookup(words->page, later->text);
        if (named && named->kind == NAMED_VARIABLE && named->term)
            colour = colour_in(words, named->term->sort, name);
    }
    return colour ? colour : colour_in(words, NULL, name);
}

static const Expr *scan_name(Words *words, const Sort *hint)
{
    Page *page = words->page;
    const FieldWord *word = words->word++;
    PageName *named = page_lookup(page, word->text);
    bool is_node = named && (named->kind == NAMED_PLACE || named->kind == NAMED_TRANSITION);
    if (named && !is_node) {
        named->used = true;
        resolve_declaration(page, named);
        return named->kind == NAMED_CLASS && named->sort ? expr_all(arena_of(words), named->sort) : named->term;
    }
    const Expr *colour = colour_named(words, word->text, hint);
    unsigned kinds = 1U << NAMED_VARIABLE | 1U << NAMED_CONSTANT | 1U << NAMED_TEMPLATE | 1U << NAMED_SUBCLASS;
    if (!colour && !reading_is_full(page->reading) && !page->has_unread_class)
        page_report_unknown(page, words_span(words, word), "variable, constant or colour", word->text, kinds);
    return colour;
}

/* ---- Functions ---- */

static const Expr *subclass_of(Words *words, const Expr *colour)
{
    Arena *arena = arena_of(words);
    const PageName *owner = page_lookup(words->page, colour->sort->name);
    Exprs terms = {0};
    for (size_t i = 0; owner && i < owner->parts.count; i++) {
        const Expr *part = owner->parts.items[i];
        ARENA_PUSH(&words->page->scratch, terms,
                   expr_scale(arena, expr_binary(arena, EXPR_IN, NULL, colour, part), part));
    }
    return expr_apply(arena, EXPR_SUM, colour->sort, terms.items, terms.count);
}

typedef struct {
    const char *name;
    ExprKind kind;
    size_t count;
    ExprType first; /* the others are numbers */
} Function;

static const Function functions[] = {
    {"CN", EXPR_ORDINAL, 1, TYPE_COLOUR}, {"Card", EXPR_SIZE, 1, TYPE_BAG},    {"Subclass", EXPR_SUM, 1, TYPE_COLOUR},
    {"Mod", EXPR_MODULO, 2, TYPE_NUMBER}, {"Min", EXPR_LEAST, 2, TYPE_NUMBER}, {"Max", EXPR_GREATEST, 2, TYPE_NUMBER},
    {"If", EXPR_IF, 3, TYPE_TRUTH},
};

static const Expr *scan_argument(Words *words, ExprType type, const Sort *hint)
{
    const FieldWord *from = words->word;
    if (type == TYPE_BAG)
        return scan_bag(words, NULL);
    const Expr *argument =
        typed(words, from, type == TYPE_TRUTH ? scan_condition(words) : scan_sum(words, hint), type, NULL);
    if (!argument || type != TYPE_COLOUR || argument->sort->kind != SORT_PRODUCT)
        return argument;
    words_error(words, from, "expected a colour of a basic class");
    return NULL;
}

static const Expr *scan_call(Words *words, const Function *function, const Sort *hint)
{
    const FieldWord *from = words->word;
    const Expr *operands[3] = {NULL, NULL, NULL};
    words->word += 2;
    for (size_t i = 0; i < function->count; i++) {
        operands[i] = scan_argument(words, i == 0 ? function->first : TYPE_NUMBER, hint);
        if (!operands[i] || !words_requires(words, i + 1 < function->count ? "," : "]"))
            return NULL;
    }
    if (function->kind == EXPR_SUM && operands[0])
        return subclass_of(words, operands[0]);
    return folded(words, from, expr_apply(arena_of(words), function->kind, NULL, operands, function->count));
}

static const Expr *scan_word(Words *words, const Sort *hint)
{
    const FieldWord *word = words->word;
    Arena *arena = arena_of(words);
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (words_sees(words, functions[i].name) && same_name(word[1].text, "["))
            return scan_call(words, &functions[i], hint);
    }
    if (words_takes(words, "True") || words_takes(words, "False"))
        return expr_apply(arena, word->text[0] == 'T' ? EXPR_AND : EXPR_OR, NULL, NULL, 0);
    if (words_sees(words, "All") && hint) {
        words->word++;
        return expr_all(arena, hint);
    }
    bool is_call = same_name(word[1].text, "[") || same_name(word[1].text, "(");
    if (!page_lookup(words->page, word->text) && (is_call || words_sees(words, "when")))
        return not_understood(
            words, word, arena_format(arena, "the function `%s`", reading_excerpt(words->page->reading, word->text)));
    return scan_name(words, hint);
}

/* ---- Numbers and colours ---- */

static const Expr *scan_literal(Words *words, const Sort *hint)
{
    const FieldWord *word = words->word++;
    const Expr *colour = hint ? colour_in(words, hint, word->text) : NULL;
    if (colour)
        return colour;
    int64_t value = 0;
    NumberStatus status = parse_integer(&value, word->text);
    if (status == NUMBER_INVALID)
        return not_understood(words, word, "real numbers in markings, weights or guards");
    if (status == NUMBER_READ)
        return expr_number(arena_of(words), value);
    words_error(words, word, "this number is beyond the limit of 2^62");
    return NULL;
}

static const Expr *scan_atom(Words *words, const Sort *hint);

static const Expr *scan_primary(Words *words, const Sort *hint)
{
    const FieldWord *from = words->word;
    Arena *arena = arena_of(words);
    if (words_takes(words, "(")) {
        const Expr *inner = scan_condition(words);
        return inner && words_requires(words, ")") ? inner : NULL;
    }
    if (words_takes(words, "-")) {
        const Expr *number = typed(words, from + 1, scan_atom(words, NULL), TYPE_NUMBER, NULL);
        return number ? folded(words, from, expr_binary(arena, EXPR_MINUS, NULL, expr_number(arena, 0), number)) : NULL;
    }
    if (words_sees(words, "#"))
        return not_understood(words, from, "weights or guards that depend on the marking");
    if (from->kind == WORD_NUMBER)
        return scan_literal(words, hint);
    if (from->kind == WORD_NAME)
        return scan_word(words, hint);
    words_expected(words, "a number or a name");
    return NULL;
}

static const Expr *scan_atom(Words *words, const Sort *hint)
{
    const FieldWord *from = words->word;
    if (!descend(words))
        return NULL;
    const Expr *atom = scan_primary(words, hint);
    words->page->depth--;
    int64_t steps = 0;
    const FieldWord *first_step = words->word;
    while (atom && (words_takes(words, "++") || words_takes(words, "--")))
        steps += words->word[-1].text[0] == '+' ? 1 : -1;
    if (!atom || words->word == first_step)
        return atom;
    if (atom->type == TYPE_COLOUR && atom->sort->kind != SORT_PRODUCT)
        return expr_shift(arena_of(words), atom, steps);
    words_error(words, from, "only a colour of a basic class has a successor");
    return NULL;
}

static const Expr *scan_product(Words *words, const Sort *hint)
{
    const FieldWord *from = words->word;
    const Expr *left = scan_atom(words, hint);
    while (left && left->type == TYPE_NUMBER && (words_takes(words, "*") || words_takes(words, "/"))) {
        const FieldWord *sign = words->word - 1;
        const Expr *right = typed(words, sign + 1, scan_atom(words, NULL), TYPE_NUMBER, NULL);
        ExprKind kind = sign->text[0] == '*' ? EXPR_TIMES : EXPR_DIVIDE;
        left = right ? folded(words, from, expr_binary(arena_of(words), kind, NULL, left, right)) : NULL;
    }
    return left;
}

/* Joins bags with `+` and `-` in a term whose depth does not grow with a long sum. */
static const Expr *scan_more_bags(Words *words, const Expr *first, const Expr *(*scan)(Words *, const Sort *))
{
    Arena *scratch = &words->page->scratch;
    Exprs operands = {0};
    ExprKind kind = EXPR_SUM;
    ARENA_PUSH(scratch, operands, first);
    while (words_takes(words, "+") || words_takes(words, "-")) {
        const FieldWord *sign = words->word - 1;
        ExprKind next_kind = sign->text[0] == '+' ? EXPR_SUM : EXPR_DIFFERENCE;
        const Expr *next = typed(words, sign + 1, scan(words, first->sort), TYPE_BAG, first->sort);
        if (next_kind != kind) {
            operands.items[0] = expr_apply(arena_of(words), kind, first->sort, operands.items, operands.count);
            operands.count = 1;
        }
        if (!next || !within_limits(words, sign, operands.items[0]))
            return NULL;
        kind = next_kind;
        ARENA_PUSH(scratch, operands, next);
    }
    return expr_apply(arena_of(words), kind, first->sort, operands.items, operands.count);
}

/* A number, or one part of a tuple. `hint` is the class that a colour should have, or null. */
static const Expr *scan_sum(Words *words, const Sort *hint)
{
    const FieldWord *from = words->word;
    const Expr *left = scan_product(words, hint);
    if (left && expr_is_bag(left))
        return scan_more_bags(words, left, scan_atom);
    while (left && left->type == TYPE_NUMBER && (words_takes(words, "+") || words_takes(words, "-"))) {
        const FieldWord *sign = words->word - 1;
        const Expr *right = typed(words, sign + 1, scan_product(words, NULL), TYPE_NUMBER, NULL);
        ExprKind kind = sign->text[0] == '+' ? EXPR_PLUS : EXPR_MINUS;
        left = right ? folded(words, from, expr_binary(arena_of(words), kind, NULL, left, right)) : NULL;
    }
    return left;
}

/* ---- Conditions ---- */

static const Expr *negated(Words *words, const Expr *condition)
{
    return expr_apply(arena_of(words), EXPR_NOT, NULL, &condition, 1);
}

static const Expr *scan_membership(Words *words, const FieldWord *from, const Expr *left)
{
    if (!typed(words, from, left, TYPE_COLOUR, NULL))
        return NULL;
    const FieldWord *sign = words->word++;
    const Expr *set = typed(words, sign + 1, scan_atom(words, left->sort), TYPE_BAG, left->sort);
    const Expr *test = set ? expr_binary(arena_of(words), EXPR_IN, NULL, left, set) : NULL;
    return test && sign->text[0] == '!' ? negated(words, test) : test;
}

static const Expr *scan_comparison(Words *words)
{
    static const char *const signs[] = {
        [RELATION_LESS] = "<",     [RELATION_AT_MOST] = "<=",  [RELATION_EQUAL] = "==",
        [RELATION_UNEQUAL] = "!=", [RELATION_AT_LEAST] = ">=", [RELATION_GREATER] = ">"};
    const FieldWord *from = words->word;
    const Expr *left = scan_sum(words, NULL);
    if (left && (words_sees(words, "in") || words_sees(words, "!in")))
        return scan_membership(words, from, left);
    for (Relation relation = 0; left && relation < COUNT_OF(signs); relation++) {
        if (!words_sees(words, signs[relation]))
            continue;
        if (left->type != TYPE_NUMBER && !typed(words, from, left, TYPE_COLOUR, NULL))
            return NULL;
        const FieldWord *second = ++words->word;
        const Expr *right = typed(words, second, scan_sum(words, left->sort), left->type, left->sort);
        return right ? expr_compare(arena_of(words), relation, left, right) : NULL;
    }
    return left;
}

static const Expr *scan_negation(Words *words)
{
    const FieldWord *from = words->word;
    while (words_takes(words, "!"))
        continue;
    const FieldWord *start = words->word;
    const Expr *inner = scan_comparison(words);
    if (start == from)
        return inner;
    inner = typed(words, start, inner, TYPE_TRUTH, NULL);
    return inner && (start - from) % 2 == 1 ? negated(words, inner) : inner;
}

static const Expr *scan_junction(Words *words, ExprKind kind)
{
    const char *sign = kind == EXPR_OR ? "||" : "&&";
    Exprs operands = {0};
    do {
        const FieldWord *from = words->word;
        const Expr *next = kind == EXPR_OR ? scan_junction(words, EXPR_AND) : scan_negation(words);
        if (operands.count == 0 && !words_sees(words, sign))
            return next;
        if (!typed(words, from, next, TYPE_TRUTH, NULL))
            return NULL;
        ARENA_PUSH(&words->page->scratch, operands, next);
    } while (words_takes(words, sign));
    return expr_apply(arena_of(words), kind, NULL, operands.items, operands.count);
}

/* Also a number or a colour with no operator of conditions around it, as inside parentheses. */
static const Expr *scan_condition(Words *words)
{
    const FieldWord *from = words->word;
    const Expr *left = scan_junction(words, EXPR_OR);
    if (left && words_sees(words, "<->"))
        return not_understood(words, words->word, "the operator `<->`");
    while (left && words_sees(words, "->")) {
        if (!typed(words, from, left, TYPE_TRUTH, NULL))
            return NULL;
        const FieldWord *second = ++words->word;
        const Expr *right = typed(words, second, scan_junction(words, EXPR_OR), TYPE_TRUTH, NULL);
        left = right ? expr_binary(arena_of(words), EXPR_OR, NULL, negated(words, left), right) : NULL;
    }
    return left;
}

/* ---- Bags ---- */

static const Expr *scan_tuple(Words *words, const Sort *sort)
{
    const FieldWord *from = words->word;
    Arena *scratch = &words->page->scratch;
    Exprs parts = {0};
    VEC(const Sort *) sorts = {0};
    if (!words_requires(words, "<"))
        return NULL;
    do {
        const FieldWord *start = words->word;
        const Sort *hint = sort && parts.count < sort->parts.count ? sort->parts.items[parts.count] : NULL;
        const Expr *part = typed(words, start, scan_sum(words, hint), TYPE_BAG, NULL);
        if (!part || (part->sort->kind != SORT_PRODUCT && !typed(words, start, part, TYPE_BAG, hint)))
            return NULL;
        ARENA_PUSH(scratch, parts, part);
        ARENA_PUSH(scratch, sorts, part->sort);
    } while (words_takes(words, ","));
    if (!words_requires(words, ">"))
        return NULL;
    if (words_sees(words, "["))
        return not_understood(words, words->word, "filters on tuples");
    const Sort *product = sort_product(arena_of(words), NULL, sorts.items, sorts.count);
    if (!product)
        words_error(words, from, "this tuple passes the limit of 2^62 colours or 1,000 parts");
    product = product && sort && sorts_equal(product, sort) ? sort : product;
    return product ? expr_apply(arena_of(words), EXPR_TUPLE, product, parts.items, parts.count) : NULL;
}

/* Parentheses hold a bag unless what follows them makes them a factor. */
static bool sees_enclosed_bag(const Words *words)
{
    const FieldWord *word = words->word;
    if (!words_sees(words, "("))
        return false;
    for (size_t open = 0; word->kind != WORD_END;) {
        open += same_name(word->text, "(");
        open -= same_name(word++->text, ")");
        if (open == 0)
            break;
    }
    return word->kind != WORD_SIGN || !strchr("<[*/", word->text[0]);
}

static const Expr *scan_monomial(Words *words, const Sort *sort)
{
    Arena *arena = arena_of(words);
    if (sees_enclosed_bag(words)) {
        words->word++;
        const Expr *inner = scan_bag(words, sort);
        return inner && words_requires(words, ")") ? inner : NULL;
    }
    const FieldWord *from = words->word;
    const PageName *named = page_lookup(words->page, from->text);
    if (named && named->kind == NAMED_CONSTANT && field_of(named->element, "domain").text)
        return scan_name(words, NULL);
    const Expr *factor = words_sees(words, "<") || words_sees(words, "[") ? expr_number(arena, 1) : scan_number(words);
    if (factor && factor->kind == EXPR_NUMBER && factor->value == 0 && sort && !words_sees(words, "<") &&
        !words_sees(words, "["))
        return expr_apply(arena, EXPR_SUM, sort, NULL, 0);
    const Expr *guard = NULL;
    if (factor && words_takes(words, "[")) {
        const FieldWord *start = words->word;
        guard = typed(words, start, scan_condition(words), TYPE_TRUTH, NULL);
        if (!guard || !words_requires(words, "]"))
            return NULL;
    }
    const Expr *tuple = factor ? scan_tuple(words, sort) : NULL;
    if (tuple && factor->kind == EXPR_NUMBER && factor->value < 0) {
        words_error(words, from, "a factor cannot be negative");
        return NULL;
    }
    tuple = tuple ? expr_scale(arena, factor, tuple) : NULL;
    return tuple && guard ? expr_scale(arena, guard, tuple) : tuple;
}

/* A null sort is any. */
static const Expr *scan_bag(Words *words, const Sort *sort)
{
    const FieldWord *from = words->word;
    if (!descend(words))
        return NULL;
    const Expr *first = typed(words, from, scan_monomial(words, sort), TYPE_BAG, sort);
    const Expr *bag = first ? scan_more_bags(words, first, scan_monomial) : NULL;
    words->page->depth--;
    return within_limits(words, from, bag);
}

/* ---- Whole fields ---- */

const Expr *scan_whole_number(Words *words)
{
    const FieldWord *from = words->word;
    const Expr *number = scan_number(words);
    if (!number || number->kind == EXPR_NUMBER)
        return number;
    words_error(words, from, "expected a number that depends on no variable");
    return NULL;
}

const Expr *parse_whole_number(Page *page, Field field)
{
    Words words = words_of(page, field);
    const Expr *number = scan_whole_number(&words);
    return number && words_ends(&words) ? number : NULL;
}

const Expr *parse_guard(Page *page, Field field)
{
    Words words = words_of(page, field);
    const FieldWord *from = words.word;
    const Expr *guard = typed(&words, from, scan_condition(&words), TYPE_TRUTH, NULL);
    return guard && words_ends(&words) ? guard : NULL;
}

const Expr *parse_tokens(Page *page, Field field, const Sort *sort)
{
    Words words = words_of(page, field);
    const FieldWord *from = words.word;
    Arena *arena = page->reading->arena;
    if (sort->kind == SORT_DOT && words_sees(&words, "<")) {
        words_error(&words, from, "expected a number, since the place has no colour class");
        return NULL;
    }
    const Expr *tokens = sort->kind == SORT_DOT ? scan_number(&words) : scan_bag(&words, sort);
    if (!tokens || !words_ends(&words))
        return NULL;
    if (tokens->kind == EXPR_NUMBER && tokens->value < 0) {
        words_error(&words, from, "a number of tokens cannot be negative");
        return NULL;
    }
    return sort->kind == SORT_DOT ? expr_scale(arena, tokens, expr_colour(arena, sort, 0)) : tokens;
}
