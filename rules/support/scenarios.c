#include "rules/support/scenarios.h"

#include "analysis/scenario/report.h"
#include "base/escape.h"
#include "rules/support/statement_key.h"

#include <inttypes.h>

enum {
    LONGEST_STATEMENT = 70,
    MOST_GROUPS = 10,
};

static void point_at_place(RuleContext *context, Finding *finding, const ScenarioReport *report)
{
    if (report->place == NO_INDEX)
        return;
    Element place = place_element(report->place);
    bool lacks = !report->blockage || report->blockage->obstacle.kind == OBSTACLE_TOKENS;
    rule_related(context, finding, at_element(context, place), "%s %s", rule_name(context, place),
                 lacks && report->blockage ? "lacks the tokens" : "stands in the way");
}

static void advise(RuleContext *context, Finding *finding, const ScenarioReport *report)
{
    const Blockage *blockage = report->blockage;
    if (!blockage || blockage->obstacle.kind != OBSTACLE_TOKENS)
        return;
    const char *place = rule_name(context, place_element(report->place));
    if (blockage->provider != NO_INDEX)
        rule_help(context, finding, "the model orders them through %s: take that out, or order them in the scenario",
                  place);
    else if (blockage->stuck.count > 1)
        rule_help(context, finding, "they compete for %s: give it more tokens, or order them in the scenario", place);
    else
        rule_help(context, finding, "check the arcs and the tokens of %s, or change the scenario", place);
}

static void report_allows(RuleContext *context, const Statement *statement, const Answer *answer, const char *text)
{
    const ScenarioReport *report = answer->scenario;
    const char *round = "";
    if (report->has_round && report->round > 0)
        round = arena_format(context->scratch, " at round %" PRIu64, report->round);
    Finding *finding =
        rule_report(context, in_expectations(statement->at), "`%s` fails%s: %s", text, round, report->cause);
    identify_by_statement(context, finding, statement);
    Span event = report->blockage ? report->run->events.items[report->blockage->last].at : (Span){0};
    if (event.line > 0 && event.line != statement->at.line)
        rule_related(context, finding, in_expectations(event), "this event cannot happen");
    point_at_place(context, finding, report);
    rule_witness(context, finding, answer->witness, "reaches");
    advise(context, finding, report);
}

/* The activities at which traces leave the model are the finding's elements, so a further one makes it new. */
static void report_log(RuleContext *context, const Statement *statement, const Answer *answer, const char *text)
{
    const LogFit *fit = answer->scenario->log;
    const EventLog *log = statement->scenario->log;
    Finding *finding =
        rule_report(context, in_expectations(statement->at), "`%s` fails: %s", text, answer->scenario->cause);
    finding->subject = arena_format(context->arena, "allows log %s", log->path);
    bool *is_named = ARENA_NEW(context->scratch, bool, statement->scenario->actions.count);
    size_t unlisted = 0;
    EACH (misfit, fit->misfits) {
        if (!is_named[misfit->action])
            rule_transitions(context, finding,
                             index_list(statement->scenario->actions.items[misfit->action].transitions));
        is_named[misfit->action] = true;
        if (misfit - fit->misfits.items < MOST_GROUPS)
            rule_note(context, finding, "%s", word_misfit(context->scratch, log, misfit));
        else
            unlisted += misfit->trace_count;
    }
    if (unlisted > 0)
        rule_note(context, finding, "%zu more trace%s in %zu more group%s: `petrilint query --format json` lists all",
                  unlisted, word_plural(unlisted), fit->misfits.count - MOST_GROUPS,
                  word_plural(fit->misfits.count - MOST_GROUPS));
    point_at_place(context, finding, answer->scenario);
    rule_witness(context, finding, answer->witness, "reaches");
}

static void report_forbids(RuleContext *context, const Statement *statement, const Answer *answer, const char *text)
{
    Finding *finding = rule_report(context, in_expectations(statement->at), "`%s` fails: %s", text, answer->why);
    identify_by_statement(context, finding, statement);
    rule_witness(context, finding, answer->witness, "reaches");
}

void report_scenario(RuleContext *context, const Statement *statement, const Answer *answer)
{
    const char *text = shortened(context->scratch, statement->text, LONGEST_STATEMENT);
    if (statement->kind == STATEMENT_FORBIDS)
        report_forbids(context, statement, answer, text);
    else if (answer->scenario->log)
        report_log(context, statement, answer, text);
    else
        report_allows(context, statement, answer, text);
}
