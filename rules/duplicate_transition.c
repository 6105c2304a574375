#include "rules/support/applies.h"

#include <string.h>

static const char manual[] =
    "## What it finds\n\n"
    "Transitions with the same arcs and priority that also have the same label, are all silent, or have no name\n"
    "but their id. There is one finding for the net. Transitions with names of their own, such as `approve` and\n"
    "`reject`, are a choice and are left alone. So are nets with time, guards or other features that are not\n"
    "modelled, where the difference may lie.\n\n"
    "## Why it matters\n\n"
    "A copy adds no behaviour. It is often pasted on top of the original, where the next edit changes only one\n"
    "of the two.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "a=pay: open(1) -> paid\n"
    "b=pay: open -> paid\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "a=cash: open(1) -> paid\n"
    "b=card: open -> paid\n"
    "```\n\n"
    "## What to do\n\n"
    "Delete the copies, give them the arcs that they were meant to have, or name them after what tells them\n"
    "apart.\n";

enum {
    MOST_GROUPS_SHOWN = 3,
};

static bool is_ignored(RuleContext *context, IndexVec group)
{
    bool ignored = false;
    EACH (transition, group)
        ignored |= rule_ignores(context, transition_element(*transition));
    return ignored;
}

static const char *word_group(const RuleContext *context, IndexVec group)
{
    const Transition *transitions = context->net->transitions.items;
    const char *name = transitions[group.items[0]].node.name;
    if (strcmp(name, transitions[group.items[1]].node.name) == 0)
        return arena_format(context->scratch, "%zu transitions named `%s`", group.count, name);
    return rule_transition_names(context, index_list(group));
}

static void check(RuleContext *context)
{
    IndexGroups all = duplicate_transitions(context->net, context->scratch);
    IndexGroups groups = {0};
    EACH (group, all) {
        if (!is_ignored(context, *group))
            ARENA_PUSH(context->scratch, groups, *group);
    }
    if (groups.count == 0)
        return;
    Element copy = transition_element(groups.items[0].items[1]);
    Finding *finding =
        rule_report(context, at_element(context, copy), "%s have the same arcs", word_group(context, groups.items[0]));
    rule_related(context, finding, at_element(context, transition_element(groups.items[0].items[0])),
                 "the first of them");
    for (size_t i = 1; i < groups.count && i < MOST_GROUPS_SHOWN; i++)
        rule_note(context, finding, "so do %s", word_group(context, groups.items[i]));
    if (groups.count > MOST_GROUPS_SHOWN)
        rule_note(context, finding, "there are %zu such groups in all", groups.count);
    EACH (group, groups)
        rule_transitions(context, finding, index_list(*group));
    rule_help(context, finding, "delete the copies, or give each a name that tells it apart");
}

const Rule rule_duplicate_transition = {
    .name = "duplicate-transition",
    .summary = "two transitions cannot be told apart",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_NET,
    .applies = is_plain_and_fully_modelled,
    .check = check,
};
