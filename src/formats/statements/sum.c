/*
 * Linear expressions over places.
 *
 *   sum     = product {("+" | "-") product}
 *   product = factor {"*" factor} | number place
 *   factor  = "-" factor | "(" sum ")" | number | place
 */
#include "base/checked.h"
#include "formats/statements/network.h"

#include <string.h>

/* A sum while it is being read. Its terms lie in the scratch arena. */
typedef struct {
    Terms terms;
    int64_t constant;
} Linear;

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
    if (!parser_descends(parser, parser->token, "condition"))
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
