/*
 * Conditions on a marking.
 *
 *   condition = all {"or" all}           sum     = product {("+" | "-") product}
 *   all       = single {"and" single}    product = factor {"*" factor} | number place
 *   single    = "not" single | "(" condition ")" | "enabled" "(" name {"," name} ")" | sum relation sum
 *   factor    = "-" factor | "(" sum ")" | number | place
 */
#include "base/checked.h"
#include "base/memory.h"
#include "formats/statements/network.h"
#include "model/network.h"

#include <string.h>

/* A sum while it is being read. Its terms lie in the scratch arena. */
typedef struct {
    Terms terms;
    int64_t constant;
} Linear;

static bool go_deeper(Parser *parser)
{
    if (++parser->depth <= NESTING_LIMIT)
        return true;
    reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token),
                    "the condition is nested deeper than the limit of %d levels", NESTING_LIMIT);
    return false;
}

/* ---- Sums ---- */

static bool add_within_limit(Parser *parser, int64_t *total, int64_t a, int64_t b)
{
    if (checked_add_product(total, a, b) && *total <= TOKENS_LIMIT && *total >= -TOKENS_LIMIT)
        return true;
    reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token - 1),
                    "the numbers here come to more than the limit of 2^62");
    return false;
}

static bool add_scaled(Parser *parser, Arena *arena, Linear *total, const Linear *part, int64_t factor)
{
    EACH (term, part->terms) {
        Term scaled = {.place = term->place};
        if (!add_within_limit(parser, &scaled.factor, term->factor, factor))
            return false;
        ARENA_PUSH(arena, total->terms, scaled);
    }
    return add_within_limit(parser, &total->constant, part->constant, factor);
}

/* Cuts the next word after `length` bytes, and returns the first part. The rest becomes the next token. */
static Token cut_word(Parser *parser, size_t length)
{
    Token *rest = parser->token;
    Token first = {TOKEN_WORD, arena_slice(&parser->scratch, rest->text, length), rest->offset, length, false};
    rest->text += length;
    rest->offset += length;
    rest->length -= length;
    return first;
}

/*
 * How much of a word that names no place is an operand of its own, as in `a-b` and `2a`; or 0. A hyphen is not read
 * as a minus when some place's name goes on in the same way, since the word is then more likely misspelt.
 */
static size_t operand_length(Parser *parser)
{
    const Token *word = parser->token;
    if (word->kind != TOKEN_WORD || names_has(&parser->names, ELEMENT_PLACE, word->text))
        return 0;
    size_t length = strcspn(word->text, "-");
    if (word->text[length] && names_place_starts_with(&parser->names, word->text, length + 1))
        return 0;
    const char *first = arena_slice(&parser->scratch, word->text, length);
    size_t digits = strspn(first, "0123456789");
    if (digits == length || names_has(&parser->names, ELEMENT_PLACE, first))
        return word->text[length] ? length : 0;
    return names_has(&parser->names, ELEMENT_PLACE, first + digits) ? digits : 0;
}

static bool parse_whole_operand(Parser *parser, Linear *value)
{
    const Token *token = parser->token;
    if (token->kind != TOKEN_WORD && token->kind != TOKEN_QUOTED) {
        parser_expected(parser, "a place or a number", NULL);
        return false;
    }
    bool is_numeral = token->kind == TOKEN_WORD && !token->text[strspn(token->text, "0123456789.")];
    if (is_numeral && (lex_is_number(token->text) || !names_has(&parser->names, ELEMENT_PLACE, token->text)))
        return parse_number(parser, &value->constant);
    if (parser->names.net->network)
        return parse_component_terms(parser, &value->terms);
    Index place = NO_INDEX;
    if (!parse_place(parser, &place))
        return false;
    ARENA_PUSH(&parser->scratch, value->terms, (Term){place, 1});
    return true;
}

