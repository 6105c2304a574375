/*
 * The grammar of scenarios, from the loosest binding to the tightest:
 *
 *   term     = parallel { ("+" | "or") parallel }
 *   parallel = sequence { "||" sequence }
 *   sequence = attached { ";" attached }
 *   attached = repeated { ";" links repeated }
 *   repeated = atom { "*" [links] | "?" }
 *   atom     = name | "@" name | "(" term ")" | "lpo" path | "{" { node { "<" node } [","] } "}"
 *   node     = [name ":"] repeated
 *   links    = "[" name ["<" name] { "," name ["<" name] } "]"
 */
#include "formats/scenario/order_draft.h"
#include "formats/scenario/text.h"

typedef struct {
    Parser *parser;
    Arena *arena;
    ScenarioText *text;
} TermParser;

/* Each step returns a part, or NO_INDEX after it has added a problem. */
static Index parse_term(TermParser *terms);
static Index parse_repeated(TermParser *terms);

static bool sees_file(const Parser *parser, const char *keyword)
{
    return parser_sees(parser, keyword) && parser->token[1].kind == TOKEN_QUOTED;
}

static Index add_use(TermParser *terms, NameUse use)
{
    ARENA_PUSH(terms->arena, terms->text->uses, use);
    return (Index)terms->text->uses.count - 1;
}

static Index parse_use(TermParser *terms, UseKind kind)
{
    Parser *parser = terms->parser;
    Wrapper wrapper = kind == USE_STATE ? WRAPPER_NONE : parser_takes_wrapper(parser);
    if (wrapper != WRAPPER_NONE)
        kind = wrapper == WRAPPER_ID ? USE_ID : USE_LABEL;
    const Token *token = parser->token;
    if (!token_is_name(token) || !*token->text) {
        parser_expected(parser, kind == USE_STATE ? "the name of a state" : "an event",
                        token->kind == TOKEN_WORD ? "if that is its label, put it in double quotes" : NULL);
        return NO_INDEX;
    }
    parser->token++;
    Index use = add_use(terms, (NameUse){kind, arena_text(terms->arena, token->text), parser_span(parser, token), ""});
    return wrapper == WRAPPER_NONE || parser_requires(parser, ")") ? use : NO_INDEX;
}

static Index add_leaf(TermParser *terms, PartKind kind, Index use)
{
    if (use == NO_INDEX)
        return NO_INDEX;
    Part part = {.kind = kind, .action = use, .at = terms->text->uses.items[use].at};
    return scenario_add(&terms->text->body, terms->arena, part);
}

static Index parse_order_file(TermParser *terms)
{
    const char *path = terms->parser->token[1].text;
    Span at = {0};
    const Scenario *orders = parse_scenario_file(terms->parser, &at);
    if (!orders)
        return NO_INDEX;
    Index first_use = (Index)terms->text->uses.count;
    EACH (action, orders->actions)
        add_use(terms, (NameUse){USE_LABEL, action->name, at, position_in(terms->arena, path, action->at)});
    Index first_part = scenario_copy_parts(&terms->text->body, terms->arena, orders);
    for (Index i = 0; i < orders->parts.count; i++) {
        Part *part = &terms->text->body.parts.items[first_part + i];
        part->action += first_use;
        part->at = at;
    }
    return first_part + orders->root;
}

/* ---- Explicit orders ---- */

/* In the parser's scratch arena. */
typedef struct {
    NameMap by_name;
    OrderDraft draft;
    VEC(const Token *) signs; /* for each edge */
} OrderText;

static Index add_node(TermParser *terms, OrderText *order, const char *name, Index part)
{
    if (part == NO_INDEX)
        return NO_INDEX;
    ARENA_PUSH(&terms->parser->scratch, order->draft.parts, part);
    ARENA_PUSH(&terms->parser->scratch, order->draft.names, name);
    return (Index)order->draft.parts.count - 1;
}

