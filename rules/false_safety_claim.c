#include "rules/support/runs.h"

static const char manual[] =
    "## What it finds\n\n"
    "A file that declares its net safe, as the `nupn` section of PNML does with `safe=\"true\"`, when a place or\n"
    "a unit can hold two tokens. Also a place under LoLA's `SAFE n:` that can hold more than n.\n\n"
    "## Why it matters\n\n"
    "Other tools trust the claim and store each unit in a few bits. On this net they give wrong answers without\n"
    "a warning.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <place id=\"q\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\"/><arc id=\"b\" source=\"t\" target=\"q\"/>\n"
    "  <toolspecific tool=\"nupn\" version=\"1.1\"><structure units=\"1\" root=\"u\" safe=\"true\">\n"
    "    <unit id=\"u\"><places>p q</places><subunits/></unit>\n"
    "  </structure></toolspecific>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "Not reported:\n\n"
    "```xml\n"
    "<pnml><net id=\"n\"><page id=\"g\">\n"
    "  <place id=\"p\"><initialMarking><text>1</text></initialMarking></place>\n"
    "  <place id=\"q\"></place>\n"
    "  <transition id=\"t\"/>\n"
    "  <arc id=\"a\" source=\"p\" target=\"t\"/><arc id=\"b\" source=\"t\" target=\"q\"/>\n"
    "  <toolspecific tool=\"nupn\" version=\"1.1\"><structure units=\"1\" root=\"u\" safe=\"true\">\n"
    "    <unit id=\"u\"><places>p q</places><subunits/></unit>\n"
    "  </structure></toolspecific>\n"
    "</page></net></pnml>\n"
    "```\n\n"
    "## What to do\n\n"
    "Mend the net, or take the claim out of the file.\n";

static bool applies(const RuleContext *context)
{
    return context->net->claims.safe || context->net->claims.bounds;
}

static void check(RuleContext *context)
{
    const Answer *answer = facts_safety_claim(context->facts);
    if (answer->verdict == VERDICT_UNKNOWN)
        rule_cannot_tell(context);
    if (answer->verdict != VERDICT_FAILS)
        return;
    Finding *finding = context->net->claims.safe ? rule_report(context, in_model(context->net->claims.safe_at),
                                                               "the file says that the net is safe, and it is not")
                                                 : rule_report(context, at_element(context, answer->elements.items[0]),
                                                               "%s can hold more tokens than the file says",
                                                               rule_name(context, answer->elements.items[0]));
    rule_note(context, finding, "%s", answer->why);
    EACH (element, answer->elements)
        rule_element(context, finding, *element);
    finding->by_example = true;
    finding->explains = refuted_by(context, answer->witness) & FACT_BIT(FACT_SAFE);
    rule_witness(context, finding, answer->witness, "reaches");
    rule_help(context, finding, "mend the net or take out the claim, which other tools trust");
}

const Rule rule_false_safety_claim = {
    .name = "false-safety-claim",
    .summary = "the file says that its net is safe, and it is not",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_BEHAVIOUR,
    .applies = applies,
    .topics = TOPIC_SAFETY_CLAIM,
    .check = check,
};
