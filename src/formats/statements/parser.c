#include "formats/statements/parser.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/statements.h"

#include <string.h>
#include <strings.h>

bool parser_sees(const Parser *parser, const char *text)
{
    return parser->token->kind != TOKEN_QUOTED && strcmp(parser->token->text, text) == 0;
}

bool parser_takes(Parser *parser, const char *text)
{
    if (!parser_sees(parser, text))
        return false;
    parser->token++;
    return true;
}

Span parser_span(Parser *parser, const Token *token)
{
    return reading_span(parser->reading, token->offset, token->length);
}

/* What people write who know another language. */
static const char *usual_slip(const Parser *parser)
{
    static const char *const slips[][2] = {
        {"&", "and"}, {"|", "or"}, {"!", "not"}, {"=>", ">="}, {"=<", "<="}, {"<>", "!="}, {"and", "and"}, {"or", "or"},
    };
    const Token *token = parser->token;
    for (size_t i = 0; token->kind != TOKEN_QUOTED && i < COUNT_OF(slips); i++) {
        if (strcasecmp(token->text, slips[i][0]) == 0 && strcmp(token->text, slips[i][1]) != 0)
            return slips[i][1];
    }
    return NULL;
}

void parser_expected(Parser *parser, const char *what, const char *help)
{
    Reading *reading = parser->reading;
    const Token *token = parser->token;
    const char *found = "the end of the line";
    if (token->kind != TOKEN_END) {
        const char *written = arena_slice(&parser->scratch, reading->source.text + token->offset, token->length);
        found = arena_format(&parser->scratch, "`%s`", reading_excerpt(reading, written));
    }
    reading_problem(reading, PROBLEM_SYNTAX, parser_span(parser, token), "expected %s, found %s", what, found)->help =
        reading_suggest(reading, usual_slip(parser), help);
}

bool parser_requires(Parser *parser, const char *sign)
{
    if (parser_takes(parser, sign))
        return true;
    parser_expected(parser, arena_format(&parser->scratch, "`%s`", sign), NULL);
    return false;
}

bool parser_descends(Parser *parser, const Token *opener, const char *noun)
{
    if (++parser->depth <= NESTING_LIMIT)
        return true;
    reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, opener),
                    "the %s is nested deeper than the limit of %d levels", noun, NESTING_LIMIT);
    return false;
}

Wrapper parser_takes_wrapper(Parser *parser)
{
    bool is_id = parser_sees(parser, "id");
    if ((!is_id && !parser_sees(parser, "name")) || !token_is_sign(parser->token + 1, '('))
        return WRAPPER_NONE;
    parser->token += 2;
    return is_id ? WRAPPER_ID : WRAPPER_NAME;
}

bool parse_number(Parser *parser, int64_t *value)
{
    Reading *reading = parser->reading;
    const Token *token = parser->token;
    if (token->kind != TOKEN_WORD || !lex_is_number(token->text)) {
        parser_expected(parser, "a whole number", NULL);
        return false;
    }
    if (parse_integer(value, token->text) != NUMBER_READ) {
        reading_problem(reading, PROBLEM_SYNTAX, parser_span(parser, token),
                        "the number `%s` is beyond the limit of 2^62", reading_excerpt(reading, token->text));
        return false;
    }
    parser->token++;
    return true;
}

/* A name as written. */
typedef struct {
    const Token *token;
    bool may_be_id;
    bool may_be_name;
} Reference;

static bool parse_reference(Parser *parser, Reference *reference, const char *what)
{
    Wrapper wrapper = parser_takes_wrapper(parser);
    const Token *token = parser->token;
    if (!token_is_name(token)) {
        parser_expected(parser, what,
                        token->kind == TOKEN_WORD ? "if that is its name, put it in double quotes" : NULL);
        return false;
    }
    parser->token++;
    *reference = (Reference){token, wrapper != WRAPPER_NAME, wrapper != WRAPPER_ID};
    return wrapper == WRAPPER_NONE || parser_requires(parser, ")");
}

