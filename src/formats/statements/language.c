/* The statements of .expect files and of `query`. A new one is a function and a row in the table. */
#include "formats/statements/language.h"

#include "base/memory.h"
#include "base/suggest.h"
#include "formats/scenario/text.h"
#include "formats/statements/network.h"
#include "formats/statements/quantifiers.h"

static bool takes_fact(Parser *parser, Statement *statement)
{
    if (parser->token->kind != TOKEN_WORD || !fact_find(&statement->fact, parser->token->text))
        return false;
    parser->token++;
    return true;
}

/* Offers the facts for the next word, and for the next two as one, as in `deadlock free`. */
static const char *nearest_fact(Parser *parser, Suggestion *nearest)
{
    const Token *token = parser->token;
    FactId fact = FACT_SAFE;
    if (token->kind == TOKEN_WORD &&
        fact_find(&fact, arena_format(&parser->scratch, "%s-%s", token->text, token[1].text)))
        return fact_info(fact)->name;
    for (fact = 0; fact < FACT_COUNT; fact++)
        suggestion_offer(nearest, fact_info(fact)->name);
    return nearest->best;
}

static bool parse_negated_fact(Parser *parser, Statement *statement)
{
    statement->negated = true;
    if (parser_takes(parser, "fixed-point")) {
        statement->kind = STATEMENT_FIXED_POINT;
        return parse_fixed_point(parser, statement);
    }
    if (takes_fact(parser, statement))
        return true;
    Suggestion nearest = suggestion_for(parser->token->text);
    const char *help = reading_suggest(parser->reading, nearest_fact(parser, &nearest), NULL);
    if (parser_sees(parser, "can") || parser_sees(parser, "never") || parser_sees(parser, "always"))
        help = "`never` is the opposite of `can`, and `can not` is the opposite of `always`";
    parser_expected(parser, "a fact such as `safe` after `not`", help);
    return false;
}

static bool parse_bound(Parser *parser, Statement *statement)
{
    const Token *start = parser->token;
    int64_t constant = 0;
    if (!parse_sum(parser, &statement->sum, &constant, 1))
        return false;
    bool only_adds = constant == 0 && statement->sum.count > 0;
    EACH (term, statement->sum)
        only_adds = only_adds && term->factor >= 0;
    if (!only_adds)
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, start),
                        "expected a sum of places after `bound`, with nothing subtracted and no number added");
    return only_adds;
}

static bool parse_final_place(Parser *parser, SparseMarking *marking, NameMap *named)
{
    const Token *token = parser->token;
    PlaceTokens held = {0};
    if (!parse_place(parser, &held.place))
        return false;
    const Node *node = &parser->names.net->places.items[held.place].node;
    if (name_map_add(named, node->id, 0) != NO_INDEX) {
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, token), "`%s` is in this marking twice",
                        node->name);
        return false;
    }
    if (!parser_takes(parser, "=")) {
        parser_expected(parser, "`=` and a number of tokens",
                        "a final marking is exact, as in `final done = 1, lock = 1`");
        return false;
    }
    if (!parse_number(parser, &held.tokens))
        return false;
    if (held.tokens > 0)
        ARENA_PUSH(parser->reading->arena, marking->places, held);
    return true;
}

static bool parse_final(Parser *parser, Statement *statement)
{
    if (parser->names.net->network) {
        reading_problem(parser->reading, PROBLEM_SYNTAX, statement->at, "a network has no final markings")->help =
            "to expect a steady state, write `fixed-point a = 1, b = 0`";
        return false;
    }
    NameMap named = {0};
    bool parsed = true;
    statement->marking.at = statement->at;
    do
        parsed = parse_final_place(parser, &statement->marking, &named);
    while (parsed && (parser_takes(parser, ",") || parser_takes(parser, "and")));
    name_map_free(&named);
    return parsed;
}

static bool parse_ignore(Parser *parser, Statement *statement)
{
    if (parser->token->kind != TOKEN_WORD) {
        parser_expected(parser, "the name of a rule", "`petrilint rules` lists them");
        return false;
    }
    statement->rule = arena_text(parser->reading->arena, parser->token->text);
    statement->rule_at = parser_span(parser, parser->token++);
    Elements elements = {0};
    while (parser->token->kind != TOKEN_END) {
        if (elements.count > 0)
            parser_takes(parser, ",");
        if (parser->names.net->network ? !parse_network_nodes(parser, &elements)
                                       : !parse_nodes(parser, NULL, &elements))
            return false;
    }
    EACH (element, elements)
        ARENA_PUSH(parser->reading->arena, statement->elements, *element);
    return true;
}

static bool parse_rivals(Parser *parser, Statement *statement)
{
    const ElementKind kind = ELEMENT_TRANSITION;
    Index party = 0;
    do {
        Elements named = {0};
        if (!parse_nodes(parser, &kind, &named))
            return false;
        EACH (element, named) {
            ARENA_PUSH(parser->reading->arena, statement->elements, *element);
            ARENA_PUSH(parser->reading->arena, statement->parties, party);
        }
        party++;
    } while (parser_takes(parser, ","));
    if (party < 2)
        parser_expected(parser, "`,` and another transition", "name a transition twice to compare its own bindings");
    return party >= 2;
}

