#include "rules/support/problems.h"

static const char manual[] =
    "## What it finds\n\n"
    "An arc whose two ends are of the same kind.\n\n"
    "## Why it matters\n\n"
    "Such an arc has no meaning in a Petri net, so the net gets no verdict.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <place id=\"q\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"q\"/>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "Not reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <place id=\"q\"/>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\"/>\n"
    "  <arc id=\"b\" source=\"t\" target=\"q\"/>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "## What to do\n\n"
    "Put a transition between the two places, or a place between the two transitions.\n";

static void check(RuleContext *context)
{
    report_model_problems(context, &rule_invalid_arc);
}

const Rule rule_invalid_arc = {
    .name = "invalid-arc",
    .summary = "an arc joins two places or two transitions",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_NOTHING,
    .essential = true,
    .check = check,
};
