#include "model/colour/sort.h"
#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A net that starts with no token at all, and in which every transition needs one.\n\n"
    "## Why it matters\n\n"
    "The net does nothing, so no other fault of its behaviour can be found. Some editors do not save the\n"
    "marking unless it is set as the initial one.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "## What to do\n\n"
    "Put tokens where the net starts. If the file is meant to hold only a structure, write `ignore\n"
    "no-initial-marking` in its .expect file.\n";

static bool applies(const RuleContext *context)
{
    const Colours *colours = context->net->colours;
    return !net_hidden_by(context->net) && (!colours || colours->fixed_weights);
}

static bool cannot_start(const Net *net, const Shape *shape)
{
    EACH (place, net->places) {
        if (place->initial > 0)
            return false;
    }
    EACH (arc, net->arcs) {
        if (shape->static_transitions[arc->transition])
            return false;
    }
    return net->arcs.count > 0;
}

static void check(RuleContext *context)
{
    const Net *net = context->net;
    const Shape *shape = facts_shape(context->facts);
    if (!cannot_start(net, shape))
        return;
    IndexVec sources = {0};
    for (Index place = 0; place < net->places.count; place++) {
        if (flow_before(&shape->flow, place).count == 0 && flow_after(&shape->flow, place).count > 0)
            ARENA_PUSH(context->scratch, sources, place);
    }
    Finding *finding =
        rule_report(context, in_model(net->node.at), "the net starts with no token, so nothing can fire");
    finding->explains = FACT_BIT(FACT_DEADLOCK_FREE) | FACT_BIT(FACT_LIVE) | FACT_BIT(FACT_SOUND) |
                        FACT_BIT(FACT_STATICALLY_REDUCED) | FACT_BIT(FACT_SEQUENTIAL_FSM);
    if (sources.count == 0) {
        rule_help(context, finding, "put tokens in the places where it starts");
        return;
    }
    finding->location = at_element(context, place_element(sources.items[0]));
    rule_label(context, finding, "empty, and no arc leads here");
    rule_help(context, finding, "put tokens where it starts, such as in %s",
              rule_place_names(context, index_list(sources)));
}

const Rule rule_no_initial_marking = {
    .name = "no-initial-marking",
    .summary = "the net starts with no token, so nothing can fire",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .applies = applies,
    .check = check,
};
