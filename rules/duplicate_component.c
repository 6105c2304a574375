#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "A second rule for one component, or a second declaration with the same levels. When two rules differ, the\n"
    "network has no meaning and all its behaviour stays unknown. Two declarations with different levels are the\n"
    "error `duplicate-id`.\n\n"
    "## Why it matters\n\n"
    "Tools differ in which of the two they keep. Usually one line was copied and its name was not changed, or a\n"
    "merge kept both sides.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network\n"
    "a, !b\n"
    "b, a\n"
    "b, !a\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network\n"
    "a, !b\n"
    "b, a\n"
    "```\n\n"
    "## What to do\n\n"
    "Delete one of the two, join two rules with `|` or `&`, or give the second its proper name.\n";

static void check(RuleContext *context)
{
    EACH (again, network_of(context)->redefinitions) {
        Finding *finding =
            rule_report(context, in_model(again->at), "%s is defined twice%s",
                        component_name(context, again->automaton), again->differs ? ", with different rules" : "");
        rule_related(context, finding, in_model(again->first_at), "first defined here");
        rule_component(context, finding, again->automaton);
        if (again->differs)
            rule_note(context, finding, "nothing about the network's behaviour is checked until it has one");
        rule_help(context, finding, "%s",
                  again->differs ? "keep one of the rules, or join them into one" : "delete one of the two");
    }
}

const Rule rule_duplicate_component = {
    .name = "duplicate-component",
    .summary = "a component of a network is defined twice",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .models = FOR_NETWORKS,
    .check = check,
};
