#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "A level that could be reached before the change and now cannot, while the inputs keep their levels. Other\n"
    "levels that become unreachable are new findings of `unreachable-level` or `frozen-component`. Both versions\n"
    "need a start from the file or from an `initial` statement.\n\n"
    "## Why it matters\n\n"
    "The edit made a response impossible. A component that loses its last regulator looks like an input, so no\n"
    "other warning would show it.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network-before\n"
    "process a 1 process b 1 process c 1\n"
    "a 0 -> a 0 1\n"
    "a 1 -> b 0 1\n"
    "b 1 -> c 0 1\n"
    "initial_state a 0\n"
    "```\n\n"
    "```network\n"
    "process a 1 process b 1 process c 1\n"
    "a 0 -> a 0 1\n"
    "b 1 -> c 0 1\n"
    "initial_state a 0\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network-before\n"
    "process a 1 process b 1\n"
    "a 0 -> a 0 1\n"
    "a 1 -> b 0 1\n"
    "initial_state a 0\n"
    "```\n\n"
    "```network\n"
    "process a 1 process b 1\n"
    "a 0 -> a 0 1\n"
    "a 0 -> b 0 1\n"
    "initial_state a 0\n"
    "```\n\n"
    "## What to do\n\n"
    "Put back what led to the missing cause. If the knock-out is meant, write `ignore level-lost b`.\n";

static bool applies(const RuleContext *context)
{
    const Net *before = context->input->base->net;
    return has_given_start(context) && !net_hidden_by(context->net) && before && before->network &&
           before->network->has_start;
}

/* Where an input has only been set to another level, that level itself is no loss. */
static IndexVec lost_levels(const RuleContext *context, const Stall *stall)
{
    const RuleBase *base = context->input->base;
    const Verdict *was_reached = facts_dead_parts(base->facts)->can_be_marked;
    const Index *automaton_of = network_of(context)->automaton_of.items;
    IndexVec lost = {0};
    EACH (level, stall->levels) {
        Index before = base->places[*level];
        if (before == NO_INDEX || was_reached[before] != VERDICT_HOLDS)
            continue;
        bool was_start = base->net->places.items[before].initial > 0 ||
                         network_automaton_of(base->net->network, before)->starts.count > 1;
        if (!was_start || stall->kind != STALL_INPUT || automaton_of[*level] != automaton_of[stall->root])
            ARENA_PUSH(context->scratch, lost, *level);
    }
    return lost;
}

static void check(RuleContext *context)
{
    const Stalls *stalls = facts_stalls(context->facts);
    EACH (stall, stalls->items) {
        IndexVec lost = stall->kind <= STALL_SCENARIO ? lost_levels(context, stall) : (IndexVec){0};
        if (lost.count == 0)
            continue;
        Finding *finding = rule_report(context, at_missing_level(context, stalls->causes, lost.items[0]),
                                       "%s can no longer be reached", rule_place_names(context, index_list(lost)));
        IndexList chain = causes_behind(context->scratch, stalls->causes, (IndexList){lost.items, 1}).chain;
        rule_label(context, finding, "%s", causes_word_chain(context->scratch, stalls->causes, chain));
        rule_places(context, finding, index_list(lost));
        rule_help(context, finding, "put back what led there; if the loss is meant, %s",
                  how_to_ignore_component(context, network_of(context)->automaton_of.items[lost.items[0]]));
        if (rule_ignores(context, place_element(lost.items[0])))
            rule_accept(finding);
    }
}

const Rule rule_level_lost = {
    .name = "level-lost",
    .summary = "a change puts a level of a network out of reach",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BASE,
    .models = FOR_NETWORKS,
    .applies = applies,
    .check = check,
};
