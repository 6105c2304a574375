#include "rules/support/change.h"

static const char manual[] =
    "## What it finds\n\n"
    "One of the properties that `property-lost` guards, when it was proved in the base and is unknown now, even\n"
    "with four times the effort. While the loss of `bounded` is reported, which is the likely cause, it is left "
    "out.\n\n"
    "## Why it matters\n\n"
    "The change may have broken it. From here on no later change would be compared with it either.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net-before\n"
    "t: p(1) ->\n"
    "```\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\" type=\"flush\"/>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net-before\n"
    "t: p(1) ->\n"
    "```\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\"/>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "## What to do\n\n"
    "Try more `--effort`, and set it for this model in `.petrilint.json` if that brings the proof back. To go\n"
    "on without it, write `ignore proof-lost` in the .expect file.\n";

static void check(RuleContext *context)
{
    FactSet unknown = properties_now(context, VERDICT_UNKNOWN);
    if (!unknown)
        return;
    const Answer *answer = property_answer(context, first_fact(unknown));
    const char *names = word_facts(context->arena, unknown, "and");
    bool single = unknown == FACT_BIT(first_fact(unknown));
    Finding *finding =
        rule_report(context, in_model(context->net->node.at), "%s %s proved before the change, and %s undecided now",
                    names, single ? "was" : "were", single ? "is" : "are");
    finding->subject = names;
    rule_note(context, finding, "%s", answer->why);
    const char *remedy = answer->timed_out ? "allow more time with `--timeout`" : "allow more work with `--effort`";
    rule_help(context, finding, "%s, or %s", net_hidden_by(context->net) ? "do without what is not modelled" : remedy,
              rule_how_to_ignore(context, NULL));
    rule_effect_of(context, finding, &rule_mangled_model);
    if (bounds_are_lost(context))
        rule_effect_of_failure(context, finding, FACT_BOUNDED);
}

const Rule rule_proof_lost = {
    .name = "proof-lost",
    .summary = "a property that was proved can no longer be decided",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BASE,
    .applies = runs_may_differ,
    .facts = GUARDED_PROPERTIES,
    .check = check,
};