/* A name stands for one node, however often it is written. Anything else is a new node. */
static Index parse_node(TermParser *terms, OrderText *order)
{
    Parser *parser = terms->parser;
    const Token *token = parser->token;
    if (!token_is_name(token))
        return add_node(terms, order, token_is_sign(token, '@') ? token[1].text : "(...)", parse_repeated(terms));
    if (token_is_sign(token + 1, '(') || token_is_sign(token + 1, '*') || token_is_sign(token + 1, '?') ||
        sees_file(parser, "lpo")) {
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, token), "this node needs a name")->help =
            "put one before it, as in `rounds: check*`";
        return NO_INDEX;
    }
    bool declares = token_is_sign(token + 1, ':');
    Index known = name_map_add(&order->by_name, token->text, (Index)order->draft.parts.count);
    if (known != NO_INDEX && declares) {
        reading_problem(parser->reading, PROBLEM_DUPLICATE_ID, parser_span(parser, token),
                        "the order already has an event `%s`", reading_excerpt(parser->reading, token->text))
            ->help = "give an event its label where it is first written, and each event a name of its own";
        return NO_INDEX;
    }
    parser->token += declares ? 2 : known != NO_INDEX;
    return known != NO_INDEX ? known : add_node(terms, order, token->text, parse_repeated(terms));
}

static bool parse_chains(TermParser *terms, OrderText *order)
{
    Parser *parser = terms->parser;
    do {
        Index node = parse_node(terms, order);
        while (node != NO_INDEX && parser_sees(parser, "<")) {
            ARENA_PUSH(&parser->scratch, order->signs, parser->token++);
            GraphEdge edge = {node, parse_node(terms, order)};
            ARENA_PUSH(&parser->scratch, order->draft.edges, edge);
            node = edge.to;
        }
        if (node == NO_INDEX)
            return false;
        const Token *last = parser->token - 1;
        bool ends_line =
            memchr(parser->reading->source.text + last->offset, '\n', parser->token->offset - last->offset);
        if (!parser_takes(parser, ",") && !ends_line && !parser_sees(parser, "}")) {
            parser_expected(parser, "`<`, `,` or `}`", NULL);
            return false;
        }
    } while (!parser_takes(parser, "}"));
    return true;
}

static Index add_order(TermParser *terms, const OrderText *order)
{
    Parser *parser = terms->parser;
    OrderCycle cycle = {0};
    Index part = order_draft_finish(&order->draft, &terms->text->body, terms->arena, &cycle);
    if (part == NO_INDEX)
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, order->signs.items[cycle.last_edge]), "%s",
                        cycle.message)
            ->help = "a name stands for one event; for a second one with the same label, write `again: label`";
    return part;
}

static Index parse_order(TermParser *terms)
{
    OrderText order = {0};
    Index part = parse_chains(terms, &order) ? add_order(terms, &order) : NO_INDEX;
    name_map_free(&order.by_name);
    return part;
}

/* ---- Terms ---- */

static Index parse_atom(TermParser *terms)
{
    Parser *parser = terms->parser;
    if (sees_file(parser, "lpo"))
        return parse_order_file(terms);
    if (sees_file(parser, "log")) {
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token),
                        "a log cannot be a part of a scenario")
            ->help = "give it a line of its own: `allows log \"FILE\"`";
        return NO_INDEX;
    }
    if (parser_takes(parser, "@"))
        return add_leaf(terms, PART_STATE, parse_use(terms, USE_STATE));
    bool is_order = parser_takes(parser, "{");
    if (!is_order && !parser_takes(parser, "("))
        return add_leaf(terms, PART_EVENT, parse_use(terms, USE_NAME));
    if (!parser_descends(parser, parser->token - 1, "scenario"))
        return NO_INDEX;
    Index part = is_order ? parse_order(terms) : parse_term(terms);
    parser->depth--;
    return part != NO_INDEX && (is_order || parser_requires(parser, ")")) ? part : NO_INDEX;
}

static bool parse_links(TermParser *terms, Links *links)
{
    Parser *parser = terms->parser;
    if (!parser_takes(parser, "["))
        return true;
    do {
        Link link = {parse_use(terms, USE_LABEL), NO_INDEX};
        if (link.before == NO_INDEX)
            return false;
        if (parser_takes(parser, "<")) {
            link.after = parse_use(terms, USE_LABEL);
            if (link.after == NO_INDEX)
                return false;
        }
        ARENA_PUSH(terms->arena, *links, link);
    } while (parser_takes(parser, ","));
    return parser_requires(parser, "]");
}

