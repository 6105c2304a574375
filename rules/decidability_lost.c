#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A change after which `never` and `can` are no longer decidable for every value of the parameters. They are\n"
    "decidable while the net is `distinct-parametric` and has no inhibitor or reset arc, capacity or priority.\n\n"
    "## Why it matters\n\n"
    "A statement under `for all` may then stay undecided with any effort, now or after some later change.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net-before\n"
    "go: idle(n) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```net\n"
    "go: idle(n) !busy -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net-before\n"
    "go: idle(3) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```net\n"
    "go: idle(5) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "## What to do\n\n"
    "Where a place is bounded, a second one that counts its free room does the work of an inhibitor arc or a\n"
    "capacity. Otherwise there is nothing to do while the statements are still proved.\n";

/* Null when more tokens never disable or undo anything. */
static const char *special_feature(const Net *net, Span *at)
{
    EACH (arc, net->arcs) {
        *at = arc->at;
        if (arc->kind == ARC_INHIBITOR || arc->kind == ARC_RESET)
            return arc->kind == ARC_RESET ? "the net has a reset arc" : "the net has an inhibitor arc";
    }
    EACH (place, net->places) {
        *at = place->node.at;
        if (place->capacity > 0)
            return "a place has a capacity";
    }
    *at = net->node.at;
    return net->has_priorities ? "the net has priorities" : NULL;
}

static const char *obstacle(const Net *family, Facts *facts, Span *at)
{
    const Answer *distinct = facts_fact(facts, FACT_DISTINCT_PARAMETRIC);
    if (distinct->verdict != VERDICT_FAILS)
        return special_feature(family, at);
    *at = net_node(family, distinct->elements.items[0])->at;
    return distinct->why;
}

static void check(RuleContext *context)
{
    const RuleBase *base = context->input->base;
    const Net *family = net_family(context->net);
    Span at = {0};
    if (!family || !base->net || !net_family(base->net) || obstacle(net_family(base->net), base->facts, &at))
        return;
    const char *why = obstacle(family, context->facts, &at);
    if (!why)
        return;
    Finding *finding = rule_report(context, in_model(at), "statements about all valuations are no longer decidable");
    rule_note(context, finding, "%s", why);
    finding->explains = FACT_BIT(FACT_PRE_PARAMETRIC) | FACT_BIT(FACT_POST_PARAMETRIC) |
                        FACT_BIT(FACT_MARKING_PARAMETRIC) | FACT_BIT(FACT_DISTINCT_PARAMETRIC);
}

const Rule rule_decidability_lost = {
    .name = "decidability-lost",
    .summary = "a change takes a parametric net out of the decidable classes",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_BASE,
    .check = check,
};
