#include "model/written.h"
#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A place or a transition with no arc of any kind.\n\n"
    "## Why it matters\n\n"
    "It is usually left over from editing, or hidden under another node. An isolated transition can always\n"
    "fire, which also hides every deadlock of the net.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "spare\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "## What to do\n\n"
    "Connect the node or delete it. To keep it, write `ignore isolated-node spare` in the .expect file.\n";

enum {
    MOST_SEPARATE = 5, /* more isolated nodes than this have a common cause, and make one finding */
};

static Finding *report(RuleContext *context, const Element *nodes, size_t count)
{
    const char *names = word_elements(context->scratch, context->net, nodes, count);
    const char *kind = nodes[0].kind == ELEMENT_PLACE ? "place" : "transition";
    Location location = at_element(context, nodes[0]);
    Finding *finding = count == 1 ? rule_report(context, location, "the %s %s has no arc", kind, names)
                                  : rule_report(context, location, "%zu nodes have no arc: %s", count, names);
    for (size_t i = 0; i < count; i++)
        rule_element(context, finding, nodes[i]);
    if (nodes[count - 1].kind == ELEMENT_TRANSITION)
        rule_note(context, finding, "a transition with no arc can always fire, which hides every deadlock");
    rule_help(context, finding, "connect or delete %s, or %s", count == 1 ? "it" : "them",
              rule_how_to_ignore(context, count == 1 ? nodes : NULL));
    finding->explains = FACT_BIT(FACT_CONNECTED) | FACT_BIT(FACT_STRONGLY_CONNECTED) | FACT_BIT(FACT_WORKFLOW);
    rule_effect_of(context, finding, &rule_mangled_model);
    return finding;
}

static void check(RuleContext *context)
{
    const Flow *flow = &facts_shape(context->facts)->flow;
    Elements isolated = {0};
    for (Index node = 0; node < flow->forward.node_count; node++) {
        Element element = flow_element(flow, node);
        if (!is_isolated(net_as_written(context->net), element))
            continue;
        if (rule_ignores(context, element))
            rule_accept(report(context, &element, 1));
        else
            ARENA_PUSH(context->scratch, isolated, element);
    }
    if (isolated.count > MOST_SEPARATE) {
        report(context, isolated.items, isolated.count);
        return;
    }
    EACH (element, isolated)
        report(context, element, 1);
}

const Rule rule_isolated_node = {
    .name = "isolated-node",
    .summary = "a place or transition has no arc",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .family = "dead",
    .check = check,
};
