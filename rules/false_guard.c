#include "analysis/colour/usage.h"
#include "base/escape.h"
#include "model/colour/labels.h"
#include "rules/support/applies.h"

static const char manual[] =
    "## What it finds\n\n"
    "A guard of a coloured net that no binding satisfies, whatever the marking. The finding takes the place of\n"
    "the `dead-transition` finding for that transition and for what lies dead behind it.\n\n"
    "## Why it matters\n\n"
    "The transition can never fire. Often an `and` should be an `or`, or a sort has shrunk.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<project><gspn name=\"n\"><nodes>\n"
    "  <color-class name=\"Job\" definition=\"{small, large}\"/>\n"
    "  <color-var name=\"x\" domain=\"Job\"/>\n"
    "  <place name=\"todo\" domain=\"Job\" marking=\"&lt;All>\"/>\n"
    "  <place name=\"done\" domain=\"Job\"/>\n"
    "  <transition name=\"run\" guard=\"x == small &amp;&amp; x == large\"/>\n"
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
    "  <transition name=\"run\" guard=\"x == small || x == large\"/>\n"
    "</nodes><edges>\n"
    "  <arc tail=\"todo\" head=\"run\" mult=\"&lt;x>\"/>\n"
    "  <arc tail=\"run\" head=\"done\" mult=\"&lt;x>\"/>\n"
    "</edges></gspn></project>\n"
    "```\n\n"
    "## What to do\n\n"
    "Correct the guard. To keep a transition that is switched off, write `ignore false-guard` with it in the\n"
    ".expect file.\n";

enum {
    LONGEST_GUARD = 120,
};

static void report(RuleContext *context, Element transition)
{
    Finding *finding =
        rule_report(context, at_element(context, transition), "the guard of %s is never true, so it can never fire",
                    rule_name(context, transition));
    const char *guard = label_of_guard(context->scratch, context->net, transition.index);
    rule_element(context, finding, transition);
    rule_note(context, finding, "no binding satisfies `%s`", shortened(context->scratch, guard, LONGEST_GUARD));
    EACH (cause, facts_dead_parts(context->facts)->causes) {
        if (cause->kind == DEAD_PROVED && cause->first == transition.index && cause->dead_transitions.count > 1)
            rule_note(context, finding, "that leaves %s dead", rule_transition_names(context, cause->dead_transitions));
    }
    rule_help(context, finding, "correct the guard; if the transition is meant to be off, %s",
              rule_how_to_ignore(context, &transition));
    finding->explains =
        FACT_BIT(FACT_QUASI_LIVE) | FACT_BIT(FACT_LIVE) | FACT_BIT(FACT_SOUND) | FACT_BIT(FACT_STATICALLY_REDUCED);
}

static void check(RuleContext *context)
{
    const Verdict *can_be_true = facts_guards(context->facts);
    const Verdict *can_fire = facts_dead_parts(context->facts)->can_fire;
    for (Index transition = 0; transition < context->net->transitions.count; transition++) {
        if (can_be_true[transition] == VERDICT_FAILS)
            report(context, transition_element(transition));
        else if (can_be_true[transition] == VERDICT_UNKNOWN && can_fire[transition] != VERDICT_HOLDS)
            rule_cannot_tell(context);
    }
}

const Rule rule_false_guard = {
    .name = "false-guard",
    .summary = "no binding satisfies a transition's guard",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .family = "dead",
    .applies = has_colours,
    .topics = TOPIC_DEAD_PARTS,
    .accepted_by = FACT_BIT(FACT_QUASI_LIVE) | FACT_BIT(FACT_DYNAMICALLY_REDUCED),
    .check = check,
};
