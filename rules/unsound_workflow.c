#include "model/firing.h"
#include "rules/support/runs.h"
#include "rules/support/stuck.h"

#include <inttypes.h>

static const char manual[] =
    "## What it finds\n\n"
    "A process model that can reach a marking from which it can no longer end properly. A net counts as a\n"
    "process model when its only token lies in its only source place, and every node lies on a path from there\n"
    "to a sink place. There may be several sinks.\n\n"
    "A proper end is a declared final marking. With none declared, it is a marking with tokens in sink places\n"
    "only, at most one in each.\n\n"
    "## Why it matters\n\n"
    "Some cases never finish, finish twice, or leave work behind. The usual causes are a choice whose branches\n"
    "meet in a join that waits for both, and parallel branches that merge without a join.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "approve: start(1) -> approved\n"
    "reject: start -> rejected\n"
    "close: approved rejected -> end\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "approve: start(1) -> approved\n"
    "reject: start -> rejected\n"
    "pay: approved -> end\n"
    "notify: rejected -> end\n"
    "```\n\n"
    "## What to do\n\n"
    "Follow the steps to where the branches part, and close them the way they were opened: a choice with a\n"
    "place, parallel branches with a transition. If the marking is a proper end, declare it with `final`. `not\n"
    "sound` in the .expect file accepts the workflow as it is.\n";

static bool applies(const RuleContext *context)
{
    return facts_shape(context->facts)->process_start != NO_INDEX;
}

/* The marked places of a marking from which no final one can be reached. */
typedef struct {
    IndexVec inner;
    IndexVec ends;
    Index overfull_end; /* one with more than one token, or NO_INDEX */
} Leftovers;

static Leftovers leftovers_in(const RuleContext *context, const Tokens *marking)
{
    const bool *sinks = facts_shape(context->facts)->sinks;
    Leftovers left = {.overfull_end = NO_INDEX};
    for (Index place = 0; place < context->net->places.count; place++) {
        if (marking[place] == 0)
            continue;
        IndexVec *part = sinks[place] ? &left.ends : &left.inner;
        ARENA_PUSH(context->scratch, *part, place);
        if (sinks[place] && marking[place] > 1 && left.overfull_end == NO_INDEX)
            left.overfull_end = place;
    }
    return left;
}

static Finding *report_ending_twice(RuleContext *context, const Witness *witness, Index end)
{
    Element place = place_element(end);
    Finding *finding = rule_report(context, at_element(context, place),
                                   "the workflow can reach its end %s more than once", rule_name(context, place));
    rule_label(context, finding, "holds %" PRId64 " tokens %s", witness->marking[end], word_when(context, witness));
    rule_element(context, finding, place);
    const char *remedy = "join parallel branches with a transition before they merge";
    if (witness_is_stuck(context->net, witness))
        rule_help(context, finding, "%s; if this is a proper end, %s", remedy,
                  how_to_declare_final(context, witness->marking));
    else
        rule_help(context, finding, "%s", remedy);
    if (no_final_is_reachable(context))
        rule_absorbs(context, finding, &rule_unreachable_final, NULL);
    return finding;
}

static Finding *report_stuck(RuleContext *context, const Witness *witness, const Leftovers *left)
{
    Location start = at_element(context, place_element(facts_shape(context->facts)->process_start));
    IndexList stuck = index_list(left->inner.count > 0 ? left->inner : left->ends);
    Finding *finding = NULL;
    if (left->inner.count == 0) {
        finding = rule_report(context, start, "the workflow can end in a marking that is not final");
        rule_help(context, finding, "if this is a proper end, %s", how_to_declare_final(context, witness->marking));
    } else if (left->ends.count > 0) {
        finding = rule_report(context, start, "the workflow can end with work left behind in %s",
                              rule_place_names(context, stuck));
        rule_help(context, finding, "make every run that puts a token there take it again before the end");
    } else {
        finding = rule_report(context, start, "the workflow can get stuck %s", word_when(context, witness));
        rule_help(context, finding, "%s",
                  witness->steps.count == 0
                      ? "check the arcs of the first steps and their weights"
                      : "look for a choice whose branches meet in a join that waits for more than one");
    }
    rule_places(context, finding, stuck);
    explain_stuck(context, finding, witness, stuck);
    return finding;
}

