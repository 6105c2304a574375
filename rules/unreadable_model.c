#include "rules/support/problems.h"

static const char manual[] =
    "## What it finds\n\n"
    "A model that is malformed, empty, cut short, past a limit or of a kind that is not read, and a file that\n"
    "should be a model and is none.\n\n"
    "## Why it matters\n\n"
    "The file gets no verdict, so nothing else is known about it. Editors and other tools will most likely fail\n"
    "on it too.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>one</text></initialMarking></place>\n"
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
    "Mend the file at the position shown, or save it again from its editor. If it is no model, leave it out\n"
    "with the paths in `.petrilint.json`.\n";

static void check(RuleContext *context)
{
    report_model_problems(context, &rule_unreadable_model);
}

const Rule rule_unreadable_model = {
    .name = "unreadable-model",
    .summary = "a model file cannot be read",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_NOTHING,
    .essential = true,
    .check = check,
};
