#include "analysis/conflict/conflicts.h"
#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "Two transitions, or two bindings, that share no token and yet compete, because each shares one with a\n"
    "third. There is one finding for each conflict group. The rule looks at arcs and guards, not at the marking,\n"
    "and is off unless it is selected.\n\n"
    "## Why it matters\n\n"
    "Firing one of the two settles a choice of the other. Parts that look independent are not, and the weights\n"
    "of immediate transitions in a stochastic net must be chosen for the whole group together.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "a: p(1) -> x\n"
    "b: p q(1) -> y\n"
    "c: q -> z\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "a: p(1) -> x\n"
    "b: p -> y\n"
    "```\n\n"
    "## What to do\n\n"
    "Let the choice be made in one place before the tokens are claimed, or accept it with `ignore\n"
    "indirect-conflict` and one of the transitions. `info --conflicts` lists the whole group.\n";

static void check(RuleContext *context)
{
    Tangles tangles = facts_indirect_conflicts(context->facts);
    if (!tangles.complete)
        rule_cannot_tell(context);
    EACH (tangle, tangles.found) {
        Element ends[] = {transition_element(tangle->transitions.items[0]),
                          transition_element(tangle->transitions.items[2])};
        Element middle = transition_element(tangle->transitions.items[1]);
        bool same = ends[0].index == ends[1].index;
        Finding *finding =
            rule_report(context, at_element(context, middle), "%s%s%s compete only indirectly, through %s",
                        same ? "two bindings of " : rule_name(context, ends[0]), same ? "" : " and ",
                        rule_name(context, ends[1]), rule_name(context, middle));
        rule_transitions(context, finding, index_list(tangle->transitions));
        finding->by_example = true;
        rule_note(context, finding, "%s", tangle->why);
        rule_help(context, finding, "`petrilint info --conflicts` lists the group; if this is meant, %s",
                  rule_how_to_ignore(context, &middle));
    }
}

const Rule rule_indirect_conflict = {
    .name = "indirect-conflict",
    .summary = "two transitions compete only through a third",
    .manual = manual,
    .level = LEVEL_OFF,
    .needs = NEEDS_BEHAVIOUR,
    .check = check,
};
