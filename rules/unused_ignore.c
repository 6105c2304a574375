#include "base/name_map.h"
#include "model/network.h"
#include "rules/support/ledger.h"

static const char manual[] =
    "## What it finds\n\n"
    "An `ignore` statement, or a name in one, that accepts no finding. It is not reported while its rule is off\n"
    "or undecided, nor for the rules that compare with a base.\n\n"
    "## Why it matters\n\n"
    "The fault that it excused is gone. If it came back, the line would hide it.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "```expect\n"
    "ignore dead-transition stop\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy\n"
    "stop: busy -> idle\n"
    "old: legacy -> idle\n"
    "```\n\n"
    "```expect\n"
    "ignore dead-transition old\n"
    "```\n\n"
    "## What to do\n\n"
    "Delete the line, or the name.\n";

static bool can_tell(const Rule *rule, const RuleRecord *record)
{
    return record->level != LEVEL_OFF && !record->undecided && rule->needs != NEEDS_BASE && rule != &rule_unused_ignore;
}

static const char *written_name(const Net *net, Element element)
{
    bool is_level = net->network && element.kind == ELEMENT_PLACE;
    return is_level ? network_automaton_of(net->network, element.index)->node.id : net_node(net, element)->name;
}

/* One name can stand for several transitions or levels, and is needed when any of them is. */
static Elements unused_elements(const RuleContext *context, const RuleRecord *record, const Statement *ignore)
{
    NameMap needed = {0};
    EACH (element, ignore->elements) {
        if (record->name_needed[ledger_node(context, *element)])
            name_map_add(&needed, written_name(context->net, *element), 0);
    }
    Elements unused = {0};
    EACH (element, ignore->elements) {
        if (name_map_find(&needed, written_name(context->net, *element)) == NO_INDEX)
            ARENA_PUSH(context->scratch, unused, *element);
    }
    name_map_free(&needed);
    return unused;
}

static void check_ignore(RuleContext *context, const Statement *ignore, const Rule *rule)
{
    const RuleRecord *record = ledger_record(context, rule);
    if (!can_tell(rule, record))
        return;
    Elements unused = unused_elements(context, record, ignore);
    if (ignore->elements.count > 0 ? unused.count == 0 : record->reports.count > 0)
        return;
    Location location = in_expectations(ignore->at);
    bool whole_line = unused.count == ignore->elements.count;
    Finding *finding = whole_line
                           ? rule_report(context, location, "`%s` hides nothing", ignore->text)
                           : rule_report(context, location, "`%s` finds nothing to hide about %s", rule->name,
                                         word_elements(context->scratch, context->net, unused.items, unused.count));
    finding->subject = rule->name;
    EACH (element, unused)
        rule_element(context, finding, *element);
    rule_help(context, finding, "delete the %s, so that it cannot hide a later fault", whole_line ? "line" : "name");
}

static void check(RuleContext *context)
{
    EACH (statement, context->statements) {
        Index ignored = statement->kind == STATEMENT_IGNORE ? rule_find(statement->rule) : NO_INDEX;
        if (ignored != NO_INDEX)
            check_ignore(context, statement, rule_at(ignored));
    }
}

const Rule rule_unused_ignore = {
    .name = "unused-ignore",
    .summary = "an `ignore` hides nothing",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_NET,
    .models = FOR_ALL_MODELS,
    .check = check,
};
