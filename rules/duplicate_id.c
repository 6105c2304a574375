#include "rules/support/problems.h"

static const char manual[] =
    "## What it finds\n\n"
    "An id that is given to more than one node. The finding shows both.\n\n"
    "## Why it matters\n\n"
    "An arc that names the id could mean either node, so the net gets no verdict. Pasting and merging cause\n"
    "this.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <place id=\"p\"/>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\"/>\n"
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
    "Delete the copy, or give it an id of its own and check the arcs that name it.\n";

static void check(RuleContext *context)
{
    report_model_problems(context, &rule_duplicate_id);
}

const Rule rule_duplicate_id = {
    .name = "duplicate-id",
    .summary = "two nodes have the same id",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_NOTHING,
    .essential = true,
    .check = check,
};
