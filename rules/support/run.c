/* One run of all rules on one net. */
#include "base/text.h"
#include "rules/support/ledger.h"

#include <string.h>

typedef enum {
    PLAN_SKIP,
    PLAN_CHECK,
    PLAN_UNDECIDED,
} Plan;

static Plan plan_for(const RuleContext *context, const Rule *rule)
{
    if (!rule_is_on(context, rule) || (rule->needs != NEEDS_NOTHING && !context->net))
        return PLAN_SKIP;
    if (rule->needs != NEEDS_NOTHING && rule->models == (context->net->network ? FOR_NETS : FOR_NETWORKS))
        return PLAN_SKIP;
    if (rule->needs == NEEDS_BASE && !context->input->base)
        return PLAN_SKIP;
    if (rule->applies && !rule->applies(context))
        return PLAN_SKIP;
    if (rule->for_every_valuation && net_is_open(context->net))
        return PLAN_CHECK;
    return rule->needs == NEEDS_BEHAVIOUR && net_hidden_by(context->net) ? PLAN_UNDECIDED : PLAN_CHECK;
}

static void want_questions(const RuleContext *context, const Rule *rule)
{
    for (FactId fact = 0; fact < FACT_COUNT; fact++) {
        if (rule->facts & FACT_BIT(fact))
            facts_want_fact(context->facts, fact);
    }
    if (rule->topics)
        facts_want(context->facts, rule->topics);
    EACH (statement, context->statements) {
        if (rule->statements && statement_asks(statement))
            facts_want_statement(context->facts, statement);
    }
}

/* The note for findings about behaviour, or null when the net is modelled in full. */
static const char *caveat_for(const Net *net, Arena *arena)
{
    size_t count = 0;
    while (net && count < net->unmodelled.count && !net->unmodelled.items[count].is_default)
        count++;
    if (count == 0 || net_hidden_by(net))
        return NULL;
    Text text = {0};
    text_add(&text, "this is about the net without its ");
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            text_add(&text, i + 1 == count ? " and " : ", ");
        text_add(&text, net->unmodelled.items[i].what);
    }
    return text_finish(&text, arena);
}

static void note_defaults(const RuleContext *context, Finding *finding)
{
    NamedValues defaults = context->net ? net_defaults(context->scratch, context->net) : (NamedValues){0};
    if (defaults.list.count > 0 && !finding->is_quantified)
        ARENA_PUSH(context->arena, finding->notes,
                   arena_format(context->arena, "this is with %s", valuation_text(context->scratch, &defaults)));
}

static RuleResult collect(const RuleContext *context)
{
    RuleResult result = {.timed_out = context->ledger->retry && facts_timed_out(context->ledger->retry)};
    const char *caveat = caveat_for(context->net, context->arena);
    for (size_t index = 0; index < rule_count(); index++) {
        const Rule *rule = rule_at(index);
        const RuleRecord *record = &context->ledger->records[index];
        if (record->undecided && !record->ignored && !(rule->accepted_by & context->ledger->denied))
            ARENA_PUSH(context->arena, result.undecided, rule->name);
        EACH (report, record->reports) {
            Finding *finding = &(*report)->finding;
            if ((*report)->accepted)
                continue;
            bool is_about_behaviour = rule->needs == NEEDS_BEHAVIOUR || rule->statements || finding->trace;
            if (caveat && is_about_behaviour)
                ARENA_PUSH(context->arena, finding->notes, caveat);
            if (is_about_behaviour)
                note_defaults(context, finding);
            Findings *list = finding->covered_by ? &result.covered : &result.findings;
            ARENA_PUSH(context->arena, *list, *finding);
        }
    }
    return result;
}

RuleResult rules_run(const RuleInput *input, Arena *arena)
{
    Arena scratch = {0};
    RuleContext context = {
        .input = input, .net = input->net, .facts = input->facts, .arena = arena, .scratch = &scratch};
    if (input->statements && input->net)
        context.statements = *input->statements;
    context.ledger = ledger_open(&context);

    Plan *plans = ARENA_NEW(&scratch, Plan, rule_count());
    for (size_t index = 0; index < rule_count(); index++) {
        plans[index] = plan_for(&context, rule_at(index));
        if (plans[index] == PLAN_CHECK)
            want_questions(&context, rule_at(index));
    }
    for (Index index = 0; index < rule_count(); index++) {
        context.ledger->running = index;
        if (plans[index] == PLAN_UNDECIDED)
            rule_cannot_tell(&context);
        if (plans[index] == PLAN_CHECK)
            rule_at(index)->check(&context);
        ledger_settle(&context);
    }
    RuleResult result = collect(&context);
    if (context.ledger->retry)
        facts_close(context.ledger->retry);
    arena_free(&scratch);
    return result;
}

bool rules_same_cause(const Finding *lost, const Finding *other)
{
    return strcmp(lost->rule, rule_property_lost.name) == 0 && strcmp(other->rule, lost->rule) != 0 &&
           other->level >= lost->level && (lost->explains & ~other->explains) == 0;
}
