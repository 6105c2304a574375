#include "rules/support/networks.h"

#include "base/text.h"
#include "formats/statements.h"
#include "rules/support/ledger.h"

enum {
    MOST_NAMES = 4,
};

bool has_given_start(const RuleContext *context)
{
    return network_of(context)->has_start;
}

const char *component_name(const RuleContext *context, Index automaton)
{
    return arena_format(context->scratch, "`%s`", network_of(context)->automata.items[automaton].node.name);
}

const char *component_names(const RuleContext *context, IndexList automata)
{
    size_t shown = automata.count > MOST_NAMES ? MOST_NAMES - 1 : automata.count;
    Text text = {0};
    for (size_t i = 0; i < shown; i++)
        text_format(&text, "%s%s",
                    i == 0                    ? ""
                    : i + 1 == automata.count ? " and "
                                              : ", ",
                    component_name(context, automata.items[i]));
    if (shown < automata.count)
        text_format(&text, " and %zu more", automata.count - shown);
    return text_finish(&text, context->scratch);
}

const char *hit_noun(const RuleContext *context)
{
    return network_of(context)->is_hitting ? "hit" : "transition";
}

void rule_component(RuleContext *context, Finding *finding, Index automaton)
{
    const Automaton *component = &network_of(context)->automata.items[automaton];
    for (Index i = 0; i < component->level_count; i++)
        rule_element(context, finding, place_element(component->first + i));
}

const char *how_to_ignore_component(RuleContext *context, Index automaton)
{
    const char *id = network_of(context)->automata.items[automaton].node.id;
    return arena_format(context->scratch, "add `ignore %s %s` to %s", rule_at(context->ledger->running)->name,
                        statement_quote(context->scratch, id), context->input->expect_path);
}

Involvement involvement_of(const RuleContext *context)
{
    const Network *network = network_of(context);
    Involvement involvement = {ARENA_NEW(context->scratch, bool, network->automata.count),
                               ARENA_NEW(context->scratch, bool, network->automata.count)};
    EACH (hit, network->hits) {
        EACH (change, hit->changes)
            involvement.changes[network->automaton_of.items[change->from]] = true;
        EACH (test, hit->tests)
            involvement.regulates[network->automaton_of.items[*test]] = true;
    }
    EACH (update, network->updates) {
        EACH (regulator, update->regulators)
            involvement.regulates[regulator->automaton] |= regulator->automaton != update->automaton;
    }
    return involvement;
}

Location at_missing_level(const RuleContext *context, const Causes *causes, Index level)
{
    const Network *network = network_of(context);
    const Automaton *automaton = network_automaton_of(network, level);
    IndexList enterers = graph_successors(&causes->enterers, level);
    Index hit = causes_blocked_hit(causes, level);
    if (automaton->update != NO_INDEX)
        return in_model(network->updates.items[automaton->update].at);
    if (enterers.count == 0)
        return in_model(automaton->node.at);
    return in_model(network->hits.items[hit == NO_INDEX ? enterers.items[0] : hit].at);
}

static bool is_own_level(const RuleContext *context, const Stall *stall, Index level)
{
    const Index *automaton_of = network_of(context)->automaton_of.items;
    return level == stall->root || (stall->kind != STALL_LEVEL && automaton_of[level] == automaton_of[stall->root]);
}

void describe_stall(RuleContext *context, Finding *finding, const Stall *stall)
{
    IndexVec further = {0};
    bool is_accepted = rule_ignores(context, place_element(stall->root));
    EACH (level, stall->levels) {
        if (level == stall->levels.items)
            is_accepted |= rule_ignores(context, place_element(*level));
        else if (!is_own_level(context, stall, *level))
            ARENA_PUSH(context->scratch, further, *level);
    }
    rule_places(context, finding, index_list(stall->levels));
    if (further.count > 0)
        rule_note(context, finding, "so %s cannot be reached either", rule_place_names(context, index_list(further)));
    if (stall->hits.count > 0 && network_of(context)->updates.count == 0)
        rule_note(context, finding, "so %s can never play", rule_transition_names(context, index_list(stall->hits)));
    if (is_accepted)
        rule_accept(finding);
}

bool nothing_can_happen(const RuleContext *context)
{
    const Network *network = network_of(context);
    if (!network->has_start || network->hits.count == 0)
        return false;
    const Verdict *can_fire = facts_dead_parts(context->facts)->can_fire;
    for (size_t hit = 0; hit < network->hits.count; hit++) {
        if (can_fire[hit] != VERDICT_FAILS && network->hits.items[hit].origin != HIT_INTERNAL)
            return false;
    }
    return true;
}
