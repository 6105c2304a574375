#include "formats/amount.h"

#include "formats/reading.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_PARAMETERS = 100, /* in one expression, where each costs a look at the others */
};

typedef struct {
    Arena *arena;
    const char *next;
    AmountNames *names;
    void *context;
    size_t depth;
} AmountParser;

static const LinearAmount *parse_amount_sum(AmountParser *parser);

static char peek(AmountParser *parser)
{
    parser->next += strspn(parser->next, " \t\r\n");
    return *parser->next;
}

static bool takes(AmountParser *parser, char sign)
{
    bool found = peek(parser) == sign;
    parser->next += found;
    return found;
}

static bool starts_name(char character)
{
    return isalpha((unsigned char)character) || character == '_' || (unsigned char)character >= 0x80;
}

static const LinearAmount *parse_factor(AmountParser *parser)
{
    if (takes(parser, '(')) {
        const LinearAmount *inner = ++parser->depth <= NESTING_LIMIT ? parse_amount_sum(parser) : NULL;
        parser->depth--;
        return takes(parser, ')') ? inner : NULL;
    }
    const char *start = parser->next;
    bool is_name = starts_name(*start);
    while (isdigit((unsigned char)*parser->next) || (is_name && starts_name(*parser->next)))
        parser->next++;
    const char *word = arena_slice(parser->arena, start, (size_t)(parser->next - start));
    int64_t number = 0;
    if (is_name)
        return parser->names(parser->context, word);
    return parse_integer(&number, word) == NUMBER_READ ? amount_of_number(parser->arena, number) : NULL;
}

static const LinearAmount *parse_product(AmountParser *parser)
{
    bool after_number = isdigit((unsigned char)peek(parser));
    const LinearAmount *product = parse_factor(parser);
    while (product && (takes(parser, '*') || (after_number && (peek(parser) == '(' || starts_name(peek(parser)))))) {
        const LinearAmount *factor = parse_factor(parser);
        if (!factor || (product->terms.count > 0 && factor->terms.count > 0))
            return NULL;
        bool factor_is_number = factor->terms.count == 0;
        product = amount_plus(parser->arena, &(LinearAmount){0}, (factor_is_number ? factor : product)->constant,
                              factor_is_number ? product : factor);
        after_number = false;
    }
    return product;
}

static const LinearAmount *parse_amount_sum(AmountParser *parser)
{
    const LinearAmount *sum = amount_of_number(parser->arena, 0);
    int64_t sign = takes(parser, '-') ? -1 : 1;
    do {
        const LinearAmount *product = parse_product(parser);
        sum = product && sum->terms.count < MOST_PARAMETERS ? amount_plus(parser->arena, sum, sign, product) : NULL;
        sign = peek(parser) == '-' ? -1 : 1;
    } while (sum && (takes(parser, '+') || takes(parser, '-')));
    return sum;
}

const LinearAmount *amount_parse(Arena *arena, const char *text, AmountNames *names, void *context)
{
    AmountParser parser = {arena, text, names, context, 0};
    const LinearAmount *amount = parse_amount_sum(&parser);
    return peek(&parser) == '\0' ? amount : NULL;
}
