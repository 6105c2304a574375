#include "formats/statements/network.h"

#include "base/accents.h"
#include "base/suggest.h"
#include "formats/statements.h"
#include "model/network.h"

#include <string.h>

enum {
    MOST_LISTED = 1000000,
};

static const Network *network_of(const Parser *parser)
{
    return parser->names.net->network;
}

/* ---- Components and levels ---- */

/* By id, or else by a display name that only one has. */
static void index_components(Parser *parser)
{
    const Network *network = network_of(parser);
    NameMap *components = &parser->names.components;
    NameMap shared = {0};
    NameMap named = {0};
    for (Index i = 0; i < network->automata.count; i++) {
        const Node *node = &network->automata.items[i].node;
        if (network->automata.items[i].role != ROLE_GATE)
            name_map_add(components, node->id, i);
        if (node->name != node->id && name_map_add(&named, node->name, i) != NO_INDEX)
            name_map_add(&shared, node->name, i);
    }
    for (Index i = 0; named.count > 0 && i < network->automata.count; i++) {
        const Node *node = &network->automata.items[i].node;
        if (node->name != node->id && name_map_find(&shared, node->name) == NO_INDEX)
            name_map_add(components, node->name, i);
    }
    name_map_free(&named);
    name_map_free(&shared);
}

static Index find_component(Parser *parser, const char *name)
{
    if (parser->names.components.count == 0)
        index_components(parser);
    return accents_look_up(&parser->names.components, name);
}

static void report_unknown_component(Parser *parser, const Token *token)
{
    Reading *reading = parser->reading;
    const char *code_page_help = names_blame_code_page(&parser->names, reading->arena, token->text);
    Suggestion nearest = suggestion_for(token->text);
    const char *namesake = NULL;
    EACH (automaton, network_of(parser)->automata) {
        if (automaton->role == ROLE_GATE)
            continue;
        suggestion_offer(&nearest, automaton->node.name);
        suggestion_offer(&nearest, automaton->node.id);
        namesake = strcmp(automaton->node.name, token->text) == 0 ? automaton->node.id : namesake;
    }
    Problem *problem =
        reading_problem(reading, PROBLEM_UNKNOWN_NAME, parser_span(parser, token),
                        namesake ? "`%s` is the name of several components" : "the network has no component `%s`",
                        reading_excerpt(reading, token->text));
    problem->subject = arena_text(reading->arena, token->text);
    if (namesake)
        problem->help = arena_format(reading->arena, "use the id of the one you mean, such as `%s`", namesake);
    else if (code_page_help)
        problem->help = code_page_help;
    else
        problem->help = reading_suggest(reading, nearest.best ? statement_quote(reading->arena, nearest.best) : NULL,
                                        "write a component and its level, as in `a = 1`");
}

static const Automaton *parse_component(Parser *parser)
{
    const Token *token = parser->token;
    if (!token_is_name(token)) {
        parser_expected(parser, "a component",
                        token->kind == TOKEN_WORD ? "if that is its name, put it in double quotes" : NULL);
        return NULL;
    }
    parser->token++;
    Index found = find_component(parser, token->text);
    if (found == NO_INDEX)
        report_unknown_component(parser, token);
    return found == NO_INDEX ? NULL : &network_of(parser)->automata.items[found];
}

static Index find_level(const Automaton *automaton, const char *label)
{
    int64_t number = 0;
    if (!automaton->labels)
        return lex_is_number(label) && parse_integer(&number, label) == NUMBER_READ && number < automaton->level_count
                   ? automaton->first + (Index)number
                   : NO_INDEX;
    for (Index i = 0; i < automaton->level_count; i++) {
        if (strcmp(automaton->labels[i], label) == 0)
            return automaton->first + i;
    }
    return NO_INDEX;
}

static bool parse_level(Parser *parser, const Automaton *automaton, Index *level)
{
    const Network *network = network_of(parser);
    const Token *token = parser->token;
    if (!token_is_name(token)) {
        parser_expected(parser, "a level", NULL);
        return false;
    }
    parser->token++;
    *level = find_level(automaton, token->text);
    if (*level != NO_INDEX)
        return true;
    Reading *reading = parser->reading;
    Problem *problem = reading_problem(
        reading, PROBLEM_UNKNOWN_NAME, parser_span(parser, token),
        "`%s` has no level `%s`: its levels go from `%s` to `%s`", automaton->node.name,
        reading_excerpt(reading, token->text), network_level_label(&parser->scratch, network, automaton->first),
        network_level_label(&parser->scratch, network, automaton->first + automaton->level_count - 1));
    problem->subject = arena_format(reading->arena, "%s=%s", automaton->node.id, token->text);
    return false;
}

/* ---- Conditions ---- */

bool sees_level_comparison(Parser *parser)
{
    const Token *token = parser->token;
    Relation relation = RELATION_EQUAL;
    if (!network_of(parser) || !token_is_name(token) || (token->kind == TOKEN_WORD && lex_is_number(token->text)) ||
        !token_relation(&relation, token + 1) || !token_is_name(token + 2))
        return false;
    if (token[3].kind == TOKEN_SIGN && strchr("+-*", token[3].text[0]))
        return false;
    Index component = find_component(parser, token->text);
    bool is_level =
        component != NO_INDEX && find_level(&network_of(parser)->automata.items[component], token[2].text) != NO_INDEX;
    return is_level || find_component(parser, token[2].text) == NO_INDEX;
}

