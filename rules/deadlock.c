#include "rules/support/runs.h"
#include "rules/support/stuck.h"

static const char manual[] =
    "## What it finds\n\n"
    "A reachable marking that enables nothing and is no intended end. Where final markings are declared, any\n"
    "other deadlock is reported. With none declared, a deadlock is reported only when a token is stuck in a\n"
    "cyclic part of the net that has no way out, since such a part was drawn to run for ever.\n\n"
    "## Why it matters\n\n"
    "The system stops and cannot recover. The usual cause is two parties that each hold what the other waits\n"
    "for.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "a1: idle_a(1) x(1) -> has_x\n"
    "a2: has_x y(1) -> idle_a x y\n"
    "b1: idle_b(1) y -> has_y\n"
    "b2: has_y x -> idle_b x y\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "a1: idle_a(1) x(1) -> a_has_x\n"
    "a2: a_has_x -> idle_a x\n"
    "b1: idle_b(1) x -> b_has_x\n"
    "b2: b_has_x -> idle_b x\n"
    "```\n\n"
    "## What to do\n\n"
    "Follow the steps and see what the stuck tokens wait for. Taking shared resources in one order, or all at\n"
    "once, removes a circular wait. If the marking is an intended end, declare it with `final` in the .expect\n"
    "file: other deadlocks are then still found. `not deadlock-free` accepts all deadlocks of a net with no\n"
    "final marking, and `not sound` those of a net with one.\n";

static void check(RuleContext *context)
{
    const Answer *answer = facts_never_stuck(context->facts);
    if (answer->verdict == VERDICT_UNKNOWN)
        rule_cannot_tell(context);
    if (answer->verdict != VERDICT_FAILS)
        return;
    const Witness *witness = answer->witness;
    bool declared = facts_finals(context->facts)->count > 0;
    Finding *finding = rule_report(context, in_model(context->net->node.at), "the net %s stuck %s%s",
                                   witness->steps.count > 0 ? "can get" : "is", word_when(context, witness),
                                   declared ? ", away from its final marking" : "");
    IndexVec stuck = {0};
    EACH (element, answer->elements)
        ARENA_PUSH(context->scratch, stuck, element->index);
    rule_places(context, finding, index_list(stuck));
    finding->by_example = true;
    finding->explains =
        FACT_BIT(FACT_DEADLOCK_FREE) | FACT_BIT(FACT_LIVE) | FACT_BIT(FACT_REVERSIBLE) | FACT_BIT(FACT_SOUND);
    rule_witness(context, finding, witness, "stuck at");
    rule_help(context, finding, "if this is an intended end, %s", how_to_declare_final(context, witness->marking));

    rule_follows_from(context, finding, &rule_no_initial_marking);
    rule_effect_of_failure(context, finding, FACT_DEADLOCK_FREE);
    explain_stuck(context, finding, witness, index_list(stuck));
    /* Each of these is true of many good nets of the other kind, where it would hide real faults. */
    if (rule_is_stated(context, declared ? FACT_SOUND : FACT_DEADLOCK_FREE, true))
        rule_accept(finding);
}

const Rule rule_deadlock = {
    .name = "deadlock",
    .summary = "the net can get stuck where it is not meant to end",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .topics = TOPIC_STUCK | TOPIC_DEAD_PARTS | TOPIC_FINALS,
    .check = check,
};
