/* How a rule puts a finding together. */
#include "formats/statements.h"
#include "rules/support/ledger.h"

/* Sets `text` from the enclosing function's `format` and the arguments after it. */
#define FORMAT_INTO(text, context)                                                                                     \
    do {                                                                                                               \
        va_list arguments;                                                                                             \
        va_start(arguments, format);                                                                                   \
        (text) = arena_vformat((context)->arena, format, arguments);                                                   \
        va_end(arguments);                                                                                             \
    } while (0)

Finding *rule_report(RuleContext *context, Location location, const char *format, ...)
{
    RuleRecord *record = &context->ledger->records[context->ledger->running];
    Report *report = ARENA_NEW(context->scratch, Report, 1);
    ARENA_PUSH(context->scratch, record->reports, report);
    Finding *finding = &report->finding;
    finding->rule = rule_at(context->ledger->running)->name;
    finding->level = record->level;
    finding->location = location;
    FORMAT_INTO(finding->message, context);
    return finding;
}

Finding *rule_report_problem(RuleContext *context, FileRole file, const Problem *problem)
{
    Finding *finding = rule_report(context, (Location){.file = file, .at = problem->at}, "%s", problem->message);
    if (problem->subject)
        finding->subject = arena_text(context->arena, problem->subject);
    if (problem->help)
        rule_help(context, finding, "%s", problem->help);
    if (problem->related.line > 0)
        rule_related(context, finding, (Location){.file = file, .at = problem->related}, "%s",
                     problem->related_label ? problem->related_label : "see also here");
    return finding;
}

void rule_label(RuleContext *context, Finding *finding, const char *format, ...)
{
    FORMAT_INTO(finding->location.label, context);
}

void rule_note(RuleContext *context, Finding *finding, const char *format, ...)
{
    const char *note = NULL;
    FORMAT_INTO(note, context);
    ARENA_PUSH(context->arena, finding->notes, note);
}

void rule_help(RuleContext *context, Finding *finding, const char *format, ...)
{
    FORMAT_INTO(finding->help, context);
}

void rule_related(RuleContext *context, Finding *finding, Location location, const char *format, ...)
{
    FORMAT_INTO(location.label, context);
    ARENA_PUSH(context->arena, finding->related, location);
}

void rule_element(RuleContext *context, Finding *finding, Element element)
{
    finding_add_element(finding, context->arena, context->net, element);
}

void rule_places(RuleContext *context, Finding *finding, IndexList places)
{
    EACH (place, places)
        rule_element(context, finding, place_element(*place));
}

void rule_transitions(RuleContext *context, Finding *finding, IndexList transitions)
{
    EACH (transition, transitions)
        rule_element(context, finding, transition_element(*transition));
}

void rule_witness(RuleContext *context, Finding *finding, const Witness *witness, const char *marking_label)
{
    if (!witness)
        return;
    finding->trace = trace_of(context->arena, context->net, witness);
    finding->marking_label = marking_label;
}

const char *rule_name(const RuleContext *context, Element element)
{
    return word_element(context->scratch, context->net, element);
}

const char *rule_place_names(const RuleContext *context, IndexList places)
{
    return word_places(context->scratch, context->net, places);
}

const char *rule_transition_names(const RuleContext *context, IndexList transitions)
{
    return word_transitions(context->scratch, context->net, transitions);
}

enum {
    MOST_SPELLINGS = 64,
};

/* Making sure that a display name is unique looks at the whole net, so a flood of findings falls back on ids. */
const char *rule_spelling(RuleContext *context, Element element)
{
    if (context->ledger->spellings++ < MOST_SPELLINGS)
        return statement_name(context->scratch, context->net, element);
    return statement_quote(context->scratch, net_node(context->net, element)->id);
}

const char *rule_how_to_ignore(RuleContext *context, const Element *element)
{
    return arena_format(context->scratch, "add `ignore %s%s%s` to %s", rule_at(context->ledger->running)->name,
                        element ? " " : "", element ? rule_spelling(context, *element) : "",
                        context->input->expect_path);
}