const Formula *parse_level_comparison(Parser *parser)
{
    Arena *arena = parser->reading->arena;
    const Network *network = network_of(parser);
    const Automaton *automaton = parse_component(parser);
    if (!automaton)
        return NULL;
    Relation relation = RELATION_EQUAL;
    token_relation(&relation, parser->token++);
    Index named = NO_INDEX;
    if (!parse_level(parser, automaton, &named))
        return NULL;
    Formula *any = formula_new(arena, FORMULA_OR);
    int64_t number = network_level_number(network, named);
    for (Index level = automaton->first; level < automaton->first + automaton->level_count; level++) {
        int64_t side = network_level_number(network, level) < number ? -1 : 1;
        if (relation_holds(relation, level == named ? 0 : side, 0))
            ARENA_PUSH(arena, any->operands, formula_on_place(arena, level, RELATION_AT_LEAST, 1));
    }
    if (any->operands.count == automaton->level_count)
        return formula_new(arena, FORMULA_AND);
    return any->operands.count == 1 ? any->operands.items[0] : any;
}

bool parse_component_terms(Parser *parser, Terms *terms)
{
    const Automaton *automaton = parse_component(parser);
    if (automaton && automaton->labels && !automaton->labels_are_numbers) {
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token - 1),
                        "`%s` has levels that are words, so it cannot be part of a sum", automaton->node.name)
            ->help = "compare it with one of its levels";
        return false;
    }
    for (Index i = 0; automaton && i < automaton->level_count; i++) {
        Term term = {automaton->first + i, network_level_number(network_of(parser), automaton->first + i)};
        if (term.factor != 0)
            ARENA_PUSH(&parser->scratch, *terms, term);
    }
    return automaton != NULL;
}

bool parse_network_nodes(Parser *parser, Elements *nodes)
{
    const ElementKind kind = ELEMENT_TRANSITION;
    if (names_has(&parser->names, kind, parser->token->text))
        return parse_nodes(parser, &kind, nodes);
    const Automaton *automaton = parse_component(parser);
    if (!automaton)
        return false;
    Index level = automaton->first;
    bool names_one = parser_takes(parser, "=");
    if (names_one && !parse_level(parser, automaton, &level))
        return false;
    for (Index i = 0; i < (names_one ? 1 : automaton->level_count); i++)
        ARENA_PUSH(&parser->scratch, *nodes, place_element(level + i));
    return true;
}

/* ---- Statements ---- */

/* The keyword has just been taken. */
static bool is_about_network(Parser *parser)
{
    if (!network_of(parser))
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token - 1),
                        "`%s` is only for biological networks, and this model is a net", parser->token[-1].text);
    return network_of(parser) != NULL;
}

bool parse_initial(Parser *parser, Statement *statement)
{
    if (!is_about_network(parser))
        return false;
    statement->marking.at = statement->at;
    do {
        const Automaton *automaton = parse_component(parser);
        if (!automaton || !parser_requires(parser, "="))
            return false;
        Index level = automaton->first;
        bool is_any = parser_takes(parser, "*");
        if (!is_any && !parse_level(parser, automaton, &level))
            return false;
        for (Index i = 0; i < (is_any ? automaton->level_count : 1); i++)
            ARENA_PUSH(parser->reading->arena, statement->marking.places, (PlaceTokens){level + i, 1});
    } while (parser_takes(parser, ",") || parser_takes(parser, "and"));
    return true;
}

static bool sees_limit(const Parser *parser)
{
    return parser_sees(parser, "up") && parser->token[1].kind == TOKEN_WORD && strcmp(parser->token[1].text, "to") == 0;
}

/* `up to 5` */
static bool parse_optional_limit(Parser *parser, Statement *statement)
{
    if (!sees_limit(parser))
        return true;
    parser->token += 2;
    int64_t most = 0;
    if (!parse_number(parser, &most))
        return false;
    statement->most = (size_t)most;
    if (most < 1 || most > MOST_LISTED)
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token - 1),
                        "expected a limit from 1 to %d", MOST_LISTED);
    return most >= 1 && most <= MOST_LISTED;
}

/* Conditions with commas between them, as in `initial`; there may be none. */
bool parse_fixed_point(Parser *parser, Statement *statement)
{
    if (!is_about_network(parser))
        return false;
    Formula *all = formula_new(parser->reading->arena, FORMULA_AND);
    statement->formula = all;
    for (bool more = parser->token->kind != TOKEN_END && !sees_limit(parser); more; more = parser_takes(parser, ",")) {
        const Formula *condition = parse_condition(parser);
        if (!condition)
            return false;
        ARENA_PUSH(parser->reading->arena, all->operands, condition);
    }
    return true;
}

bool parse_fixed_points(Parser *parser, Statement *statement)
{
    return parse_fixed_point(parser, statement) && parse_optional_limit(parser, statement);
}

bool parse_cut_sets(Parser *parser, Statement *statement)
{
    return is_about_network(parser) && parse_goal(parser, statement) && parse_optional_limit(parser, statement);
}
