#include "rules/support/statement_key.h"

#include "base/text.h"
#include "model/scenario.h"

#include <inttypes.h>

typedef struct {
    Text text;
    NodeMap map;
    bool without_constants;
    bool without_nodes;
    Elements nodes; /* in the order written, on the heap */
} KeyWriter;

static void write_node(KeyWriter *writer, Element node)
{
    VEC_PUSH(writer->nodes, node);
    const Index *map = node.kind == ELEMENT_PLACE ? writer->map.places : writer->map.transitions;
    text_add(&writer->text, node.kind == ELEMENT_PLACE ? " p" : " t");
    if (!writer->without_nodes)
        text_format(&writer->text, "%" PRIu32, map ? map[node.index] : node.index);
}

static void write_term(KeyWriter *writer, Index place, int64_t factor)
{
    write_node(writer, place_element(place));
    text_format(&writer->text, "*%" PRId64, factor);
}

static void write_formula(KeyWriter *writer, const Formula *formula)
{
    static const char *const kinds[] = {
        [FORMULA_AND] = "and",     [FORMULA_OR] = "or",           [FORMULA_NOT] = "not",
        [FORMULA_COMPARE] = "sum", [FORMULA_ENABLED] = "enabled", [FORMULA_THEN] = "then"};
    static const char *const relations[] = {
        [RELATION_LESS] = "<",     [RELATION_AT_MOST] = "<=",  [RELATION_EQUAL] = "=",
        [RELATION_UNEQUAL] = "!=", [RELATION_AT_LEAST] = ">=", [RELATION_GREATER] = ">"};
    text_format(&writer->text, " (%s", kinds[formula->kind]);
    EACH (operand, formula->operands)
        write_formula(writer, *operand);
    EACH (term, formula->sum)
        write_term(writer, term->place, term->factor);
    EACH (transition, formula->transitions)
        write_node(writer, transition_element(*transition));
    if (formula->kind == FORMULA_COMPARE)
        text_format(&writer->text, " %s", relations[formula->relation]);
    if (formula->kind == FORMULA_COMPARE && !writer->without_constants)
        text_format(&writer->text, " %" PRId64, formula->constant);
    text_add_char(&writer->text, ')');
}

static void write_scenario(KeyWriter *writer, const Scenario *scenario)
{
    if (scenario->log) {
        text_format(&writer->text, " log %s", scenario->log->path);
        return;
    }
    text_format(&writer->text, " %016" PRIx64, scenario_shape(scenario));
    EACH (action, scenario->actions) {
        text_add_char(&writer->text, ',');
        if (action->transitions.count > 0)
            write_node(writer, transition_element(action->transitions.items[0]));
    }
}

static void write_statement(KeyWriter *writer, const Statement *statement)
{
    static const char *const kinds[] = {[STATEMENT_FACT] = "fact",
                                        [STATEMENT_CAN] = "can",
                                        [STATEMENT_NEVER] = "never",
                                        [STATEMENT_ALWAYS] = "always",
                                        [STATEMENT_BOUND] = "bound",
                                        [STATEMENT_FINAL] = "final",
                                        [STATEMENT_IGNORE] = "ignore",
                                        [STATEMENT_ALLOWS] = "allows",
                                        [STATEMENT_FORBIDS] = "forbids",
                                        [STATEMENT_CONFLICT_FREE] = "conflict-free",
                                        [STATEMENT_SCENARIO] = "scenario",
                                        [STATEMENT_INITIAL] = "initial",
                                        [STATEMENT_FIXED_POINT] = "fixed-point",
                                        [STATEMENT_FIXED_POINTS] = "fixed-points",
                                        [STATEMENT_CUT_SETS] = "cut-sets",
                                        [STATEMENT_PARAMETER] = "parameter",
                                        [STATEMENT_QUANTIFIED] = "for",
                                        [STATEMENT_UNSUPPORTED] = "other"};
    text_add(&writer->text, kinds[statement->kind]);
    if (statement->kind == STATEMENT_FACT)
        text_format(&writer->text, "%s %s", statement->negated ? " not" : "", fact_info(statement->fact)->name);
    if (statement->kind == STATEMENT_FIXED_POINT && statement->negated)
        text_add(&writer->text, " not");
    if (statement->kind == STATEMENT_IGNORE)
        text_format(&writer->text, " %s", statement->rule);
    if (statement->kind == STATEMENT_UNSUPPORTED)
        text_format(&writer->text, " %s", statement->text);
    if (statement->for_some)
        text_add(&writer->text, " some");
    EACH (range, statement->ranges)
        text_format(&writer->text, " %s>=%" PRId64, range->name, writer->without_constants ? 0 : range->least);
    /* A parameter is no node, so a condition that names one is known by its text. */
    if (statement->body && statement->names_parameter)
        text_format(&writer->text, " %s", statement->text);
    else if (statement->body)
        write_statement(writer, statement->body);
    if (statement->scenario)
        write_scenario(writer, statement->scenario);
    if (statement->formula)
        write_formula(writer, statement->formula);
    EACH (term, statement->sum)
        write_term(writer, term->place, term->factor);
    EACH (held, statement->marking.places)
        write_term(writer, held->place, held->tokens);
    EACH (element, statement->elements)
        write_node(writer, *element);
}

static const char *finish_key(Arena *arena, KeyWriter writer, const Statement *statement)
{
    write_statement(&writer, statement);
    VEC_FREE(writer.nodes);
    return text_finish(&writer.text, arena);
}

const char *statement_key(Arena *arena, const Statement *statement, NodeMap map)
{
    return finish_key(arena, (KeyWriter){.map = map}, statement);
}

const char *statement_outline(Arena *arena, const Statement *statement, NodeMap map)
{
    return finish_key(arena, (KeyWriter){.map = map, .without_constants = true}, statement);
}

static int compare_elements(const void *left, const void *right)
{
    const Element *a = left;
    const Element *b = right;
    return a->kind != b->kind ? (int)a->kind - (int)b->kind : (a->index > b->index) - (a->index < b->index);
}

void identify_by_statement(RuleContext *context, Finding *finding, const Statement *statement)
{
    KeyWriter writer = {.without_nodes = true};
    write_statement(&writer, statement);
    finding->subject = text_finish(&writer.text, context->arena);
    finding->is_quantified = statement->ranges.count > 0;
    if (writer.nodes.count > 1)
        qsort(writer.nodes.items, writer.nodes.count, sizeof(Element), compare_elements);
    EACH (node, writer.nodes) {
        if (node == writer.nodes.items || compare_elements(node - 1, node) != 0)
            rule_element(context, finding, *node);
    }
    VEC_FREE(writer.nodes);
}
