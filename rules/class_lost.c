#include "rules/support/change.h"

#include <string.h>

static const char manual[] =
    "## What it finds\n\n"
    "Classes, such as `free-choice` or `workflow`, that the net was in before the change and is not in now.\n"
    "There is one finding for the net.\n\n"
    "## Why it matters\n\n"
    "Many tools and theorems work on one class only. A net that leaves it may become slow to analyse, or be\n"
    "refused.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net-before\n"
    "a: p(1) -> q\n"
    "b: p -> q\n"
    "c: q -> p\n"
    "```\n\n"
    "```net\n"
    "a: p(1) -> q\n"
    "b: p r(1) -> q\n"
    "c: q -> p\n"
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
    "Nothing, if the class does not matter to you. If it does, state it in the .expect file, and leaving it\n"
    "becomes an error.\n";

enum {
    MOST_REASONS = 2,
};

static FactSet lost_classes(const RuleContext *context)
{
    FactSet explained = rule_explained(context);
    FactSet lost = 0;
    for (FactId fact = 0; fact < FACT_COUNT; fact++) {
        if (fact_info(fact)->group == GROUP_BEHAVIOUR || (explained & FACT_BIT(fact)) ||
            rule_is_stated(context, fact, true))
            continue;
        if (facts_fact(context->facts, fact)->verdict == VERDICT_FAILS && held_in_base(context, fact))
            lost |= FACT_BIT(fact);
    }
    return lost;
}

static void check(RuleContext *context)
{
    FactSet lost = lost_classes(context);
    if (!lost)
        return;
    const char *names = word_facts(context->arena, lost, "or");
    const Answer *first = facts_fact(context->facts, first_fact(lost));
    Location location =
        first->elements.count > 0 ? at_element(context, first->elements.items[0]) : in_model(context->net->node.at);
    Finding *finding = rule_report(context, location, "the net is no longer %s", names);
    finding->subject = names;
    finding->by_example = true;
    EACH (element, first->elements)
        rule_element(context, finding, *element);
    for (FactSet rest = lost; rest && finding->notes.count < MOST_REASONS; rest &= rest - 1) {
        const char *why = facts_fact(context->facts, first_fact(rest))->why;
        if (rest == lost || strcmp(why, first->why) != 0)
            rule_note(context, finding, "%s: %s", fact_info(first_fact(rest))->name, why);
    }
    rule_effect_of(context, finding, &rule_mangled_model);
}

const Rule rule_class_lost = {
    .name = "class-lost",
    .summary = "a change takes the net out of a structural class",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_BASE,
    .check = check,
};
