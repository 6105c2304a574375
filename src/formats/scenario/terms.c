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
#include "base/memory.h"
#include "formats/scenario/text.h"
#include "formats/scenario/whole_file.h"
#include "model/order.h"

typedef struct {
    Parser *parser;
    Arena *arena;
    ScenarioText *text;
} TermParser;

/* Each step returns a part, or NO_INDEX after it has added a problem. */
static Index parse_term(TermParser *terms);
static Index parse_repeated(TermParser *terms);

static bool is_sign(const Token *token, char sign)
{
    return token->kind == TOKEN_SIGN && token->text[0] == sign && !token->text[1];
}

static bool is_name(const Token *token)
{
    return token->kind == TOKEN_QUOTED || (token->kind == TOKEN_WORD && !lex_is_reserved(token->text));
}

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
    bool is_id = parser_sees(parser, "id");
    bool wrapped = kind != USE_STATE && (is_id || parser_sees(parser, "name")) && is_sign(parser->token + 1, '(');
    if (wrapped) {
        kind = is_id ? USE_ID : USE_LABEL;
        parser->token += 2;
    }
    const Token *token = parser->token;
    if (!is_name(token) || !*token->text) {
        parser_expected(parser, kind == USE_STATE ? "the name of a state" : "an event",
                        token->kind == TOKEN_WORD ? "if that is its label, put it in double quotes" : NULL);
        return NO_INDEX;
    }
    parser->token++;
    Index use = add_use(terms, (NameUse){kind, arena_text(terms->arena, token->text), parser_span(parser, token), ""});
    return !wrapped || parser_requires(parser, ")") ? use : NO_INDEX;
}

static Index add_leaf(TermParser *terms, PartKind kind, Index use)
{
    if (use == NO_INDEX)
        return NO_INDEX;
    Part part = {.kind = kind, .action = use, .at = terms->text->uses.items[use].at};
    return scenario_add(&terms->text->body, terms->arena, part);
}

/* ---- Files ---- */

static const char *position_in(Arena *arena, const char *path, Span at)
{
    return at.line ? arena_format(arena, "%s:%u:%u: ", path, at.line, at.column) : arena_format(arena, "%s: ", path);
}

static const Attachment *find_attachment(Parser *parser, const char *path, Span at)
{
    Reading *reading = parser->reading;
    const Attachment *found = NULL;
    EACH (attachment, parser->context->attachments) {
        if (strcmp(attachment->path, path) == 0)
            found = attachment;
    }
    if (found && !found->fault && (found->bytes.data || found->disk_path))
        return found;
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "cannot read `%s`: %s", path,
                                       found && found->fault ? found->fault : "there is no such file");
    problem->subject = arena_text(reading->arena, path);
    if (found && found->fault)
        problem->help = found->help;
    else if (!parser->is_query)
        problem->help = "the path starts from the folder of this file";
    return NULL;
}

static const Scenario *parse_file(Parser *parser, Span *at)
{
    Reading *reading = parser->reading;
    bool is_log = parser_sees(parser, "log");
    const char *path = parser->token[1].text;
    *at = parser_span(parser, parser->token + 1);
    parser->token += 2;
    reading->timed_out = false;
    const Attachment *attachment = find_attachment(parser, path, *at);
    if (!attachment)
        return NULL;
    ReadOptions options = parser->context->options;
    ScenarioFile file =
        is_log ? read_event_log(reading->arena, attachment, &options)
               : read_partial_orders(reading->arena, attachment, &(ReadOptions){.max_bytes = options.max_bytes});
    reading->timed_out = file.timed_out;
    if (file.problems.count > 0 && !file.timed_out) {
        const Problem *first = file.problems.items;
        Problem *problem = reading_problem(reading, first->kind, *at, "%s%s",
                                           position_in(reading->arena, path, first->at), first->message);
        problem->subject = attachment->path;
        problem->help = first->help;
    }
    return file.scenario;
}

static Index parse_order_file(TermParser *terms)
{
    const char *path = terms->parser->token[1].text;
    Span at = {0};
    const Scenario *orders = parse_file(terms->parser, &at);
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
    IndexVec parts;
    Strings names;
    GraphEdges edges;
    VEC(const Token *) signs; /* for each edge */
} OrderText;

static Index add_node(TermParser *terms, OrderText *order, const char *name, Index part)
{
    if (part == NO_INDEX)
        return NO_INDEX;
    ARENA_PUSH(&terms->parser->scratch, order->parts, part);
    ARENA_PUSH(&terms->parser->scratch, order->names, name);
    return (Index)order->parts.count - 1;
}

