#include "formats/statements.h"
#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "The components that nothing changes, in one finding. With a start from the file or\n"
    "from an `initial` statement, the finding has the inputs whose other levels are missed, and all that is out\n"
    "of reach for that reason. An input that can only decay counts too.\n\n"
    "## Why it matters\n\n"
    "Every verdict is about these inputs at their initial levels. That is how a scenario is chosen, but a\n"
    "component whose regulation was lost looks the same.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network\n"
    "process EGF 1 process ERK 1 process clock 1\n"
    "EGF 1 -> ERK 0 1\n"
    "clock 0 -> clock 0 1\n"
    "initial_state EGF 0\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network\n"
    "process EGF 1 process ERK 1\n"
    "EGF 1 -> ERK 0 1\n"
    "```\n\n"
    "```expect\n"
    "initial EGF = *\n"
    "```\n\n"
    "## What to do\n\n"
    "Nothing, if that is the scenario. `initial EGF = 1` in the .expect file chooses another, and `initial EGF =\n"
    "*` covers every level of the input.\n";

static Finding *report(RuleContext *context, IndexList inputs, const char *consequence)
{
    const Network *network = network_of(context);
    const Automaton *first = &network->automata.items[inputs.items[0]];
    bool is_one = inputs.count == 1;
    const bool *changes = involvement_of(context).changes;
    bool is_frozen = true;
    EACH (input, inputs)
        is_frozen &= !changes[*input];
    const char *state = is_one ? "is an input, which nothing regulates" : "are inputs, which nothing regulates";
    if (is_frozen)
        state = is_one ? "is frozen: nothing changes it" : "are frozen: nothing changes them";
    Finding *finding =
        rule_report(context, in_model(first->node.at), "%s %s%s", component_names(context, inputs), state, consequence);
    EACH (input, inputs)
        rule_component(context, finding, *input);
    rule_help(context, finding,
              "for an input, that is as it should be; `initial %s = *` in %s covers all of its levels",
              statement_quote(context->scratch, first->node.id), context->input->expect_path);
    return finding;
}

static bool is_ignored(RuleContext *context, Index automaton)
{
    return rule_ignores(context, place_element(network_of(context)->automata.items[automaton].first));
}

static void check_without_start(RuleContext *context)
{
    const Network *network = network_of(context);
    Involvement involvement = involvement_of(context);
    IndexVec inputs = {0};
    for (Index i = 0; i < network->automata.count; i++) {
        const Automaton *automaton = &network->automata.items[i];
        bool is_known = automaton->constant || automaton->undefined || automaton->level_count == 1;
        if (automaton->role == ROLE_COMPONENT && !is_known && !involvement.changes[i] && !is_ignored(context, i))
            ARENA_PUSH(context->scratch, inputs, i);
    }
    if (inputs.count > 0)
        report(context, index_list(inputs), "");
}

/* What this start rules out, given the levels of the inputs. */
typedef struct {
    IndexVec inputs; /* first the one that keeps the most levels out of reach */
    size_t most_levels;
    IndexVec levels;
    IndexVec hits;
} Missed;

static void add_stall(RuleContext *context, Missed *missed, const Stall *stall)
{
    const Network *network = network_of(context);
    Index input = stall->kind == STALL_INPUT ? network->automaton_of.items[stall->root] : NO_INDEX;
    if (input != NO_INDEX && is_ignored(context, input))
        return;
    EACH (level, stall->levels) {
        if (network->automaton_of.items[*level] != input)
            ARENA_PUSH(context->scratch, missed->levels, *level);
    }
    EACH (hit, stall->hits)
        ARENA_PUSH(context->scratch, missed->hits, *hit);
    if (input == NO_INDEX)
        return;
    ARENA_PUSH(context->scratch, missed->inputs, input);
    if (stall->levels.count > missed->most_levels) {
        missed->most_levels = stall->levels.count;
        VEC_LAST(missed->inputs) = missed->inputs.items[0];
        missed->inputs.items[0] = input;
    }
}

static void check_from_start(RuleContext *context)
{
    const Network *network = network_of(context);
    const Stalls *stalls = facts_stalls(context->facts);
    Missed missed = {0};
    EACH (stall, stalls->items) {
        if (stall->kind <= STALL_SCENARIO)
            add_stall(context, &missed, stall);
    }
    EACH (hit, stalls->clashes) {
        if (stalls->driven[network->automaton_of.items[network->hits.items[*hit].changes.items[0].from]])
            ARENA_PUSH(context->scratch, missed.hits, *hit);
    }
    if (missed.inputs.count == 0 || missed.levels.count + missed.hits.count == 0)
        return;
    const char *levels = missed.levels.count == 0
                             ? ""
                             : arena_format(context->scratch, ", and from this start %s cannot be reached",
                                            rule_place_names(context, index_list(missed.levels)));
    Finding *finding = report(context, index_list(missed.inputs), levels);
    if (missed.hits.count > 0 && network->updates.count == 0)
        rule_note(context, finding, "from this start, %s can never play",
                  rule_transition_names(context, index_list(missed.hits)));
}

static void check(RuleContext *context)
{
    if (!has_given_start(context))
        check_without_start(context);
    else if (!nothing_can_happen(context))
        check_from_start(context);
}

const Rule rule_frozen_input = {
    .name = "frozen-input",
    .summary = "inputs of a network keep their initial levels",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_BEHAVIOUR,
    .models = FOR_NETWORKS,
    .check = check,
};
