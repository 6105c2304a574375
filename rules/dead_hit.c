#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "A hit, or a transition of an automata network, that never plays although each level that it needs can be\n"
    "reached: they are never there together, or a more urgent hit always goes first. For a macro, all of its hits\n"
    "must be dead. A hit that waits for a level that cannot be reached is part of that level's finding. Without a\n"
    "start from the file or from an `initial` statement, the rule reports only a hit that needs two levels of one\n"
    "sort.\n"
    "Where an input that keeps its level has a part in it, the hit is left to `frozen-input`.\n\n"
    "## Why it matters\n\n"
    "The line looks like a regulation and has no effect on what the model does.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network\n"
    "process a 1 process b 1\n"
    "a 0 -> a 0 1\n"
    "a 1 -> b 0 1\n"
    "a 0 -> b 1 0\n"
    "initial_state a 0\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network\n"
    "process a 1 process b 1\n"
    "a 0 -> a 0 1\n"
    "a 1 -> b 0 1\n"
    "a 1 -> b 1 0\n"
    "initial_state a 0\n"
    "```\n\n"
    "## What to do\n\n"
    "Check the levels of the hit. If it matters from other initial states, give those too with `initial`, or\n"
    "write `ignore dead-hit \"a 0 -> b 1 0\"`.\n";

static Finding *report(RuleContext *context, IndexList hits, const char *why)
{
    Element first = transition_element(hits.items[0]);
    Finding *finding =
        rule_report(context, at_element(context, first), "%s can never play", rule_transition_names(context, hits));
    rule_label(context, finding, "%s", why);
    rule_transitions(context, finding, hits);
    rule_help(context, finding, "check its levels; if it is meant for another initial state, %s",
              rule_how_to_ignore(context, &first));
    if (rule_ignores(context, first))
        rule_accept(finding);
    return finding;
}

static bool needs_two_levels(const Network *network, const Hit *hit)
{
    const Index *automaton_of = network->automaton_of.items;
    return network->is_hitting && hit->tests.count > 0 &&
           automaton_of[hit->tests.items[0]] == automaton_of[hit->changes.items[0].from];
}

static bool is_same_line(const Hit *a, const Hit *b)
{
    return a->at.line == b->at.line && a->at.column == b->at.column;
}

/* A hit that alone could lead to a missing level is the cause in that level's finding. */
static bool leads_somewhere_reached(const Causes *causes, const Hit *hit)
{
    EACH (change, hit->changes) {
        if (!causes->possible[change->to])
            return false;
    }
    return true;
}

/* The hits from `first` up to `end` are those of one statement in the file. */
static void check_statement(RuleContext *context, const bool *clashes, Index first, Index end, IndexVec *dead)
{
    const Network *network = network_of(context);
    const Verdict *can_fire = facts_dead_parts(context->facts)->can_fire;
    IndexVec hits = {0};
    bool is_undecided = false;
    for (Index index = first; index < end; index++) {
        const Hit *hit = &network->hits.items[index];
        if (hit->origin != HIT_INTERNAL && can_fire[index] == VERDICT_HOLDS)
            return;
        is_undecided |= hit->origin != HIT_INTERNAL && can_fire[index] == VERDICT_UNKNOWN;
        if (clashes[index] && !needs_two_levels(network, hit) &&
            leads_somewhere_reached(facts_stalls(context->facts)->causes, hit))
            ARENA_PUSH(context->scratch, hits, index);
    }
    if (is_undecided)
        rule_cannot_tell(context);
    else if (hits.count > 0 && rule_ignores(context, transition_element(hits.items[0])))
        report(context, index_list(hits), facts_why_dead(context->facts, hits.items[0]));
    else if (hits.count > 0)
        ARENA_PUSH(context->scratch, *dead, hits.items[0]);
}

/* Many at once mostly come from one choice of the start, so they make one finding. */
static void report_all(RuleContext *context, IndexList hits)
{
    const size_t most_apart = 3;
    for (size_t i = 0; hits.count <= most_apart && i < hits.count; i++)
        report(context, (IndexList){&hits.items[i], 1}, facts_why_dead(context->facts, hits.items[i]));
    if (hits.count <= most_apart)
        return;
    Finding *finding = report(context, hits, facts_why_dead(context->facts, hits.items[0]));
    for (size_t i = 1; i < hits.count; i++)
        rule_related(context, finding, at_element(context, transition_element(hits.items[i])), "%s",
                     facts_why_dead(context->facts, hits.items[i]));
}

static void check(RuleContext *context)
{
    const Network *network = network_of(context);
    for (Index index = 0; index < network->hits.count; index++) {
        const Hit *hit = &network->hits.items[index];
        if (hit->origin == HIT_WRITTEN && needs_two_levels(network, hit))
            report(context, (IndexList){&index, 1}, "a sort is never at two levels at once");
    }
    /* A rule says what happens in every state, whether or not that state comes up. */
    if (!network->has_start || network->updates.count > 0)
        return;
    bool *clashes = ARENA_NEW(context->scratch, bool, network->hits.count);
    EACH (hit, facts_stalls(context->facts)->clashes)
        clashes[*hit] = true;
    IndexVec dead = {0};
    for (Index first = 0, end = 0; first < network->hits.count; first = end) {
        while (end < network->hits.count && is_same_line(&network->hits.items[first], &network->hits.items[end]))
            end++;
        Index target = network->automaton_of.items[network->hits.items[end - 1].changes.items[0].from];
        if (!facts_stalls(context->facts)->driven[target])
            check_statement(context, clashes, first, end, &dead);
    }
    report_all(context, index_list(dead));
}

const Rule rule_dead_hit = {
    .name = "dead-hit",
    .summary = "a hit of a network can never play",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .models = FOR_NETWORKS,
    .check = check,
};
