#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A parameter that the .expect file declares, or a template of a GreatSPN project, that stands in no marking\n"
    "and no weight.\n\n"
    "## Why it matters\n\n"
    "Often a number was put in its place for a trial and stayed, so the net is checked for that number only.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(3) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect\n"
    "parameter n\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(3) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "## What to do\n\n"
    "Write the name where the number stands in the model, or delete the declaration.\n";

static void report(RuleContext *context, Location location, const char *name)
{
    Finding *finding = rule_report(context, location, "the parameter `%s` is never used", name);
    finding->subject = arena_text(context->arena, name);
    rule_help(context, finding, "write `%s` in place of a marking or a weight, or delete it", name);
}

static void check(RuleContext *context)
{
    const Net *net = context->net;
    for (size_t i = 0; net->parameters && i < net->parameters->unused.count; i++)
        report(context, in_model(net->parameters->unused.items[i].at), net->parameters->unused.items[i].name);
    /* Where more than the parameters is hidden, one may stand in what was not understood. */
    if (family_hidden_by(net) || net->kind != NET_PLAIN)
        return;
    EACH (statement, context->statements) {
        EACH (range, statement->ranges) {
            if (!net_family(net) || parameter_find(net_family(net), range->name) == NO_INDEX)
                report(context, in_expectations(range->at), range->name);
        }
    }
}

const Rule rule_unused_parameter = {
    .name = "unused-parameter",
    .summary = "a declared parameter stands in no marking or weight",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .check = check,
};
