#include "rules/support/change.h"

#include "base/bits.h"
#include "base/text.h"
#include "rules/support/ledger.h"

enum {
    RETRY_FACTOR = 4,
};

static void want_all(Facts *facts, FactSet wanted)
{
    for (FactSet rest = wanted; rest; rest &= rest - 1)
        facts_want_fact(facts, first_fact(rest));
}

FactId first_fact(FactSet facts)
{
    return (FactId)bits_lowest(facts);
}

void rules_want_properties(Facts *facts)
{
    want_all(facts, GUARDED_PROPERTIES);
}

bool runs_may_differ(const RuleContext *context)
{
    return !context->input->base->same_runs;
}

bool held_in_base(const RuleContext *context, FactId fact)
{
    const RuleBase *base = context->input->base;
    if (base->facts)
        return facts_fact(base->facts, fact)->verdict == VERDICT_HOLDS;
    return base->recorded && (base->recorded->held & FACT_BIT(fact));
}

static bool is_in_doubt(const RuleContext *context, FactId fact)
{
    return !rule_is_stated(context, fact, true) && facts_fact(context->facts, fact)->verdict != VERDICT_HOLDS &&
           held_in_base(context, fact);
}

bool bounds_are_lost(const RuleContext *context)
{
    return is_in_doubt(context, FACT_BOUNDED) && facts_fact(context->facts, FACT_BOUNDED)->verdict == VERDICT_FAILS;
}

static Facts *open_retry(const RuleContext *context)
{
    FactsOptions options = context->input->options ? *context->input->options : (FactsOptions){0};
    uint32_t effort = options.effort > 0 ? options.effort : 1;
    options.effort = effort < EFFORT_MAX / RETRY_FACTOR ? effort * RETRY_FACTOR : effort;
    options.ticks *= RETRY_FACTOR;
    options.statements = context->input->statements;
    Facts *retry = facts_open(context->net, &options);
    for (FactSet rest = GUARDED_PROPERTIES; rest; rest &= rest - 1) {
        FactId fact = first_fact(rest);
        if (is_in_doubt(context, fact) && facts_fact(context->facts, fact)->verdict == VERDICT_UNKNOWN)
            facts_want_fact(retry, fact);
    }
    return retry;
}

const Answer *property_answer(RuleContext *context, FactId fact)
{
    const Answer *answer = facts_fact(context->facts, fact);
    /* More effort seldom gets to the end of infinitely many markings, and the change is at fault already. */
    if (answer->verdict != VERDICT_UNKNOWN || answer->timed_out || bounds_are_lost(context))
        return answer;
    if (!context->ledger->retry)
        context->ledger->retry = open_retry(context);
    return facts_fact(context->ledger->retry, fact);
}

FactSet properties_now(RuleContext *context, Verdict verdict)
{
    FactSet found = 0;
    for (FactSet rest = GUARDED_PROPERTIES; rest; rest &= rest - 1) {
        FactId fact = first_fact(rest);
        if (is_in_doubt(context, fact) && property_answer(context, fact)->verdict == verdict)
            found |= FACT_BIT(fact);
    }
    return found;
}

const char *word_facts(Arena *arena, FactSet facts, const char *last)
{
    Text text = {0};
    for (FactSet rest = facts; rest; rest &= rest - 1) {
        if (rest != facts && (rest & (rest - 1)))
            text_add(&text, ", ");
        else if (rest != facts)
            text_format(&text, " %s ", last);
        text_format(&text, "`%s`", fact_info(first_fact(rest))->name);
    }
    return text_finish(&text, arena);
}
