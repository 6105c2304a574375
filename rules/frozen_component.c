#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "A component that is regulated and still never leaves its initial level, with all that waits for it; one that\n"
    "nothing changes and that regulates nothing; and a network in which nothing at all can change. The rule runs\n"
    "only when the file or an `initial` statement gives a start.\n\n"
    "## Why it matters\n\n"
    "The component is in the model and takes no part in it. Often a feedback loop has nothing that starts it, or\n"
    "the hits on the component were lost in an edit.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network\n"
    "a, !a\n"
    "b, a & c\n"
    "c, b\n"
    "```\n\n"
    "```expect\n"
    "initial a = 1\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network\n"
    "a, !a\n"
    "b, a | c\n"
    "c, b\n"
    "```\n\n"
    "```expect\n"
    "initial a = 1\n"
    "```\n\n"
    "## What to do\n\n"
    "Check the component's rule or hits, and the initial state. To keep it, write `ignore frozen-component b`.\n";

static void report_isolated(RuleContext *context, Index automaton)
{
    Location location = in_model(network_of(context)->automata.items[automaton].node.at);
    Finding *finding = rule_report(context, location, "%s is frozen: nothing changes it, and it regulates nothing",
                                   component_name(context, automaton));
    rule_component(context, finding, automaton);
    rule_help(context, finding, "connect it or delete it; to keep it, %s", how_to_ignore_component(context, automaton));
}

static Index held_level(const Network *network, const Causes *causes, Index automaton)
{
    Index level = network->automata.items[automaton].first;
    while (!causes->possible[level])
        level++;
    return level;
}

static Finding *report_stall(RuleContext *context, const Causes *causes, const Stall *stall)
{
    const Network *network = network_of(context);
    Index automaton = network->automaton_of.items[stall->root];
    Finding *finding =
        rule_report(context, at_missing_level(context, causes, stall->root), "%s is frozen at level %s",
                    component_name(context, automaton),
                    network_level_label(context->scratch, network, held_level(network, causes, automaton)));
    rule_label(context, finding, "%s", causes_word_root(context->scratch, causes, stall->root));
    describe_stall(context, finding, stall);
    rule_help(context, finding, "check what regulates it, and the initial state; if it is meant, %s",
              how_to_ignore_component(context, automaton));
    return finding;
}

/* Many at once are one habit of modelling, so they make one finding. */
static void report_stalls(RuleContext *context, const Stalls *stalls)
{
    const size_t most_apart = 3;
    const Network *network = network_of(context);
    VEC(const Stall *) standing = {0};
    IndexVec components = {0};
    EACH (stall, stalls->items) {
        if (stall->kind == STALL_FROZEN && rule_ignores(context, place_element(stall->root))) {
            report_stall(context, stalls->causes, stall);
        } else if (stall->kind == STALL_FROZEN) {
            ARENA_PUSH(context->scratch, standing, stall);
            ARENA_PUSH(context->scratch, components, network->automaton_of.items[stall->root]);
        }
    }
    for (size_t i = 0; standing.count <= most_apart && i < standing.count; i++)
        report_stall(context, stalls->causes, standing.items[i]);
    if (standing.count <= most_apart)
        return;
    Finding *finding = report_stall(context, stalls->causes, standing.items[0]);
    finding->message = arena_format(context->arena, "%s are frozen at their initial levels",
                                    component_names(context, index_list(components)));
    for (size_t i = 1; i < standing.count; i++) {
        Index root = standing.items[i]->root;
        rule_places(context, finding, index_list(standing.items[i]->levels));
        rule_related(context, finding, at_missing_level(context, stalls->causes, root), "%s",
                     causes_word_root(context->scratch, stalls->causes, root));
    }
}

static void report_standstill(RuleContext *context, const Stalls *stalls)
{
    const Stall *widest = NULL;
    EACH (stall, stalls->items)
        widest = !widest || stall->hits.count > widest->hits.count ? stall : widest;
    if (!widest)
        return;
    Finding *finding =
        rule_report(context, at_missing_level(context, stalls->causes, widest->root),
                    "every component is frozen: no %s can play from the initial state", hit_noun(context));
    rule_label(context, finding, "%s", causes_word_root(context->scratch, stalls->causes, widest->root));
    describe_stall(context, finding, widest);
    rule_help(context, finding, "check the initial state; if it is meant to be a fixed point, %s",
              rule_how_to_ignore(context, NULL));
}

static void check(RuleContext *context)
{
    const Network *network = network_of(context);
    Involvement involvement = involvement_of(context);
    for (Index i = 0; i < network->automata.count; i++) {
        const Automaton *automaton = &network->automata.items[i];
        bool is_meant = automaton->constant || automaton->update != NO_INDEX || automaton->level_count == 1;
        if (automaton->role == ROLE_COMPONENT && !is_meant && !involvement.changes[i] && !involvement.regulates[i])
            report_isolated(context, i);
    }
    const Stalls *stalls = facts_stalls(context->facts);
    if (nothing_can_happen(context))
        report_standstill(context, stalls);
    else
        report_stalls(context, stalls);
}

const Rule rule_frozen_component = {
    .name = "frozen-component",
    .summary = "a component of a network never changes",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .models = FOR_NETWORKS,
    .family = "stalled",
    .applies = has_given_start,
    .check = check,
};
