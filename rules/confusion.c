#include "analysis/conflict/conflicts.h"
#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "Two independent transitions whose order decides whether a third competes with one of them. The second may\n"
    "take the third's other token (symmetric confusion) or give it (asymmetric). There is one finding for each\n"
    "conflict group, unless no run is proved to get there. It comes with such a run if one is found. The rule is\n"
    "off unless it is selected.\n\n"
    "## Why it matters\n\n"
    "Whether a choice is made at all depends on the timing of an unrelated step. Such a net has no local rule\n"
    "for choosing, and the probabilities of a stochastic one depend on an order that it does not state.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "a: p(1) -> x\n"
    "b: p q -> y\n"
    "c: r(1) -> q\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "c: r(1) -> p\n"
    "a: p -> x\n"
    "b: p -> y\n"
    "```\n\n"
    "## What to do\n\n"
    "Order the two independent steps, or let the rivals wait for the same tokens. If the race is meant, write\n"
    "`ignore confusion` with one of the transitions in the .expect file.\n";

static void check(RuleContext *context)
{
    Tangles tangles = facts_confusions(context->facts);
    if (!tangles.complete)
        rule_cannot_tell(context);
    EACH (tangle, tangles.found) {
        const char *rival = rule_name(context, transition_element(tangle->transitions.items[0]));
        Element middle = transition_element(tangle->transitions.items[1]);
        Finding *finding = rule_report(
            context, at_element(context, middle), "%swhether %s has to compete with %s depends on when %s%s fires",
            tangle->witness ? "" : "by the arcs, ", rival, rule_name(context, middle),
            tangle->transitions.items[0] == tangle->transitions.items[2] ? "another binding of " : "",
            rule_name(context, transition_element(tangle->transitions.items[2])));
        rule_transitions(context, finding, index_list(tangle->transitions));
        finding->by_example = true;
        rule_note(context, finding, "%s", tangle->why);
        if (!tangle->witness)
            rule_note(context, finding, "no run to such a marking is known, and none is ruled out");
        rule_witness(context, finding, tangle->witness, "reaches");
        rule_help(context, finding, "order the two independent steps; if the race is meant, %s",
                  rule_how_to_ignore(context, &middle));
    }
}

const Rule rule_confusion = {
    .name = "confusion",
    .summary = "the order of two independent steps decides whether there is a choice",
    .manual = manual,
    .level = LEVEL_OFF,
    .needs = NEEDS_BEHAVIOUR,
    .check = check,
};