static void report_id_or_name(Parser *parser, const Token *token, const Node *by_id, const Node *by_name)
{
    Reading *reading = parser->reading;
    const char *quoted = statement_quote(&parser->scratch, token->text);
    Problem *problem =
        reading_problem(reading, PROBLEM_UNKNOWN_NAME, parser_span(parser, token),
                        "`%s` is the display name of one node, and the id of another that is shown as `%s`",
                        by_name->name, by_id->name);
    problem->subject = by_name->name;
    problem->help = arena_format(reading->arena, "write `name(%s)` or `id(%s)`", quoted, quoted);
}

/* Adds the nodes of one kind, if any. Returns false when the reference could mean two different things. */
static bool add_nodes(Parser *parser, Reference reference, ElementKind kind, Elements *nodes)
{
    Names *names = &parser->names;
    const char *text = reference.token->text;
    Index by_id = reference.may_be_id ? names_by_id(names, kind, text) : NO_INDEX;
    const Node *node = by_id == NO_INDEX ? NULL : net_node(names->net, (Element){kind, by_id});
    bool settled = !reference.may_be_name || (node && strcmp(node->name, node->id) == 0);
    Index named = settled ? NO_INDEX : names_first_named(names, kind, text);
    if (node && named != NO_INDEX) {
        report_id_or_name(parser, reference.token, node, net_node(names->net, (Element){kind, named}));
        return false;
    }
    if (node)
        ARENA_PUSH(&parser->scratch, *nodes, (Element){kind, by_id});
    for (; named != NO_INDEX; named = names_next_named(names, kind, named))
        ARENA_PUSH(&parser->scratch, *nodes, (Element){kind, named});
    return true;
}

bool parse_nodes(Parser *parser, const ElementKind *kind, Elements *nodes)
{
    const char *what = "a place or a transition";
    if (kind)
        what = *kind == ELEMENT_PLACE ? "a place" : "a transition";
    Reference reference = {0};
    if (!parse_reference(parser, &reference, what))
        return false;
    size_t before = nodes->count;
    for (ElementKind each = ELEMENT_PLACE; each <= ELEMENT_TRANSITION; each++) {
        if ((!kind || *kind == each) && !add_nodes(parser, reference, each, nodes))
            return false;
    }
    if (nodes->count == before)
        names_report_unknown(&parser->names, parser->reading, kind, reference.token->text,
                             parser_span(parser, reference.token));
    return nodes->count > before;
}

static void report_shared_name(Parser *parser, const Token *token, Elements places)
{
    const size_t most_shown = 4;
    const Net *net = parser->names.net;
    Text help = {0};
    text_add(&help, "use the id of the one you mean:");
    for (size_t i = 0; i < places.count && i < most_shown; i++) {
        const Node *node = net_node(net, places.items[i]);
        text_format(&help, "%s `%s` (line %u)", i > 0 ? "," : "",
                    statement_name(&parser->scratch, net, places.items[i]), node->at.line);
    }
    if (places.count > most_shown)
        text_format(&help, " or %zu more", places.count - most_shown);
    const char *name = net_node(net, places.items[0])->name;
    Problem *problem = reading_problem(parser->reading, PROBLEM_UNKNOWN_NAME, parser_span(parser, token),
                                       "`%s` is ambiguous: %zu places have that name", name, places.count);
    problem->subject = name;
    problem->help = text_finish(&help, parser->reading->arena);
}

bool parse_place(Parser *parser, Index *place)
{
    const ElementKind kind = ELEMENT_PLACE;
    const Token *token = parser->token;
    Elements places = {0};
    if (!parse_nodes(parser, &kind, &places))
        return false;
    if (places.count > 1)
        report_shared_name(parser, token, places);
    *place = places.items[0].index;
    return places.count == 1;
}
