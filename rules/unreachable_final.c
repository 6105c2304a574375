#include "rules/support/runs.h"

#include <inttypes.h>

static const char manual[] =
    "## What it finds\n\n"
    "A final marking, from the model or from a `final` statement, that no run reaches. A final marking is\n"
    "exact: the places that it does not name are empty.\n\n"
    "## Why it matters\n\n"
    "Either the net cannot end as it should, or the declaration is out of date. Conformance checkers align logs\n"
    "against this marking and fail without it.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "split: start(1) -> done logged\n"
    "final done\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "split: start(1) -> done logged\n"
    "final done logged\n"
    "```\n\n"
    "## What to do\n\n"
    "Compare the marking with where the net does end, and correct the one that is wrong.\n";

static bool applies(const RuleContext *context)
{
    return facts_finals(context->facts)->count > 0;
}

static void report(RuleContext *context, size_t index, bool none_reachable)
{
    const SparseMarking *final = &facts_finals(context->facts)->items[index];
    Location location = index < context->net->finals.count ? in_model(final->at) : in_expectations(final->at);
    Finding *finding =
        rule_report(context, location, "no run reaches the final marking with %s", word_marking(context, final));
    rule_note(context, finding, "%s", facts_final_reachable(context->facts, index)->why);
    rule_help(context, finding, "correct the net or the marking, which must name every place that keeps a token");
    rule_follows_from(context, finding, &rule_no_initial_marking);
    uint64_t tokens = 0;
    EACH (held, final->places) {
        Element place = place_element(held->place);
        tokens += (uint64_t)held->tokens;
        rule_element(context, finding, place);
        rule_effect_at(context, finding, &rule_dead_transition, place);
        rule_effect_at(context, finding, &rule_dead_place, place);
    }
    finding->subject = arena_format(context->arena, "%" PRIu64 " in all", tokens);
    if (!none_reachable)
        return;
    finding->explains = FACT_BIT(FACT_SOUND);
    if (rule_is_stated(context, FACT_SOUND, true))
        rule_accept(finding);
    if (rule_is_stated(context, FACT_SOUND, false))
        rule_effect_of(context, finding, &rule_failed_expectation);
    if (index == 0)
        rule_witness(context, finding, facts_never_stuck(context->facts)->witness, "ends instead at");
}

static void check(RuleContext *context)
{
    bool none_reachable = no_final_is_reachable(context);
    for (size_t index = 0; index < facts_finals(context->facts)->count; index++) {
        Verdict verdict = facts_final_reachable(context->facts, index)->verdict;
        if (verdict == VERDICT_UNKNOWN)
            rule_cannot_tell(context);
        if (verdict == VERDICT_FAILS)
            report(context, index, none_reachable);
    }
}

const Rule rule_unreachable_final = {
    .name = "unreachable-final",
    .summary = "a declared final marking cannot be reached",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .applies = applies,
    .topics = TOPIC_FINALS | TOPIC_STUCK,
    .check = check,
};
