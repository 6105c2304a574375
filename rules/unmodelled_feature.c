#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "Time, rates, data guards and other things that are read but are no part of the firing rule. Verdicts are\n"
    "then about the net without them. Where not even that net has a meaning, as with an unknown kind of arc,\n"
    "behaviour stays unknown.\n\n"
    "## Why it matters\n\n"
    "Time and guards only take runs away. So a run that is shown may not be possible in the full model, and the\n"
    "full model may get stuck where the plain net does not.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <transition id=\"t\" guard=\"amount &gt; 100\"/>\n"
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
    "Check what depends on the feature with a tool made for it. `ignore unmodelled-feature` in the .expect file\n"
    "hides the note.\n";

static void note_defaults(RuleContext *context)
{
    NamedValues defaults = net_defaults(context->scratch, context->net);
    if (defaults.list.count == 0 || net_hidden_by(context->net))
        return;
    Span at = context->net->parameters->list.items[0].at;
    Finding *finding = rule_report(context, in_model(at), "the rules judge the net at its default of %s",
                                   valuation_text(context->scratch, &defaults));
    finding->subject = "default values";
}

static void check(RuleContext *context)
{
    note_defaults(context);
    bool hidden = net_hidden_by(context->net) != NULL;
    EACH (feature, context->net->unmodelled) {
        if (feature->is_default || (hidden && !feature->hides_behaviour))
            continue;
        const char *consequence = hidden ? "so its behaviour is not checked" : "which the verdicts leave out";
        if (net_is_open(context->net) && !family_hidden_by(context->net))
            consequence = "so only statements and what is dead for every value are checked";
        Finding *finding =
            rule_report(context, in_model(feature->at), "the net has %s, %s", feature->what, consequence);
        finding->subject = arena_text(context->arena, feature->what);
        if (feature->count > 1)
            rule_label(context, finding, "the first of %zu uses", feature->count);
    }
}

const Rule rule_unmodelled_feature = {
    .name = "unmodelled-feature",
    .summary = "the file uses something that the analysis leaves out",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_NET,
    .models = FOR_ALL_MODELS,
    .check = check,
};
