#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A file `NAME.expect` when there is no file `NAME`.\n\n"
    "## Why it matters\n\n"
    "Its statements are no longer checked, though they look as if they were. This happens when a model is\n"
    "renamed or moved without them.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```expect\n"
    "safe\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "t: p(1) -> q\n"
    "```\n\n"
    "```expect\n"
    "safe\n"
    "```\n\n"
    "## What to do\n\n"
    "Rename the file after its model, extension included, or delete it.\n";

static void check(RuleContext *context)
{
    if (!context->input->model_missing)
        return;
    Finding *finding = rule_report(context, in_expectations((Span){1, 1, 0}), "these expectations belong to no model");
    rule_help(context, finding, "name the file after its model, as in `m.pnml.expect` for `m.pnml`, or delete it");
}

const Rule rule_missing_model = {
    .name = "missing-model",
    .summary = "a .expect file stands beside no model",
    .manual = manual,
    .level = LEVEL_ERROR,
    .needs = NEEDS_NOTHING,
    .essential = true,
    .check = check,
};
