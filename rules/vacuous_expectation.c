#include "rules/support/statement_key.h"

static const char manual[] =
    "## What it finds\n\n"
    "A `can`, `never` or `always` that holds for every net with these places, because of its arithmetic alone.\n\n"
    "## Why it matters\n\n"
    "It looks like a check and can never fail. Usually a comparison is the wrong way round, or off by one.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect\n"
    "can busy >= 0\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect\n"
    "can busy >= 1\n"
    "```\n\n"
    "## What to do\n\n"
    "Correct the comparison, or delete the line.\n";

static void check(RuleContext *context)
{
    EACH (statement, context->statements) {
        if (!statement->formula || !facts_is_vacuous(context->facts, statement))
            continue;
        Finding *finding =
            rule_report(context, at_statement(statement), "`%s` is true whatever the net does", statement->text);
        identify_by_statement(context, finding, statement);
        rule_help(context, finding, "check the comparisons and their numbers: no place ever holds fewer than 0 tokens");
    }
}

const Rule rule_vacuous_expectation = {
    .name = "vacuous-expectation",
    .summary = "a statement is true whatever the net does",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .models = FOR_ALL_MODELS,
    .check = check,
};
