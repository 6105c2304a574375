#include "rules/rule.h"

#include <string.h>

static const char manual[] =
    "## What it finds\n\n"
    "A loop of steps that can repeat for ever and leaves more tokens each time. Growth that needs a source\n"
    "transition, one with no input place, is taken to be the arrival of work and is not reported.\n\n"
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

static void check(RuleContext *context)
{
    const Growth *growth = facts_growth(context->facts);
    if (!growth->complete)
        rule_cannot_tell(context);
    EACH (pump, growth->pumps) {
        IndexVec places = {0};
        EACH (place, pump->places) {
            if (!rule_ignores(context, place_element(*place)))
                ARENA_PUSH(context->scratch, places, *place);
        }
        if (places.count > 0)
            report(context, index_list(places), pump->witness);
        else if (pump->places.count > 0)
            rule_accept(report(context, pump->places, pump->witness));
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
};
