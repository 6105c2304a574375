#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A model that had nodes or arcs in the base and has none now, or in which fewer than a fifth of the nodes\n"
    "of the base can be found again, by id, name or neighbourhood.\n\n"
    "## Why it matters\n\n"
    "This is what a failed export, a bad merge or saving over the wrong file looks like. What remains is often\n"
    "a valid net with no fault to report.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net-before\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```net\n"
    "idle(1) busy\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net-before\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "work: busy -> done\n"
    "stop: done -> idle\n"
    "```\n\n"
    "## What to do\n\n"
    "Restore the file. If the model was rewritten on purpose, write `ignore mangled-model` in its .expect file\n"
    "for this change.\n";

enum {
    LEAST_SHARE_KEPT = 5, /* as in: one node in this many */
};

static size_t count_matched(const Index *matches, size_t count)
{
    size_t matched = 0;
    for (size_t i = 0; i < count; i++)
        matched += matches[i] != NO_INDEX;
    return matched;
}

static void check(RuleContext *context)
{
    const RuleBase *base = context->input->base;
    const Net *net = context->net;
    size_t had = base->net ? base->net->places.count + base->net->transitions.count : base->recorded->nodes;
    size_t had_arcs = base->net ? base->net->arcs.count : base->recorded->arcs;
    /* A baseline has only the counts. */
    size_t kept = net->places.count + net->transitions.count;
    if (base->net)
        kept =
            count_matched(base->places, net->places.count) + count_matched(base->transitions, net->transitions.count);
    Location location = in_model(net->node.at);
    Finding *finding = NULL;
    if (had > 0 && net->places.count + net->transitions.count == 0)
        finding = rule_report(context, location, "the net is empty, and had %zu node%s before the change", had,
                              word_plural(had));
    else if (had_arcs > 0 && net->arcs.count == 0)
        finding = rule_report(context, location, "the net has no arc, and had %zu before the change", had_arcs);
    else if (had >= LEAST_SHARE_KEPT && kept * LEAST_SHARE_KEPT < had)
        finding = rule_report(context, location, "the change leaves %zu of the net's %zu nodes", kept, had);
    if (finding)
        rule_help(context, finding, "restore the file; if it was rewritten on purpose, %s",
                  rule_how_to_ignore(context, NULL));
}

const Rule rule_mangled_model = {
    .name = "mangled-model",
    .summary = "a change empties a model, or leaves nearly nothing of it",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_BASE,
    .check = check,
};