static Finding *report_endless(RuleContext *context, const Witness *witness, const Leftovers *left)
{
    IndexList marked = index_list(left->inner.count > 0 ? left->inner : left->ends);
    Index shown = marked.count > 0 ? marked.items[0] : facts_shape(context->facts)->process_start;
    Finding *finding = rule_report(context, at_element(context, place_element(shown)),
                                   "%s, the workflow can no longer end properly", word_when(context, witness));
    rule_places(context, finding, marked);
    rule_help(context, finding, "look for a loop that cannot be left from there, or for tokens that nothing takes");
    if (no_final_is_reachable(context)) {
        rule_note(context, finding, "no run reaches a final marking");
        rule_absorbs(context, finding, &rule_unreachable_final, NULL);
    }
    return finding;
}

/* Nothing takes a token from a sink, so the steps after its second token add nothing to the story. */
static const Witness *cut_at_second_end(const RuleContext *context, const Witness *witness)
{
    const bool *sinks = facts_shape(context->facts)->sinks;
    Tokens *marking = net_initial_marking(context->net, context->scratch);
    for (size_t done = 1; done < witness->steps.count; done++) {
        Index step = witness->steps.items[done - 1];
        (void)net_fire(context->net, marking, step);
        ArcList arcs = net_transition_arcs(context->net, step);
        EACH (arc, arcs) {
            if (sinks[arc->place] && marking[arc->place] > 1 && witness->marking[arc->place] > 1)
                return ARENA_COPY(context->scratch, Witness,
                                  (&(Witness){{witness->steps.items, done}, .marking = marking}), 1);
        }
    }
    return witness;
}

static void report_run(RuleContext *context, const Witness *witness)
{
    bool declared = facts_finals(context->facts)->count > 0;
    if (!declared && !witness->colours)
        witness = cut_at_second_end(context, witness);
    Leftovers left = leftovers_in(context, witness->marking);
    bool stuck = witness_is_stuck(context->net, witness);
    Finding *finding = NULL;
    if (left.overfull_end != NO_INDEX && (stuck || !declared))
        finding = report_ending_twice(context, witness, left.overfull_end);
    else
        finding = stuck ? report_stuck(context, witness, &left) : report_endless(context, witness, &left);
    rule_witness(context, finding, witness, !stuck ? "reaches" : left.inner.count > 0 ? "stuck at" : "ends at");
    const Growth *growth = facts_growth(context->facts);
    if (growth->pumps.count > 0)
        rule_note(context, finding, "a loop can also fill %s without limit",
                  rule_place_names(context, growth->pumps.items[0].places));
    finding->by_example = true;
    finding->explains = refuted_by_unsoundness();
    if (rule_is_stated(context, FACT_SOUND, false))
        rule_effect_of(context, finding, &rule_failed_expectation);
}

/* Only what `dead-transition` has not said, as when that rule is off. */
static void report_dead(RuleContext *context, const Answer *answer)
{
    Elements dead = {0};
    EACH (element, answer->elements) {
        if (!rule_accounts_for(context, &rule_dead_transition, *element))
            ARENA_PUSH(context->scratch, dead, *element);
    }
    if (dead.count == 0)
        return;
    Finding *finding = rule_report(context, at_element(context, dead.items[0]), "no case of the workflow can run %s",
                                   word_elements(context->scratch, context->net, dead.items, dead.count));
    EACH (element, dead)
        rule_element(context, finding, *element);
    rule_help(context, finding, "check the arcs that lead there, or delete the steps");
    finding->subject = "dead transitions";
    finding->explains = FACT_BIT(FACT_SOUND);
}

static void check(RuleContext *context)
{
    const Answer *answer = facts_fact(context->facts, FACT_SOUND);
    if (answer->verdict == VERDICT_UNKNOWN)
        rule_cannot_tell(context);
    if (answer->verdict != VERDICT_FAILS)
        return;
    if (answer->witness)
        report_run(context, answer->witness);
    else
        report_dead(context, answer);
}

const Rule rule_unsound_workflow = {
    .name = "unsound-workflow",
    .summary = "a workflow can get stuck, or end with tokens left over",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .applies = applies,
    .facts = FACT_BIT(FACT_SOUND),
    .topics = TOPIC_DEAD_PARTS | TOPIC_UNBOUNDED_PLACES | TOPIC_FINALS,
    .accepted_by = FACT_BIT(FACT_SOUND),
    .check = check,
};
