#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "A level that no run from the initial state reaches, with one finding for each missing cause. The levels and\n"
    "hits that wait for it belong to the same finding. What is out of reach because of the inputs' levels is left\n"
    "to `frozen-input`, and a component that never changes at all to `frozen-component`. The rule runs only when\n"
    "the file or an `initial` statement gives a start.\n\n"
    "## Why it matters\n\n"
    "The model has a response that it can never show. Usually a hit is missing or names the wrong level.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network\n"
    "process a 1 process b 2\n"
    "a 1 -> b 0 1\n"
    "b 2 -> a 1 0\n"
    "initial_state a 1\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network\n"
    "process a 1 process b 2\n"
    "a 1 -> b 0 1\n"
    "a 1 -> b 1 2\n"
    "b 2 -> a 1 0\n"
    "initial_state a 1\n"
    "```\n\n"
    "## What to do\n\n"
    "Add what should lead to the level, or check the initial state. `petrilint draw --view causality` with a\n"
    "`can` statement shows what the level waits for. To keep it, write `ignore unreachable-level b = 2`.\n";

static void report(RuleContext *context, const Causes *causes, const Stall *stall)
{
    Index first = stall->levels.items[0];
    Finding *finding = rule_report(context, at_missing_level(context, causes, first), "%s cannot be reached",
                                   rule_name(context, place_element(first)));
    rule_label(context, finding, "%s", causes_word_root(context->scratch, causes, stall->root));
    describe_stall(context, finding, stall);
    rule_help(context, finding, "add what should lead there, or check the initial state; if it is meant, %s",
              how_to_ignore_component(context, network_of(context)->automaton_of.items[first]));
}

static void check(RuleContext *context)
{
    const Stalls *stalls = facts_stalls(context->facts);
    if (!stalls->complete)
        rule_cannot_tell(context);
    EACH (stall, stalls->items) {
        if (stall->kind == STALL_LEVEL && stall->levels.count > 0)
            report(context, stalls->causes, stall);
    }
}

const Rule rule_unreachable_level = {
    .name = "unreachable-level",
    .summary = "a level of a network cannot be reached",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .models = FOR_NETWORKS,
    .family = "stalled",
    .applies = has_given_start,
    .topics = TOPIC_DEAD_PARTS,
    .check = check,
};