static bool parse_quantified(Parser *parser, Statement *statement)
{
    if (!parse_quantifier(parser, statement))
        return false;
    FactId fact = FACT_SAFE;
    const Token *start = parser->token;
    bool suits = parser_sees(parser, "not") || parser_sees(parser, "can") || parser_sees(parser, "never") ||
                 parser_sees(parser, "always") || fact_find(&fact, start->text);
    if (!suits) {
        parser_expected(parser, "a fact, `can`, `never` or `always` after the quantifier", NULL);
        return false;
    }
    Statement *body =
        ARENA_COPY(parser->reading->arena, Statement, &((Statement){.text = statement->text, .at = statement->at}), 1);
    statement->body = body;
    if (!parse_form(parser, body))
        return false;
    suits = body->kind == STATEMENT_FACT ? fact_info(body->fact)->group == GROUP_BEHAVIOUR
                                         : body->formula && body->formula->kind != FORMULA_THEN;
    if (!suits)
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, start),
                        "a quantifier takes a fact about behaviour, or a condition on one marking");
    return suits;
}

typedef struct {
    const char *keyword;
    StatementKind kind;
    bool (*parse)(Parser *parser, Statement *statement); /* what follows the keyword */
    const char *instead_in_file;                         /* the help for one that an .expect file cannot have */
    const char *instead_in_query;                        /* the same for `query` */
} StatementForm;

/* Besides these, the name of a fact is a statement. */
static const StatementForm forms[] = {
    {"not", STATEMENT_FACT, .parse = parse_negated_fact},
    {"never", STATEMENT_NEVER, .parse = parse_goal},
    {"always", STATEMENT_ALWAYS, .parse = parse_goal},
    {"can", STATEMENT_CAN, .parse = parse_goal},
    {"bound", STATEMENT_BOUND, parse_bound, .instead_in_file = "state the limit, as in `always buffer <= 8`"},
    {"parameter", STATEMENT_PARAMETER, .parse = parse_parameter},
    {"for", STATEMENT_QUANTIFIED, .parse = parse_quantified},
    {"final", STATEMENT_FINAL, .parse = parse_final},
    {"allows", STATEMENT_ALLOWS, .parse = parse_scenario},
    {"forbids", STATEMENT_FORBIDS, .parse = parse_scenario},
    {"scenario", STATEMENT_SCENARIO, .parse = parse_scenario_definition},
    {"conflict-free", STATEMENT_CONFLICT_FREE, .parse = parse_rivals},
    {"ignore", STATEMENT_IGNORE, parse_ignore, .instead_in_query = "put it in the model's .expect file"},
    {"initial", STATEMENT_INITIAL, .parse = parse_initial},
    {"fixed-point", STATEMENT_FIXED_POINT, .parse = parse_fixed_point},
    {"fixed-points", STATEMENT_FIXED_POINTS, parse_fixed_points,
     .instead_in_file = "expect one, as in `fixed-point a = 1`"},
    {"cut-sets", STATEMENT_CUT_SETS, parse_cut_sets, .instead_in_file = "a `never` that fails names its cut sets"},
};

static void report_unknown_statement(Parser *parser)
{
    const Token *token = parser->token;
    Suggestion nearest = suggestion_for(token->text);
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        suggestion_offer(&nearest, forms[i].keyword);
    const char *name = nearest_fact(parser, &nearest);
    const char *help =
        "start with a fact such as `safe`, or with `not`, `never`, `always`, `can`, `allows`, `final` or `ignore`";
    if (!parser->names.net)
        help = reading_suggest(parser->reading, name, "start with `allows`, `forbids` or `scenario`");
    else if (parser_sees(parser, "enabled") || parser_sees(parser, "(") ||
             names_has(&parser->names, ELEMENT_PLACE, token->text))
        help = "put `can`, `always` or `never` before a condition";
    else
        help = reading_suggest(parser->reading, name, help);
    parser_expected(parser, "a statement", help);
}

bool parse_form(Parser *parser, Statement *statement)
{
    for (const StatementForm *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (!parser_takes(parser, form->keyword))
            continue;
        statement->kind = form->kind;
        const char *instead = parser->is_query ? form->instead_in_query : form->instead_in_file;
        if (!instead)
            return form->parse(parser, statement);
        reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token - 1), "`%s` is only for %s",
                        form->keyword, parser->is_query ? ".expect files" : "`petrilint query`")
            ->help = instead;
        return false;
    }
    statement->kind = STATEMENT_FACT;
    if (takes_fact(parser, statement))
        return true;
    report_unknown_statement(parser);
    return false;
}

bool form_needs_net(const Parser *parser)
{
    FactId fact = FACT_SAFE;
    for (const StatementForm *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (parser_sees(parser, form->keyword))
            return form->parse != parse_scenario && form->parse != parse_scenario_definition;
    }
    return fact_find(&fact, parser->token->text);
}
