#include "model/firing.h"
#include "rules/rule.h"

#include <string.h>

static const char manual[] =
    "## What it finds\n\n"
    "A loop of steps that can repeat for ever and leaves more tokens each time. Growth that needs a source\n"
    "transition, one with no input place, is taken to be the arrival of work and is not reported. Places\n"
    "that fill up with the tokens of one that grows belong to its finding.\n\n"
    "Where the file also has time or data guards, these may well stop the loop, so a warning becomes a note.\n\n"
    "## Why it matters\n\n"
    "The net has infinitely many markings, which most tools cannot analyse. In the system it is a queue that\n"
    "overflows, or a resource that is given back more often than it is taken.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "make: idle(1) -> made\n"
    "put: made -> idle buffer\n"
    "get: buffer ->\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "make: idle(1) -> made\n"
    "put: made free(3) -> idle buffer\n"
    "get: buffer -> free\n"
    "```\n\n"
    "## What to do\n\n"
    "Take the tokens out again within the loop, or limit the place with a second one that counts the free\n"
    "slots. For a counter, write `ignore unbounded-place buffer` in the .expect file. `not bounded` accepts all\n"
    "such places.\n";

enum {
    MOST_FURTHER_LOOPS = 16,
};

/* Timed nets commonly bound a buffer by the pace of its producer, and data nets by a guard on a counter. */
static bool may_be_held_back(const Net *net)
{
    EACH (feature, net->unmodelled) {
        if (strstr(feature->what, "time") || strstr(feature->what, "guard"))
            return true;
    }
    return false;
}

static Finding *report(RuleContext *context, IndexList places, const Witness *witness)
{
    Element first = place_element(places.items[0]);
    Finding *finding = rule_report(context, at_element(context, first), "%s can fill up without limit",
                                   rule_place_names(context, places));
    if (finding->level == LEVEL_WARNING && may_be_held_back(context->net))
        finding->level = LEVEL_NOTE;
    rule_places(context, finding, places);
    rule_label(context, finding, "gains tokens in each round of a loop of %zu step%s", witness->loop_length,
               word_plural(witness->loop_length));
    rule_witness(context, finding, witness, NULL);
    rule_help(context, finding, "take the tokens out within the loop, or limit them; if %s is meant to grow, %s",
              rule_name(context, first), rule_how_to_ignore(context, &first));
    finding->explains = FACT_BIT(FACT_BOUNDED) | FACT_BIT(FACT_SAFE);
    rule_effect_of_failure(context, finding, FACT_BOUNDED);
    return finding;
}

static const Answer *ask_bound(Facts *facts, Arena *arena, IndexList places)
{
    Statement *bound = ARENA_NEW(arena, Statement, 1);
    *bound = (Statement){.kind = STATEMENT_BOUND, .text = "bound"};
    EACH (place, places)
        ARENA_PUSH(arena, bound->sum, (Term){*place, 1});
    return facts_statement(facts, bound);
}

static bool is_unbounded(Facts *facts, Arena *arena, Element place)
{
    const Answer *answer = ask_bound(facts, arena, (IndexList){&place.index, 1});
    return answer->verdict == VERDICT_HOLDS && answer->unbounded;
}

typedef struct {
    RuleContext *context;
    bool *named;        /* for each place: it is known to grow */
    Finding **shown_in; /* for each such place: its finding, or null when the user has accepted it */
    bool any_shown;
} Survey;

/* A place that is known to grow and that the loop takes from, or NO_INDEX. */
static Index find_feeder(const Survey *survey, const Witness *witness)
{
    for (size_t i = witness->steps.count - witness->loop_length; i < witness->steps.count; i++) {
        ArcList arcs = net_transition_arcs(survey->context->net, witness->steps.items[i]);
        EACH (arc, arcs) {
            if (arc->kind == ARC_INPUT && survey->named[arc->place])
                return arc->place;
        }
    }
    return NO_INDEX;
}

static void add_pump(Survey *survey, Pump pump)
{
    RuleContext *context = survey->context;
    Index feeder = find_feeder(survey, pump.witness);
    IndexVec places = {0};
    EACH (place, pump.places) {
        survey->named[*place] = true;
        if (!rule_ignores(context, place_element(*place)))
            ARENA_PUSH(context->scratch, places, *place);
    }
    Finding *finding = feeder == NO_INDEX ? NULL : survey->shown_in[feeder];
    if (places.count == 0 || (feeder != NO_INDEX && !finding)) {
        rule_accept(report(context, pump.places, pump.witness));
        return;
    }
    if (finding) {
        rule_places(context, finding, index_list(places));
        rule_note(context, finding, "so can %s, behind it", rule_place_names(context, index_list(places)));
    } else {
        finding = report(context, index_list(places), pump.witness);
    }
    EACH (place, places)
        survey->shown_in[*place] = finding;
    survey->any_shown = true;
}

/* Asks whether the other places have a bound together. Returns false when there is no more to learn. */
static bool add_next_pump(Survey *survey)
{
    RuleContext *context = survey->context;
    IndexVec rest = {0};
    for (Index place = 0; place < context->net->places.count; place++) {
        if (!survey->named[place] && !facts_shape(context->facts)->source_fed[place])
            ARENA_PUSH(context->scratch, rest, place);
    }
    /* The facts know a statement by its address and outlive this rule, so it is made in the result's arena. */
    const Answer *answer = rest.count > 0 ? ask_bound(context->facts, context->arena, index_list(rest)) : NULL;
    if (!answer || (answer->verdict == VERDICT_HOLDS && !answer->unbounded))
        return false;
    const Witness *witness = answer->witness;
    if (!witness || witness->loop_length == 0) {
        if (!survey->any_shown)
            rule_cannot_tell(context);
        return false;
    }
    Tokens *before = net_initial_marking(context->net, context->scratch);
    (void)net_replay(context->net, before,
                     (IndexList){witness->steps.items, witness->steps.count - witness->loop_length});
    IndexVec growing = {0};
    EACH (place, rest) {
        if (witness->marking[*place] > before[*place])
            ARENA_PUSH(context->scratch, growing, *place);
    }
    if (growing.count > 0)
        add_pump(survey, (Pump){index_list(growing), witness});
    return growing.count > 0;
}

static void check(RuleContext *context)
{
    const Growth *growth = facts_growth(context->facts);
    if (!growth->complete)
        rule_cannot_tell(context);
    size_t count = context->net->places.count;
    Survey survey = {context, ARENA_NEW(context->scratch, bool, count), ARENA_NEW(context->scratch, Finding *, count),
                     false};
    EACH (pump, growth->pumps)
        add_pump(&survey, *pump);
    /* One loop must not hide another, unless all growth is accepted or has its cause in an earlier finding. */
    if (growth->pumps.count == 0 || rule_is_stated(context, FACT_BOUNDED, true) ||
        (rule_explained(context) & FACT_BIT(FACT_BOUNDED)))
        return;
    for (size_t round = 0; add_next_pump(&survey); round++) {
        if (round == MOST_FURTHER_LOOPS) {
            if (!survey.any_shown)
                rule_cannot_tell(context);
            return;
        }
    }
}

const Rule rule_unbounded_place = {
    .name = "unbounded-place",
    .summary = "a place can fill up without limit",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .topics = TOPIC_UNBOUNDED_PLACES,
    .accepted_by = FACT_BIT(FACT_BOUNDED),
    .check = check,
    .names_some = true,
    .is_at_fault = is_unbounded,
};
