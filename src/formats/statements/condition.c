/*
 * Conditions on a marking.
 *
 *   goal      = condition {"then" condition}
 *   condition = all {"or" all}
 *   all       = single {"and" single}
 *   single    = "not" single | "(" condition ")" | "enabled" "(" name {"," name} ")" | sum relation sum
 */
#include "formats/statements/network.h"
#include "model/network.h"

enum {
    MOST_STAGES = 200,
};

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
    Formula *formula = formula_new(parser->reading->arena, FORMULA_COMPARE);
    int64_t constant = 0;
    if (!parse_sum(parser, &formula->sum, &constant, 1))
        return NULL;
    if (!token_relation(&formula->relation, parser->token)) {
        bool more_words = parser->token->kind == TOKEN_WORD && !lex_is_reserved(parser->token->text);
        parser_expected(parser, "a comparison such as `>= 1`",
                        more_words ? "put a name with spaces in double quotes"
                                   : "compare with `<`, `<=`, `=`, `!=`, `>=` or `>`");
        return NULL;
    }
    parser->token++;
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
    Formula *formula = formula_new(parser->reading->arena, FORMULA_ENABLED);
    EACH (transition, transitions)
        ARENA_PUSH(parser->reading->arena, formula->transitions, transition->index);
    return formula;
}

static bool takes_enabled(Parser *parser)
{
    if (!parser_sees(parser, "enabled"))
        return false;
    bool called = token_is_sign(parser->token + 1, '(');
    return (called || !names_has(&parser->names, ELEMENT_PLACE, "enabled")) && parser_takes(parser, "enabled");
}

static const Formula *parse_single(Parser *parser)
{
    if (takes_enabled(parser))
        return parse_enabled(parser);
    bool negated = parser_sees(parser, "not");
    if (!negated && (!parser_sees(parser, "(") || parser->token->opens_sum))
        return parse_comparison(parser);
    if (!parser_descends(parser, parser->token, "condition"))
        return NULL;
    parser->token++;
    const Formula *inner = negated ? parse_single(parser) : parse_condition(parser);
    parser->depth--;
    if (!inner || !negated)
        return inner && parser_requires(parser, ")") ? inner : NULL;
    return formula_not(parser->reading->arena, inner);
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
            joined = formula_new(parser->reading->arena, kind);
        ARENA_PUSH(parser->reading->arena, joined->operands, operand);
        if (!more)
            return joined;
    }
}

const Formula *parse_condition(Parser *parser)
{
    return parse_joined(parser, FORMULA_OR);
}

bool parse_goal(Parser *parser, Statement *statement)
{
    const Formula *condition = parse_condition(parser);
    statement->formula = condition;
    if (!condition || !parser_sees(parser, "then"))
        return condition != NULL;
    Formula *sequence = formula_new(parser->reading->arena, FORMULA_THEN);
    ARENA_PUSH(parser->reading->arena, sequence->operands, condition);
    while (parser_sees(parser, "then")) {
        const char *fault = sequence->operands.count == MOST_STAGES ? "this is past the limit of 200 conditions" : NULL;
        if (statement->kind == STATEMENT_ALWAYS)
            fault = "`then` goes with `can` and `never`, not with `always`";
        if (parser->names.net->kind != NET_PLAIN)
            fault = "`then` is for networks and plain nets";
        if (fault) {
            reading_problem(parser->reading, PROBLEM_SYNTAX, parser_span(parser, parser->token), "%s", fault);
            return false;
        }
        parser->token++;
        condition = parse_condition(parser);
        if (!condition)
            return false;
        ARENA_PUSH(parser->reading->arena, sequence->operands, condition);
    }
    statement->formula = sequence;
    return true;
}
