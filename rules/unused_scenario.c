#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A named scenario that no `allows` or `forbids` uses, directly or through another scenario.\n\n"
    "## Why it matters\n\n"
    "To name a scenario checks nothing, though it reads as if it did.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect\n"
    "scenario trip = go; stop\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect\n"
    "scenario trip = go; stop\n"
    "allows trip\n"
    "```\n\n"
    "## What to do\n\n"
    "Add an `allows` or a `forbids` for it, or delete it.\n";

static void check(RuleContext *context)
{
    EACH (statement, context->statements) {
        if (statement->kind != STATEMENT_SCENARIO || !statement->is_unused)
            continue;
        Finding *finding = rule_report(context, in_expectations(statement->at), "no statement uses the scenario `%s`",
                                       statement->name);
        finding->subject = arena_text(context->arena, statement->name);
        rule_help(context, finding, "add a line with `allows` or `forbids` and its name");
        rule_effect_of(context, finding, &rule_invalid_expectation);
    }
}

const Rule rule_unused_scenario = {
    .name = "unused-scenario",
    .summary = "a named scenario is never checked",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .check = check,
};
