#include "rules/support/scenarios.h"

#include "analysis/scenario/report.h"
#include "analysis/scenario/synthesis/repair.h"
#include "base/escape.h"
#include "base/text.h"
#include "formats/statements.h"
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

static void add_arcs(Text *text, RuleContext *context, RepairArcs arcs, const char *direction)
{
    text_format(text, "%s %s ", arcs.count > 1 ? "arcs" : "an arc", direction);
    EACH (arc, arcs) {
        const Node *node = &context->net->transitions.items[arc->transition].node;
        if (arc > arcs.items)
            text_add(text, arc == &VEC_LAST(arcs) ? " and " : ", ");
        text_format(text, "`%s`", node->name);
        if (strcmp(rule_spelling(context, transition_element(arc->transition)),
                   statement_quote(context->scratch, node->name)) != 0)
            text_format(text, " (id `%s`)", node->id);
        if (arc->weight > 1)
            text_format(text, " (weight %" PRId64 ")", arc->weight);
    }
}

static void suggest_repair(RuleContext *context, Finding *finding, const Statement *statement)
{
    const Repair *repair = facts_repair(context->facts, statement);
    if (repair->is_ruled_out)
        rule_help(context, finding,
                  "no place on these labels can stop it and keep every `allows`: check that the statements agree");
    if (!repair->net)
        return;
    Text text = {0};
    if (repair->initial == 0)
        text_add(&text, "add a place with no tokens");
    else
        text_format(&text, "add a place with %" PRId64 " token%s", repair->initial,
                    word_plural((uint64_t)repair->initial));
    if (repair->from.count > 0) {
        text_add(&text, ", ");
        add_arcs(&text, context, repair->from, "from");
    }
    text_add(&text, repair->from.count > 0 ? ", and " : " and ");
    add_arcs(&text, context, repair->to, "to");
    if (repair->unguarded == NO_INDEX)
        text_add(&text, ": that stops it, and no run of any `allows`");
    else
        text_format(&text, ": that stops it, but no `allows` says when %s has to be possible",
                    rule_name(context, transition_element(repair->unguarded)));
    rule_help(context, finding, "%s", text_string(&text));
    text_free(&text);
}

static void report_forbids(RuleContext *context, const Statement *statement, const Answer *answer, const char *text)
{
    Finding *finding = rule_report(context, in_expectations(statement->at), "`%s` fails: %s", text, answer->why);
    identify_by_statement(context, finding, statement);
    rule_witness(context, finding, answer->witness, "reaches");
    if (answer->scenario->run->events.count > 0)
        suggest_repair(context, finding, statement);
    else
        rule_help(context, finding, "put an event outside the `*` or `?`, as in `a; a*`");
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
