#include "rules/support/networks.h"

static const char manual[] =
    "## What it finds\n\n"
    "A component that a rule names, or that an SBML-qual transition lists as an input, and whose level makes no\n"
    "difference to the rule in any state.\n\n"
    "## Why it matters\n\n"
    "The influence graph shows a regulation that the model does not have. Often a bracket or a `!` is misplaced,\n"
    "so that one term swallows another.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```network\n"
    "a, !c\n"
    "b, a\n"
    "c, a | (a & b)\n"
    "```\n\n"
    "Not reported:\n\n"
    "```network\n"
    "a, !c\n"
    "b, a\n"
    "c, a & b\n"
    "```\n\n"
    "## What to do\n\n"
    "Mend the rule or remove the regulator. To keep it, write `ignore idle-regulator c` with the component whose\n"
    "rule it is.\n";

static void check_update(RuleContext *context, const Update *update, InfluenceList influences)
{
    IndexVec idle = {0};
    Span at = {0};
    for (size_t i = 0; i < influences.count; i++) {
        if (influences.items[i].effect == EFFECT_UNKNOWN)
            rule_cannot_tell(context);
        if (influences.items[i].effect != 0)
            continue;
        at = idle.count == 0 ? update->regulators.items[i].at : at;
        ARENA_PUSH(context->scratch, idle, influences.items[i].regulator);
    }
    if (idle.count == 0)
        return;
    Finding *finding =
        rule_report(context, in_model(at), "%s %s no effect on %s", component_names(context, index_list(idle)),
                    idle.count == 1 ? "has" : "have", component_name(context, update->automaton));
    rule_label(context, finding, "the rule gives the same level whatever this one is");
    rule_component(context, finding, update->automaton);
    finding->subject = arena_text(context->arena, component_names(context, index_list(idle)));
    rule_help(context, finding, "mend the rule or remove the regulator; to keep it, %s",
              how_to_ignore_component(context, update->automaton));
}

static void check(RuleContext *context)
{
    EACH (update, network_of(context)->updates)
        check_update(context, update, facts_influences(context->facts)->on[update->automaton]);
}

const Rule rule_idle_regulator = {
    .name = "idle-regulator",
    .summary = "a regulator has no effect on its rule",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .models = FOR_NETWORKS,
    .check = check,
};
