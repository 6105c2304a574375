#include "rules/support/ledger.h"

static size_t node_count(const RuleContext *context)
{
    return context->net ? context->net->places.count + context->net->transitions.count : 0;
}

size_t ledger_node(const RuleContext *context, Element element)
{
    return element.kind == ELEMENT_PLACE ? element.index : context->net->places.count + element.index;
}

RuleRecord *ledger_record(const RuleContext *context, const Rule *rule)
{
    size_t index = 0;
    while (rule_at(index) != rule)
        index++;
    return &context->ledger->records[index];
}

static RuleRecord *running_record(const RuleContext *context)
{
    return &context->ledger->records[context->ledger->running];
}

static void record_ignore(const RuleContext *context, RuleRecord *record, const Statement *ignore)
{
    if (ignore->elements.count == 0) {
        record->ignored = true;
        return;
    }
    if (!record->named) {
        record->named = ARENA_NEW(context->scratch, bool, node_count(context));
        record->name_needed = ARENA_NEW(context->scratch, bool, node_count(context));
    }
    EACH (element, ignore->elements)
        record->named[ledger_node(context, *element)] = true;
}

Ledger *ledger_open(const RuleContext *context)
{
    Ledger *ledger = ARENA_NEW(context->scratch, Ledger, 1);
    ledger->records = ARENA_NEW(context->scratch, RuleRecord, rule_count());
    const Level *levels = context->input->levels;
    for (size_t index = 0; index < rule_count(); index++)
        ledger->records[index].level = levels ? levels[index] : rule_at(index)->level;
    EACH (statement, context->statements) {
        if (statement->kind == STATEMENT_FACT)
            *(statement->negated ? &ledger->denied : &ledger->stated) |= FACT_BIT(statement->fact);
        Index ignored = statement->kind == STATEMENT_IGNORE ? rule_find(statement->rule) : NO_INDEX;
        if (ignored != NO_INDEX)
            record_ignore(context, &ledger->records[ignored], statement);
    }
    return ledger;
}

bool rule_is_stated(const RuleContext *context, FactId fact, bool negated)
{
    return ((negated ? context->ledger->denied : context->ledger->stated) & FACT_BIT(fact)) != 0;
}

bool rule_is_on(const RuleContext *context, const Rule *rule)
{
    return ledger_record(context, rule)->level != LEVEL_OFF;
}

void rule_cannot_tell(RuleContext *context)
{
    running_record(context)->undecided = true;
}

bool rule_ignores(RuleContext *context, Element element)
{
    RuleRecord *record = running_record(context);
    size_t node = ledger_node(context, element);
    if (!record->named || !record->named[node])
        return false;
    record->name_needed[node] = true;
    return true;
}

void rule_accept(Finding *finding)
{
    report_of(finding)->accepted = true;
}

static void cover(Finding *finding, const char *rule)
{
    if (!finding->covered_by)
        finding->covered_by = rule;
}

void rule_effect_of(RuleContext *context, Finding *finding, const Rule *cause)
{
    const RuleRecord *record = ledger_record(context, cause);
    if (record->standing > 0 && record->level >= finding->level)
        cover(finding, cause->name);
}

void rule_effect_of_failure(RuleContext *context, Finding *finding, FactId fact)
{
    for (size_t index = 0; index < context->ledger->running; index++) {
        if (context->ledger->records[index].explains & FACT_BIT(fact))
            rule_effect_of(context, finding, rule_at(index));
    }
}

FactSet rule_explained(const RuleContext *context)
{
    FactSet explained = 0;
    for (size_t index = 0; index < context->ledger->running; index++) {
        if (context->ledger->records[index].level >= running_record(context)->level)
            explained |= context->ledger->records[index].explains;
    }
    return explained;
}

void rule_follows_from(RuleContext *context, Finding *finding, const Rule *cause)
{
    const RuleRecord *record = ledger_record(context, cause);
    if (record->standing == 0 && record->reports.count > 0)
        rule_accept(finding);
    rule_effect_of(context, finding, cause);
}

static Report *report_about(const RuleContext *context, const Rule *rule, Element element)
{
    const RuleRecord *record = ledger_record(context, rule);
    return record->report_of_node ? record->report_of_node[ledger_node(context, element)] : NULL;
}

void rule_effect_at(RuleContext *context, Finding *finding, const Rule *cause, Element element)
{
    const Report *report = report_about(context, cause, element);
    if (report && !report->accepted)
        rule_effect_of(context, finding, cause);
}

bool rule_is_accepted_at(const RuleContext *context, const Rule *rule, Element element)
{
    const Report *report = report_about(context, rule, element);
    return report && report->accepted;
}

void rule_follows_at(RuleContext *context, Finding *finding, const Rule *cause, Element element)
{
    if (rule_is_accepted_at(context, cause, element))
        rule_accept(finding);
    rule_effect_at(context, finding, cause, element);
}

bool rule_accounts_for(const RuleContext *context, const Rule *cause, Element element)
{
    const Report *report = report_about(context, cause, element);
    return report && (report->accepted || report->finding.level >= running_record(context)->level);
}

void rule_absorbs(RuleContext *context, Finding *finding, const Rule *effect, const Element *element)
{
    Absorbed absorbed = {.rule = effect, .any_element = !element};
    if (element)
        absorbed.element = *element;
    ARENA_PUSH(context->scratch, report_of(finding)->absorbs, absorbed);
}

static void absorb(Report *effect, const Finding *cause)
{
    if (effect && effect->finding.level <= cause->level)
        cover(&effect->finding, cause->rule);
}

static void absorb_effects(const RuleContext *context, const Report *report)
{
    EACH (absorbed, report->absorbs) {
        if (!absorbed->any_element) {
            absorb(report_about(context, absorbed->rule, absorbed->element), &report->finding);
            continue;
        }
        const RuleRecord *record = ledger_record(context, absorbed->rule);
        EACH (effect, record->reports)
            absorb(*effect, &report->finding);
    }
}

static bool is_ignored_by_name(RuleContext *context, const Finding *finding)
{
    size_t named = 0;
    EACH (mention, finding->elements)
        named += rule_ignores(context, mention->element);
    return named > 0 && (finding->by_example || named == finding->elements.count);
}

void ledger_settle(RuleContext *context)
{
    RuleRecord *record = running_record(context);
    bool all_accepted = record->ignored || (rule_at(context->ledger->running)->accepted_by & context->ledger->denied);
    if (record->reports.count > 0)
        record->report_of_node = ARENA_NEW(context->scratch, Report *, node_count(context));
    EACH (entry, record->reports) {
        Report *report = *entry;
        report->accepted |= is_ignored_by_name(context, &report->finding) || all_accepted;
        EACH (mention, report->finding.elements)
            record->report_of_node[ledger_node(context, mention->element)] = report;
        if (report->accepted)
            continue;
        record->standing++;
        record->explains |= report->finding.explains;
        if (!report->finding.covered_by)
            absorb_effects(context, report);
    }
}
