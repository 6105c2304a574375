#include "base/memory.h"
#include "rules/support/change.h"
#include "rules/support/runs.h"

static const char manual[] =
    "## What it finds\n\n"
    "A model that was `safe`, `bounded`, `deadlock-free`, `live`, `reversible` or `sound` in the base, and is\n"
    "proved not to be now. Properties that one run breaks together are one finding. It is left out where\n"
    "another new finding, of the same level or higher, gives the cause.\n\n"
    "## Why it matters\n\n"
    "Nobody writes down all that a model should do. What held until now is the best guess, and losing it is\n"
    "rarely what a change is for.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net-before\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "quit: idle -> gone\n"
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
    "Follow the steps and mend the change. If the loss is meant, say so in the .expect file, as with `not\n"
    "deadlock-free`. That also accepts what follows from it, such as the loss of `live`.\n";

/* The properties that cannot hold, or are lost for the same reason, when this one fails in this way. */
static FactSet lost_along_with(const RuleContext *context, FactId fact, const Answer *answer)
{
    FactSet along = FACT_BIT(fact);
    if (fact == FACT_BOUNDED)
        return along | FACT_BIT(FACT_SAFE);
    if (fact == FACT_DEADLOCK_FREE)
        along |= FACT_BIT(FACT_LIVE) | FACT_BIT(FACT_REVERSIBLE);
    /* What could fire from the start and now never can again shows that the start is lost too. */
    if (fact == FACT_LIVE && answer->witness && answer->witness->steps.count > 0)
        along |= FACT_BIT(FACT_REVERSIBLE);
    return fact == FACT_SAFE ? along : along | (refuted_by(context, answer->witness) & ~FACT_BIT(FACT_SAFE));
}

static void report(RuleContext *context, FactId fact, const Answer *answer, FactSet lost)
{
    Location location =
        answer->elements.count > 0 ? at_element(context, answer->elements.items[0]) : in_model(context->net->node.at);
    const char *name = fact_info(fact)->name;
    Finding *finding = rule_report(context, location, "the net is no longer `%s`: %s", name, answer->why);
    if (lost != FACT_BIT(fact))
        rule_note(context, finding, "with that it is also no longer %s",
                  word_facts(context->scratch, lost & ~FACT_BIT(fact), "or"));
    EACH (element, answer->elements)
        rule_element(context, finding, *element);
    finding->by_example = true;
    finding->subject = name;
    finding->explains = FACT_BIT(fact);
    show_counterexample(context, finding, fact, answer);
    rule_help(context, finding, "if this is meant, add `not %s` to %s", name, context->input->expect_path);
    rule_effect_of(context, finding, &rule_mangled_model);
}

static void check(RuleContext *context)
{
    static const FactId causes_first[] = {FACT_BOUNDED, FACT_DEADLOCK_FREE, FACT_SOUND,
                                          FACT_LIVE,    FACT_REVERSIBLE,    FACT_SAFE};
    FactSet left = properties_now(context, VERDICT_FAILS);
    for (size_t i = 0; i < COUNT_OF(causes_first) && left; i++) {
        FactId fact = causes_first[i];
        bool accepted = rule_is_stated(context, fact, true) && held_in_base(context, fact);
        if (!accepted && !(left & FACT_BIT(fact)))
            continue;
        const Answer *answer = accepted ? facts_fact(context->facts, fact) : property_answer(context, fact);
        if (answer->verdict != VERDICT_FAILS)
            continue;
        FactSet lost = left & lost_along_with(context, fact, answer);
        left &= ~lost;
        if (!accepted)
            report(context, fact, answer, lost);
    }
}

const Rule rule_property_lost = {
    .name = "property-lost",
    .summary = "a change breaks a property that the model had",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BASE,
    .applies = runs_may_differ,
    .facts = GUARDED_PROPERTIES,
    .check = check,
};
