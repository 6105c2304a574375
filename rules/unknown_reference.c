#include "rules/support/problems.h"

static const char manual[] =
    "## What it finds\n\n"
    "An arc, a reference node or a final marking that names an id which the net does not have.\n\n"
    "## Why it matters\n\n"
    "The net that was meant is not known, so it gets no verdict. This is often what is left after a node was\n"
    "deleted by hand or lost in a merge.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"gone\"/>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "Not reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\"/>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "## What to do\n\n"
    "Correct the id, put the node back, or delete what refers to it.\n";

static void check(RuleContext *context)
{
    report_model_problems(context, &rule_unknown_reference);
}

const Rule rule_unknown_reference = {
    .name = "unknown-reference",
    .summary = "a model refers to something that is not there",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_NOTHING,
    .essential = true,
    .check = check,
};