static bool parse_operand(Parser *parser, Linear *value)
{
    size_t length = operand_length(parser);
    if (length == 0)
        return parse_whole_operand(parser, value);
    Token *rest = parser->token;
    Token part[] = {cut_word(parser, length), {.kind = TOKEN_END, .text = "", .offset = rest->offset}};
    parser->token = part;
    bool parsed = parse_whole_operand(parser, value);
    parser->token = rest;
    return parsed;
}

static bool parse_linear(Parser *parser, Linear *sum);

static bool parse_factor(Parser *parser, Linear *value)
{
    bool negated = parser_sees(parser, "-");
    if (!negated && !parser_sees(parser, "("))
        return parse_operand(parser, value);
    if (!go_deeper(parser))
        return false;
    parser->token++;
    Linear inner = {0};
    bool parsed = negated ? parse_factor(parser, &inner) : parse_linear(parser, &inner) && parser_requires(parser, ")");
    parser->depth--;
    return parsed && add_scaled(parser, &parser->scratch, value, &inner, negated ? -1 : 1);
}

/* Whether a place follows a number with no `*` between them. */
static bool implies_product(Parser *parser, const Linear *left)
{
    const Token *token = parser->token;
    if (left->terms.count > 0)
        return false;
    if (token->kind != TOKEN_WORD)
        return token->kind == TOKEN_QUOTED;
    return !lex_is_reserved(token->text) && !lex_is_number(token->text) && token->text[0] != '-' &&
           (names_has(&parser->names, ELEMENT_PLACE, token->text) || operand_length(parser) > 0);
}

static bool parse_product(Parser *parser, Linear *product)
{
    if (!parse_factor(parser, product))
        return false;
    while (parser_takes(parser, "*") || implies_product(parser, product)) {
        const Token *start = parser->token;
        Linear left = *product;
        Linear right = {0};
        if (!parse_factor(parser, &right))
            return false;
        if (left.terms.count > 0 && right.terms.count > 0) {
            reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, start),
                            "expected a number as the factor: places cannot be multiplied by each other");
            return false;
        }
        *product = (Linear){0};
        bool left_counts = left.terms.count == 0;
        if (!add_scaled(parser, &parser->scratch, product, left_counts ? &right : &left,
                        left_counts ? left.constant : right.constant))
            return false;
    }
    return true;
}

static bool takes_minus(Parser *parser)
{
    if (parser->token->kind != TOKEN_WORD || parser->token->text[0] != '-')
        return parser_takes(parser, "-");
    cut_word(parser, 1);
    return true;
}

static bool parse_linear(Parser *parser, Linear *sum)
{
    for (int64_t sign = 1;;) {
        Linear product = {0};
        if (!parse_product(parser, &product) || !add_scaled(parser, &parser->scratch, sum, &product, sign))
            return false;
        if (parser_takes(parser, "+"))
            sign = 1;
        else if (takes_minus(parser))
            sign = -1;
        else
            return true;
    }
}

bool parse_sum(Parser *parser, Terms *sum, int64_t *constant, int64_t sign)
{
    Linear read = {0};
    Linear total = {*sum, *constant};
    if (!parse_linear(parser, &read) || !add_scaled(parser, parser->reading->arena, &total, &read, sign))
        return false;
    *sum = total.terms;
    *constant = total.constant;
    return true;
}

/* ---- Conditions ---- */

static Formula *new_formula(Parser *parser, FormulaKind kind)
{
    Formula *formula = ARENA_NEW(parser->reading->arena, Formula, 1);
    formula->kind = kind;
    return formula;
}

static bool takes_relation(Parser *parser, Relation *relation)
{
    static const char *const signs[] = {
        [RELATION_LESS] = "<",     [RELATION_AT_MOST] = "<=",  [RELATION_EQUAL] = "=",
        [RELATION_UNEQUAL] = "!=", [RELATION_AT_LEAST] = ">=", [RELATION_GREATER] = ">",
    };
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (parser_takes(parser, signs[i])) {
            *relation = (Relation)i;
            return true;
        }
    }
    return false;
}

