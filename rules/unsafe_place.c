#include "rules/rule.h"

#include <inttypes.h>

static const char manual[] =
    "## What it finds\n\n"
    "A place that can hold more than one token, in a net whose arcs all have weight 1 and that starts with at\n"
    "most one token in each place. Places that a source transition feeds, and places with a capacity, are left\n"
    "alone. The rule shows one such place.\n\n"
    "## Why it matters\n\n"
    "In such a net a place usually stands for a condition, and a second token means that two branches ran into\n"
    "it. Circuit synthesis and many analyses need a safe net.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "end_a: a(1) -> done\n"
    "end_b: b(1) -> done\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "end_a: a(1) -> a_done\n"
    "end_b: b(1) -> b_done\n"
    "join: a_done b_done -> done\n"
    "```\n\n"
    "## What to do\n\n"
    "Join the branches with a transition. If the place counts on purpose, write `ignore unsafe-place done` in\n"
    "the .expect file, and the other places are still checked. `not safe` accepts them all, and `safe` makes a\n"
    "second token an error.\n";

static bool applies(const RuleContext *context)
{
    /* Tokens of different colours share a place on purpose. */
    if (context->net->colours)
        return false;
    EACH (place, context->net->places) {
        if (place->initial > 1)
            return false;
    }
    EACH (arc, context->net->arcs) {
        if (arc->weight > 1)
            return false;
    }
    return true;
}

static IndexVec suspect_places(RuleContext *context)
{
    const bool *source_fed = facts_shape(context->facts)->source_fed;
    IndexVec suspects = {0};
    for (Index place = 0; place < context->net->places.count; place++) {
        Element element = place_element(place);
        bool counts_on_purpose = rule_ignores(context, element) || source_fed[place] ||
                                 context->net->places.items[place].capacity > 0 ||
                                 rule_is_accepted_at(context, &rule_unbounded_place, element);
        if (!counts_on_purpose)
            ARENA_PUSH(context->scratch, suspects, place);
    }
    return suspects;
}

/* The facts know a statement by its address and outlive this rule, so it is made in the result's arena. */
static const Statement *never_two_tokens(Arena *arena, IndexVec places)
{
    Formula *any = formula_new(arena, FORMULA_OR);
    EACH (place, places)
        ARENA_PUSH(arena, any->operands, formula_on_place(arena, *place, RELATION_AT_LEAST, 2));
    Statement *statement = ARENA_NEW(arena, Statement, 1);
    *statement = (Statement){.kind = STATEMENT_NEVER, .text = "safe", .formula = any};
    return statement;
}

/* Returns false when the answer shows none of the suspects with two tokens. */
static bool report(RuleContext *context, const Answer *answer, IndexVec suspects)
{
    if (answer->verdict == VERDICT_UNKNOWN)
        rule_cannot_tell(context);
    if (answer->verdict != VERDICT_FAILS)
        return false;
    EACH (place, suspects) {
        Tokens tokens = answer->witness->marking[*place];
        if (tokens < 2)
            continue;
        Element element = place_element(*place);
        Finding *finding = rule_report(context, at_element(context, element), "%s can hold %" PRId64 " tokens",
                                       rule_name(context, element), tokens);
        rule_element(context, finding, element);
        finding->by_example = true;
        finding->explains = FACT_BIT(FACT_SAFE);
        rule_witness(context, finding, answer->witness, NULL);
        rule_help(context, finding, "if places count tokens on purpose, add `not safe` to %s",
                  context->input->expect_path);
        rule_effect_of_failure(context, finding, FACT_SAFE);
        return true;
    }
    return false;
}

static void check(RuleContext *context)
{
    const Answer *safe = facts_fact(context->facts, FACT_SAFE);
    if (safe->verdict == VERDICT_HOLDS)
        return;
    IndexVec suspects = suspect_places(context);
    if (suspects.count == 0 || report(context, safe, suspects) || safe->verdict == VERDICT_UNKNOWN)
        return;
    report(context, facts_statement(context->facts, never_two_tokens(context->arena, suspects)), suspects);
}

const Rule rule_unsafe_place = {
    .name = "unsafe-place",
    .summary = "a place can hold two tokens in a net that looks safe",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_BEHAVIOUR,
    .applies = applies,
    .facts = FACT_BIT(FACT_SAFE),
    .accepted_by = FACT_BIT(FACT_SAFE) | FACT_BIT(FACT_BOUNDED),
    .check = check,
};
