#include "base/suggest.h"
#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "A name that a rule uses and that has no rule of its own. In SBML-qual, a species that regulates another, is\n"
    "the output of no transition and is not `constant`. It is read as an input that keeps its initial level.\n\n"
    "## Why it matters\n\n"
    "A misspelt name silently becomes a new component, and the regulation that was meant is gone.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network\n"
    "Gata1, !Spi1\n"
    "Spi1, !Gatta1\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network\n"
    "Gata1, !Spi1\n"
    "Spi1, !Gata1\n"
    "```\n\n"
    "## What to do\n\n"
    "Correct the name. For an input, write the rule `a, a`, or set `constant=\"true\"` in SBML-qual.\n";

enum {
    MOST_SUGGESTIONS = 20, /* each looks at every name */
};

static const char *nearest_defined(const Network *network, const char *name)
{
    Suggestion nearest = suggestion_for(name);
    EACH (update, network->updates)
        suggestion_offer(&nearest, network->automata.items[update->automaton].node.name);
    return nearest.best;
}

static void report(RuleContext *context, const Update *update, const Regulator *regulator, bool suggests)
{
    const Network *network = network_of(context);
    const char *name = network->automata.items[regulator->automaton].node.name;
    Finding *finding = rule_report(context, in_model(regulator->at), "`%s` regulates %s, but has no rule of its own",
                                   name, component_name(context, update->automaton));
    rule_label(context, finding, "read as an input that never changes");
    rule_component(context, finding, regulator->automaton);
    const char *nearest = suggests && update->text ? nearest_defined(network, name) : NULL;
    const char *remedy = update->text ? arena_format(context->scratch, "add the line `%s, %s`", name, name)
                                      : "declare it with `constant=\"true\"`";
    if (nearest)
        rule_help(context, finding, "did you mean `%s`? If it is an input, %s", nearest, remedy);
    else
        rule_help(context, finding, "give it a rule; if it is an input, %s", remedy);
}

static void check(RuleContext *context)
{
    const Network *network = network_of(context);
    bool *reported = ARENA_NEW(context->scratch, bool, network->automata.count);
    size_t count = 0;
    EACH (update, network->updates) {
        EACH (regulator, update->regulators) {
            if (network->automata.items[regulator->automaton].undefined && !reported[regulator->automaton])
                report(context, update, regulator, count++ < MOST_SUGGESTIONS);
            reported[regulator->automaton] = true;
        }
    }
}

const Rule rule_undefined_component = {
    .name = "undefined-component",
    .summary = "a rule depends on a component that has no rule",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .models = FOR_NETWORKS,
    .check = check,
};
