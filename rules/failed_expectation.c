#include "rules/support/network_statements.h"
#include "rules/support/runs.h"
#include "rules/support/scenarios.h"
#include "rules/support/statement_key.h"

static const char manual[] =
    "## What it finds\n\n"
    "A statement that is proved false. Where one run can show that, the finding has a short one.\n\n"
    "## Why it matters\n\n"
    "The statement records what the model is for, and the model no longer does it.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "a: idle_a(1) -> crit_a\n"
    "b: idle_b(1) -> crit_b\n"
    "```\n\n"
    "```expect\n"
    "never crit_a + crit_b >= 2\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "a: idle_a(1) lock(1) -> crit_a\n"
    "b: idle_b(1) lock -> crit_b\n"
    "```\n\n"
    "```expect\n"
    "never crit_a + crit_b >= 2\n"
    "```\n\n"
    "## What to do\n\n"
    "Mend the model. If the requirement has changed, change the statement in the same commit, where a reviewer\n"
    "sees it.\n";

enum {
    MOST_RELATED = 3,
};

static FactSet explained_by_failure(const RuleContext *context, FactId fact, const Answer *answer)
{
    FactSet explained = refuted_by(context, answer->witness);
    if (fact == FACT_SOUND && answer->witness && facts_shape(context->facts)->process_start != NO_INDEX)
        explained |= refuted_by_unsoundness();
    /* A net that merely ends is not deadlock-free either, and that leaves its other deadlocks to be reported. */
    if (fact == FACT_DEADLOCK_FREE && facts_finals(context->facts)->count > 0)
        return explained;
    return explained | FACT_BIT(fact) | (fact == FACT_BOUNDED ? FACT_BIT(FACT_SAFE) : 0);
}

static Finding *report_fact(RuleContext *context, const Statement *statement, const Answer *answer)
{
    Finding *finding =
        rule_report(context, at_statement(statement), "`%s` does not hold: %s", statement->text, answer->why);
    if (statement->negated) {
        rule_help(context, finding, "if the net is meant to be so now, delete the line or its `not`");
        return finding;
    }
    for (size_t i = 0; i < answer->elements.count && i < MOST_RELATED; i++) {
        Element element = answer->elements.items[i];
        rule_related(context, finding, at_element(context, element), "%s breaks it", rule_name(context, element));
    }
    show_counterexample(context, finding, statement->fact, answer);
    finding->explains = explained_by_failure(context, statement->fact, answer);
    return finding;
}

static Finding *report_conflict(RuleContext *context, const Statement *statement, const Answer *answer)
{
    Finding *finding =
        rule_report(context, at_statement(statement), "`%s` does not hold: %s", statement->text, answer->why);
    for (size_t i = 1; i < answer->elements.count && finding->related.count < MOST_RELATED; i += 2)
        rule_related(context, finding, at_element(context, answer->elements.items[i]), "%s is shared",
                     rule_name(context, answer->elements.items[i]));
    return finding;
}

static Finding *report_condition(RuleContext *context, const Statement *statement, const Answer *answer)
{
    if (statement->kind == STATEMENT_CONFLICT_FREE)
        return report_conflict(context, statement, answer);
    if (context->net->network)
        return report_failed_on_network(context, statement, answer);
    Location location = at_statement(statement);
    if (answer->witness) {
        Finding *finding =
            rule_report(context, location, "`%s` is broken %s", statement->text, word_when(context, answer->witness));
        rule_witness(context, finding, answer->witness, "reaches");
        return finding;
    }
    Finding *finding = rule_report(context, location, "`%s` does not hold: no run gets there", statement->text);
    rule_note(context, finding, "%s", answer->why);
    return finding;
}

static Finding *report_quantified(RuleContext *context, const Statement *statement, const Answer *answer)
{
    if (!answer->valuation) {
        Finding *finding =
            rule_report(context, at_statement(statement), "`%s` holds for no valuation", statement->text);
        rule_note(context, finding, "%s", answer->why);
        return finding;
    }
    Finding *finding = rule_report(context, at_statement(statement), "`%s` is broken with %s", statement->text,
                                   valuation_text(context->scratch, answer->valuation));
    rule_witness(context, finding, answer->witness, "reaches");
    if (!answer->witness || answer->threshold)
        rule_note(context, finding, "%s", answer->witness ? answer->threshold : answer->why);
    return finding;
}

static void check(RuleContext *context)
{
    EACH (statement, context->statements) {
        if (!statement_asks(statement))
            continue;
        const Answer *answer = facts_statement(context->facts, statement);
        if (answer->verdict != VERDICT_FAILS)
            continue;
        if (statement_judges_scenario(statement)) {
            report_scenario(context, statement, answer);
            continue;
        }
        if (statement->body || answer->valuation) {
            identify_by_statement(context, report_quantified(context, statement, answer), statement);
            continue;
        }
        Finding *finding = statement->kind == STATEMENT_FACT ? report_fact(context, statement, answer)
                                                             : report_condition(context, statement, answer);
        identify_by_statement(context, finding, statement);
    }
}

const Rule rule_failed_expectation = {
    .name = "failed-expectation",
    .summary = "a statement of the .expect file is false",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_NET,
    .statements = true,
    .models = FOR_ALL_MODELS,
    .check = check,
};
