#include "rules/support/statement_key.h"

static const char manual[] =
    "## What it finds\n\n"
    "A statement for which the effort, the time or the memory ran out, or that is about a net whose behaviour\n"
    "is not modelled. The finding says which.\n\n"
    "## Why it matters\n\n"
    "A statement that was not checked must not pass for one that holds.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\" type=\"flush\"/>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "```expect\n"
    "safe\n"
    "```\n\n"
    "Not reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\"/>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "```expect\n"
    "safe\n"
    "```\n\n"
    "## What to do\n\n"
    "Give the model more with `--effort` or with `effort` in `.petrilint.json`, or state something narrower.\n";

static void check(RuleContext *context)
{
    EACH (statement, context->statements) {
        if (!statement_asks(statement))
            continue;
        const Answer *answer = facts_statement(context->facts, statement);
        if (answer->verdict != VERDICT_UNKNOWN)
            continue;
        Finding *finding =
            rule_report(context, at_statement(statement), "`%s` could be neither proved nor refuted", statement->text);
        identify_by_statement(context, finding, statement);
        rule_note(context, finding, "%s", answer->why);
        if (answer->timed_out)
            rule_help(context, finding, "allow more time with `--timeout`");
        else if (!net_hidden_by(context->net) && statement->kind != STATEMENT_UNSUPPORTED)
            rule_help(context, finding, "allow more work with `--effort`, or with `effort` in .petrilint.json");
    }
}

const Rule rule_undecided = {
    .name = "undecided",
    .summary = "a statement of the .expect file could be neither proved nor refuted",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .statements = true,
    .models = FOR_ALL_MODELS,
    .check = check,
};