/* A name stands for one node, however often it is written. Anything else is a new node. */
static Index parse_node(TermParser *terms, OrderText *order)
{
    Parser *parser = terms->parser;
    const Token *token = parser->token;
    if (!is_name(token))
        return add_node(terms, order, is_sign(token, '@') ? token[1].text : "(...)", parse_repeated(terms));
    if (is_sign(token + 1, '(') || is_sign(token + 1, '*') || is_sign(token + 1, '?') || sees_file(parser, "lpo")) {
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, token), "this node needs a name")->help =
            "put one before it, as in `rounds: check*`";
        return NO_INDEX;
    }
    bool declares = is_sign(token + 1, ':');
    Index known = name_map_add(&order->by_name, token->text, (Index)order->parts.count);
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
            ARENA_PUSH(&parser->scratch, order->edges, edge);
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
    size_t count = order->parts.count;
    Index *rank = ARENA_NEW(&parser->scratch, Index, count);
    Part part = {.kind = PART_ORDER};
    IndexVec cycle = {0};
    if (!order_sort(&part.order, rank, &cycle, terms->arena, count, &order->edges)) {
        const char *shown = word_cycle(terms->arena, &order->edges, index_list(cycle), order->names.items);
        sort_indices(cycle.items, cycle.count);
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, order->signs.items[VEC_LAST(cycle)]),
                        "the order has a cycle: %s", shown)
            ->help = "a name stands for one event; for a second one with the same label, write `again: label`";
        return NO_INDEX;
    }
    Index *children = ARENA_NEW(terms->arena, Index, count);
    for (size_t node = 0; node < count; node++)
        children[rank[node]] = order->parts.items[node];
    part.children = (IndexList){children, count};
    return scenario_add(&terms->text->body, terms->arena, part);
}

static Index parse_order(TermParser *terms)
{
    OrderText order = {0};
    Index part = parse_chains(terms, &order) ? add_order(terms, &order) : NO_INDEX;
    name_map_free(&order.by_name);
    return part;
}

/* ---- Terms ---- */

static bool goes_deeper(Parser *parser)
{
    if (++parser->depth <= NESTING_LIMIT)
        return true;
    reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token - 1),
                    "the scenario is nested deeper than the limit of %d levels", NESTING_LIMIT);
    return false;
}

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
    if (!goes_deeper(parser))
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
        bool is_loop = is_sign(parser->token++, '*');
        Links links = {0};
        if (!goes_deeper(parser) || (is_loop && !parse_links(terms, &links)))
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
    while (part != NO_INDEX && parser_sees(parser, ";") && is_sign(parser->token + 1, '[')) {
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
    if (is_name(parser->token))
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
    const Scenario *log = parse_file(parser, &at);
    if (log)
        text->body = *log;
    else if (parser->reading->timed_out)
        statement->written = NULL;
    return log || parser->reading->timed_out;
}

bool parse_scenario_definition(Parser *parser, Statement *statement)
{
    ScenarioText *text = start_text(parser, statement);
    if (!is_name(parser->token)) {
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

/* ---- Statements of several lines ---- */

static bool starts_scenario(const char *line)
{
    static const char *const keywords[] = {"allows", "forbids", "scenario"};
    line += strspn(line, " \t");
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (starts_with(line, keywords[i]) && strchr(" \t({", line[strlen(keywords[i])]))
            return true;
    }
    return false;
}

static size_t end_of_line(Source source, size_t start)
{
    const char *end = memchr(source.text + start, '\n', source.length - start);
    return end ? (size_t)(end - source.text) : source.length;
}

size_t statement_end(Source source, size_t line_start)
{
    size_t first_end = end_of_line(source, line_start);
    if (!starts_scenario(source.text + line_start))
        return first_end;
    long open = 0;
    for (size_t at = line_start; at < source.length; at++) {
        bool quoted = false;
        size_t end = end_of_line(source, at);
        for (; at < end && (quoted || source.text[at] != '#'); at++) {
            char character = source.text[at];
            at += quoted && character == '\\';
            quoted ^= character == '"' || starts_with(source.text + at, "“") || starts_with(source.text + at, "”");
            if (!quoted)
                open += (character == '(' || character == '{') - (character == ')' || character == '}');
        }
        if (open <= 0)
            return end;
        if (end < source.length && starts_scenario(source.text + end + 1))
            break;
        at = end;
    }
    return first_end;
}
