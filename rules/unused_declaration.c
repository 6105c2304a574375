#include "model/colour/sort.h"
#include "rules/support/applies.h"

static const char manual[] =
    "## What it finds\n\n"
    "A sort or a variable of a coloured net that nothing refers to. The sort of dots, which editors declare in\n"
    "every file, does not count.\n\n"
    "## Why it matters\n\n"
    "It is left over from an earlier version, or an arc uses another variable than was meant.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<project><gspn name=\"n\"><nodes>\n"
    "  <color-class name=\"Job\" definition=\"{small, large}\"/>\n"
    "  <color-var name=\"x\" domain=\"Job\"/>\n"
    "  <color-var name=\"y\" domain=\"Job\"/>\n"
    "  <place name=\"todo\" domain=\"Job\" marking=\"&lt;All>\"/>\n"
    "  <place name=\"done\" domain=\"Job\"/>\n"
    "  <transition name=\"run\"/>\n"
    "</nodes><edges>\n"
    "  <arc tail=\"todo\" head=\"run\" mult=\"&lt;x>\"/>\n"
    "  <arc tail=\"run\" head=\"done\" mult=\"&lt;x>\"/>\n"
    "</edges></gspn></project>\n"
    "```\n\n"
    "Not reported:\n\n"
    "```xml\n"
    "<project><gspn name=\"n\"><nodes>\n"
    "  <color-class name=\"Job\" definition=\"{small, large}\"/>\n"
    "  <color-var name=\"x\" domain=\"Job\"/>\n"
    "  <place name=\"todo\" domain=\"Job\" marking=\"&lt;All>\"/>\n"
    "  <place name=\"done\" domain=\"Job\"/>\n"
    "  <transition name=\"run\"/>\n"
    "</nodes><edges>\n"
    "  <arc tail=\"todo\" head=\"run\" mult=\"&lt;x>\"/>\n"
    "  <arc tail=\"run\" head=\"done\" mult=\"&lt;x>\"/>\n"
    "</edges></gspn></project>\n"
    "```\n\n"
    "## What to do\n\n"
    "Use it or delete it. `ignore unused-declaration` in the .expect file accepts all of them.\n";

static void check(RuleContext *context)
{
    EACH (unused, context->net->colours->unused) {
        Finding *finding =
            rule_report(context, in_model(unused->at), "the %s `%s` is never used", unused->kind, unused->name);
        finding->subject = arena_format(context->arena, "%s %s", unused->kind, unused->name);
        rule_help(context, finding, "delete it, or check whether another %s stands where it was meant", unused->kind);
    }
}

const Rule rule_unused_declaration = {
    .name = "unused-declaration",
    .summary = "a sort or a variable of a coloured net is never used",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_NET,
    .applies = has_colours,
    .check = check,
};
