#include "formats/statements/quantifiers.h"

#include "base/suggest.h"

static bool parse_limit(Parser *parser, ParameterRange *range, bool allows_value)
{
    bool is_strict = parser_takes(parser, ">");
    if (is_strict || parser_takes(parser, ">=")) {
        range->has_least = parse_number(parser, &range->least);
        range->least += is_strict && range->least < TOKENS_LIMIT;
        return range->has_least;
    }
    if (allows_value && parser_takes(parser, "="))
        return range->has_value = parse_number(parser, &range->value);
    if (!parser_sees(parser, "<") && !parser_sees(parser, "<=") && !parser_sees(parser, "="))
        return true;
    parser_expected(parser, "a lower bound such as `>= 1`", "`--set n=5` checks one value");
    return false;
}

static bool parse_ranges(Parser *parser, Statement *statement, bool allows_values)
{
    do {
        const Token *name = parser->token;
        if ((name->kind != TOKEN_WORD && name->kind != TOKEN_QUOTED) || lex_is_number(name->text)) {
            parser_expected(parser, "the name of a parameter", NULL);
            return false;
        }
        ParameterRange range = {arena_text(parser->reading->arena, name->text), .at = parser_span(parser, name)};
        parser->token++;
        if (!parse_limit(parser, &range, allows_values))
            return false;
        ARENA_PUSH(parser->reading->arena, statement->ranges, range);
    } while (parser_takes(parser, ","));
    return true;
}

bool parse_parameter(Parser *parser, Statement *statement)
{
    return parse_ranges(parser, statement, true);
}

static bool names_parameter(Parser *parser, const ParameterRange *range)
{
    const Net *family = parser->family;
    if (family && parameter_find(family, range->name) != NO_INDEX)
        return true;
    Suggestion nearest = suggestion_for(range->name);
    for (size_t i = 0; family && i < family->parameters->list.count; i++)
        suggestion_offer(&nearest, family->parameters->list.items[i].name);
    Problem *problem = reading_problem(parser->reading, PROBLEM_UNKNOWN_NAME, range->at,
                                       "no marking or weight of the net is a linear expression in `%s`",
                                       reading_excerpt(parser->reading, range->name));
    problem->subject = range->name;
    problem->help = reading_suggest(parser->reading, nearest.best, "write the name in place of a number in the model");
    return false;
}

bool parse_quantifier(Parser *parser, Statement *statement)
{
    statement->for_some = parser_takes(parser, "some");
    if (!statement->for_some && !parser_takes(parser, "all")) {
        parser_expected(parser, "`all` or `some` after `for`", NULL);
        return false;
    }
    if (!parse_ranges(parser, statement, false))
        return false;
    EACH (range, statement->ranges) {
        if (!names_parameter(parser, range))
            return false;
    }
    return parser_requires(parser, ":");
}

const Net *net_for_statements(Arena *arena, const Net *net)
{
    const Net *family = net ? net_family(net) : NULL;
    if (!family)
        return net;
    Net *counted = net_with_counters(arena, family, family);
    /* A place keeps its name, should a parameter have the same. */
    NameMap taken = {0};
    EACH (place, family->places) {
        (void)name_map_add(&taken, place->node.id, 0);
        (void)name_map_add(&taken, place->node.name, 0);
    }
    for (size_t i = family->places.count; i < counted->places.count; i++) {
        Node *node = &counted->places.items[i].node;
        if (name_map_find(&taken, node->id) != NO_INDEX)
            node->id = node->name = arena_format(arena, "parameter %s", node->id);
    }
    name_map_free(&taken);
    return counted;
}

static bool names_parameter_elsewhere(const Statement *statement, size_t place_count)
{
    bool found = false;
    EACH (term, statement->sum)
        found |= term->place >= place_count;
    EACH (held, statement->marking.places)
        found |= held->place >= place_count;
    EACH (element, statement->elements)
        found |= element->kind == ELEMENT_PLACE && element->index >= place_count;
    return found;
}

bool quantify_if_needed(Parser *parser, Statement *statement)
{
    if (!parser->family)
        return true;
    size_t place_count = parser->family->places.count;
    bool is_named = statement->formula && formula_names_places_from(statement->formula, place_count);
    if (is_named && statement->formula->kind != FORMULA_THEN) {
        const Statement *body = ARENA_COPY(parser->reading->arena, Statement, statement, 1);
        *statement = (Statement){.kind = STATEMENT_QUANTIFIED, .text = body->text, .at = body->at, .body = body};
    }
    const Formula *quantified = statement->body ? statement->body->formula : NULL;
    statement->names_parameter = quantified && formula_names_places_from(quantified, place_count);
    if (!names_parameter_elsewhere(statement, place_count) && !(is_named && statement->formula))
        return true;
    reading_problem(parser->reading, PROBLEM_SYNTAX, statement->at,
                    "a parameter can stand only in one condition after `can`, `never` or `always`");
    return false;
}
