#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A syntax error in a .expect file, a name that the model does not have, or an `ignore` of a rule that does\n"
    "not exist. The other lines are still checked.\n\n"
    "## Why it matters\n\n"
    "The line checks nothing. A place that was renamed in the editor would otherwise take its expectations with\n"
    "it unnoticed.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect\n"
    "never bussy >= 2\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect\n"
    "never busy >= 2\n"
    "```\n\n"
    "## What to do\n\n"
    "Correct the line. The finding suggests the nearest name where there is one.\n";

static void report_unknown_rule(RuleContext *context, const Statement *ignore)
{
    Finding *finding = rule_report(context, in_expectations(ignore->rule_at), "there is no rule `%s`", ignore->rule);
    finding->subject = arena_text(context->arena, ignore->rule);
    const char *nearest = rule_suggest(ignore->rule);
    if (nearest)
        rule_help(context, finding, "did you mean `%s`?", nearest);
    else
        rule_help(context, finding, "`petrilint rules` lists them");
}

static void check(RuleContext *context)
{
    if (context->input->expect_problems) {
        EACH (problem, *context->input->expect_problems)
            rule_report_problem(context, IN_EXPECTATIONS, problem);
    }
    EACH (statement, context->statements) {
        if (statement->kind == STATEMENT_IGNORE && rule_find(statement->rule) == NO_INDEX)
            report_unknown_rule(context, statement);
    }
}

const Rule rule_invalid_expectation = {
    .name = "invalid-expectation",
    .summary = "a line of a .expect file cannot be understood",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_NOTHING,
    .essential = true,
    .check = check,
};