static Index parse_repeated(TermParser *terms)
{
    Parser *parser = terms->parser;
    Scenario *body = &terms->text->body;
    Index part = parse_atom(terms);
    size_t depth = parser->depth;
    while (part != NO_INDEX && (parser_sees(parser, "*") || parser_sees(parser, "?"))) {
        bool is_loop = token_is_sign(parser->token++, '*');
        Links links = {0};
        if (!parser_descends(parser, parser->token - 1, "scenario") || (is_loop && !parse_links(terms, &links)))
            return NO_INDEX;
        part = is_loop ? scenario_loop(body, terms->arena, part, links) : scenario_optional(body, terms->arena, part);
    }
    parser->depth = depth;
    return part;
}

static Index parse_attached(TermParser *terms)
{
    Parser *parser = terms->parser;
    Index part = parse_repeated(terms);
    while (part != NO_INDEX && parser_sees(parser, ";") && token_is_sign(parser->token + 1, '[')) {
        parser->token++;
        Links links = {0};
        Index next = parse_links(terms, &links) ? parse_repeated(terms) : NO_INDEX;
        part = next == NO_INDEX ? NO_INDEX : scenario_append(&terms->text->body, terms->arena, part, next, links);
    }
    return part;
}

/* The lexer has one sign for `|` and `||`. */
static bool takes_operator(Parser *parser, PartKind kind)
{
    if (kind == PART_SEQUENCE)
        return parser_takes(parser, ";");
    if (kind == PART_PARALLEL)
        return parser->token->length > 1 && parser_takes(parser, "|");
    return parser_takes(parser, "+") || parser_takes(parser, "or");
}

static Index parse_operands(TermParser *terms, PartKind kind)
{
    IndexVec operands = {0};
    do {
        Index operand = kind == PART_SEQUENCE
                            ? parse_attached(terms)
                            : parse_operands(terms, kind == PART_CHOICE ? PART_PARALLEL : PART_SEQUENCE);
        if (operand == NO_INDEX)
            return NO_INDEX;
        ARENA_PUSH(&terms->parser->scratch, operands, operand);
    } while (takes_operator(terms->parser, kind));
    return operands.count == 1 ? operands.items[0]
                               : scenario_join(&terms->text->body, terms->arena, kind, index_list(operands));
}

static const char *operator_help(const Parser *parser)
{
    if (parser_sees(parser, "|") || parser_sees(parser, "&") || parser_sees(parser, "and"))
        return "`a || b` is side by side, and `a + b` is one or the other";
    if (token_is_name(parser->token))
        return "put `;` between events, and a label with spaces in double quotes";
    return "`a; b` is one after the other; `<` is for an order in braces, as in `{ a < b, a < c }`";
}

static Index parse_term(TermParser *terms)
{
    Parser *parser = terms->parser;
    Index part = parse_operands(terms, PART_CHOICE);
    if (part == NO_INDEX || parser->token->kind == TOKEN_END || parser_sees(parser, ")"))
        return part;
    Reading *reading = parser->reading;
    parser_expected(parser, "`;`, `||`, `+` or the end of the scenario", NULL);
    VEC_LAST(*reading->problems).help = operator_help(parser);
    return NO_INDEX;
}

static ScenarioText *start_text(Parser *parser, Statement *statement)
{
    ScenarioText *text = ARENA_NEW(parser->reading->arena, ScenarioText, 1);
    statement->written = text;
    return text;
}

static bool parse_body(Parser *parser, ScenarioText *text)
{
    TermParser terms = {parser, parser->reading->arena, text};
    text->body.root = parse_term(&terms);
    return text->body.root != NO_INDEX;
}

bool parse_scenario(Parser *parser, Statement *statement)
{
    ScenarioText *text = start_text(parser, statement);
    if (!sees_file(parser, "log"))
        return parse_body(parser, text);
    Span at = {0};
    const Scenario *log = parse_scenario_file(parser, &at);
    if (log)
        text->body = *log;
    else if (parser->reading->timed_out)
        statement->written = NULL;
    return log || parser->reading->timed_out;
}

bool parse_scenario_definition(Parser *parser, Statement *statement)
{
    ScenarioText *text = start_text(parser, statement);
    if (!token_is_name(parser->token)) {
        parser_expected(parser, "a name for the scenario", "write `scenario NAME = ...`");
        return false;
    }
    statement->name = text->name = arena_text(parser->reading->arena, parser->token->text);
    text->name_at = parser_span(parser, parser->token++);
    /* A broken definition stays until names are looked up, so that its uses are not reported as well. */
    text->is_broken = !parser_requires(parser, "=") || !parse_body(parser, text);
    while (text->is_broken && parser->token->kind != TOKEN_END)
        parser->token++;
    return true;
}