/* Some editors number their places, and `never 7 >= 2` must not pass for a statement about place 7. */
static bool mistakes_place_for_number(Parser *parser, const Token *first, const Formula *comparison)
{
    if (comparison->sum.count > 0 || !names_has(&parser->names, ELEMENT_PLACE, first->text))
        return false;
    reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, first),
                    "expected a place in this comparison, found only numbers")
        ->help = arena_format(parser->reading->arena, "for the place `%s`, write `\"%s\"`", first->text, first->text);
    return true;
}

static const Formula *parse_comparison(Parser *parser)
{
    if (sees_level_comparison(parser))
        return parse_level_comparison(parser);
    const Token *first = parser->token;
    Formula *formula = new_formula(parser, FORMULA_COMPARE);
    int64_t constant = 0;
    if (!parse_sum(parser, &formula->sum, &constant, 1))
        return NULL;
    if (!takes_relation(parser, &formula->relation)) {
        bool more_words = parser->token->kind == TOKEN_WORD && !lex_is_reserved(parser->token->text);
        parser_expected(parser, "a comparison such as `>= 1`",
                        more_words ? "put a name with spaces in double quotes"
                                   : "compare with `<`, `<=`, `=`, `!=`, `>=` or `>`");
        return NULL;
    }
    if (!parse_sum(parser, &formula->sum, &constant, -1) || mistakes_place_for_number(parser, first, formula))
        return NULL;
    formula->constant = -constant;
    return formula;
}

static const Formula *parse_enabled(Parser *parser)
{
    const ElementKind kind = ELEMENT_TRANSITION;
    Elements transitions = {0};
    if (parser->names.net->network && parser->names.net->network->has_gates) {
        reading_problem(parser->reading, PROBLEM_UNSUPPORTED, parser_span(parser, parser->token - 1),
                        "`enabled` cannot be used here: a rule is too large to list its transitions");
        return NULL;
    }
    if (!parser_requires(parser, "("))
        return NULL;
    do {
        if (!parse_nodes(parser, &kind, &transitions))
            return NULL;
    } while (parser_takes(parser, ","));
    if (!parser_requires(parser, ")"))
        return NULL;
    Formula *formula = new_formula(parser, FORMULA_ENABLED);
    EACH (transition, transitions)
        ARENA_PUSH(parser->reading->arena, formula->transitions, transition->index);
    return formula;
}

static bool takes_enabled(Parser *parser)
{
    if (!parser_sees(parser, "enabled"))
        return false;
    bool called = parser->token[1].kind == TOKEN_SIGN && parser->token[1].text[0] == '(';
    return (called || !names_has(&parser->names, ELEMENT_PLACE, "enabled")) && parser_takes(parser, "enabled");
}

static const Formula *parse_single(Parser *parser)
{
    if (takes_enabled(parser))
        return parse_enabled(parser);
    bool negated = parser_sees(parser, "not");
    if (!negated && (!parser_sees(parser, "(") || parser->token->opens_sum))
        return parse_comparison(parser);
    if (!go_deeper(parser))
        return NULL;
    parser->token++;
    const Formula *inner = negated ? parse_single(parser) : parse_condition(parser);
    parser->depth--;
    if (!inner || !negated)
        return inner && parser_requires(parser, ")") ? inner : NULL;
    Formula *negation = new_formula(parser, FORMULA_NOT);
    ARENA_PUSH(parser->reading->arena, negation->operands, inner);
    return negation;
}

static const Formula *parse_joined(Parser *parser, FormulaKind kind)
{
    Formula *joined = NULL;
    for (;;) {
        const Formula *operand = kind == FORMULA_OR ? parse_joined(parser, FORMULA_AND) : parse_single(parser);
        bool more = operand && parser_takes(parser, kind == FORMULA_OR ? "or" : "and");
        if (!operand || (!more && !joined))
            return operand;
        if (!joined)
            joined = new_formula(parser, kind);
        ARENA_PUSH(parser->reading->arena, joined->operands, operand);
        if (!more)
            return joined;
    }
}

const Formula *parse_condition(Parser *parser)
{
    return parse_joined(parser, FORMULA_OR);
}
