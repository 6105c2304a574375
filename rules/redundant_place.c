#include "rules/support/applies.h"

static const char manual[] =
    "## What it finds\n\n"
    "Places that transitions take from, but that are never the reason why one cannot fire. There is one finding\n"
    "for the net. The rule knows three kinds:\n\n"
    "- a place with the same arcs as another, and no fewer tokens;\n"
    "- a place between two transitions that a short chain of other places already orders;\n"
    "- a place that always gets back what is taken from it, and starts with enough.\n\n"
    "Nets with time, guards or other features that are not modelled are left alone.\n\n"
    "## Why it matters\n\n"
    "The place looks like a condition and is none. Deleting it leaves the same firing sequences and a smaller\n"
    "net. If it should restrict something, it has too many tokens or lacks an arc.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) -> busy working\n"
    "stop: busy working -> idle\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) -> left right\n"
    "work: left -> left_done\n"
    "rest: right -> right_done\n"
    "stop: left_done right_done -> idle\n"
    "```\n\n"
    "## What to do\n\n"
    "Delete the place, or correct its tokens. To keep it for the reader, write `ignore redundant-place working`\n"
    "in the .expect file.\n";

enum {
    MOST_REASONS = 3,
};

static bool is_accounted_for(const RuleContext *context, Index place)
{
    Element element = place_element(place);
    return rule_accounts_for(context, &rule_dead_place, element) ||
           rule_accounts_for(context, &rule_dead_transition, element) ||
           rule_accounts_for(context, &rule_constant_place, element) ||
           rule_accounts_for(context, &rule_unbounded_place, element);
}

static void note_reason(RuleContext *context, Finding *finding, const RedundantPlace *redundant)
{
    const char *name = rule_name(context, place_element(redundant->place));
    const char *others = rule_place_names(context, index_list(redundant->implied_by));
    if (redundant->kind == REDUNDANT_TWIN)
        rule_note(context, finding, "%s has the same arcs as %s, and no fewer tokens", name, others);
    else if (redundant->kind == REDUNDANT_SHORTCUT)
        rule_note(context, finding, "%s joins two transitions that the way through %s joins too", name, others);
    else
        rule_note(context, finding, "%s starts with enough tokens, and always gets back what is taken", name);
}

static void report(RuleContext *context, RedundantPlaces found)
{
    IndexVec places = {0};
    EACH (redundant, found)
        ARENA_PUSH(context->scratch, places, redundant->place);
    Element first = place_element(places.items[0]);
    bool single = places.count == 1;
    Finding *finding = rule_report(context, at_element(context, first), "%s never %s a transition back",
                                   rule_place_names(context, index_list(places)), single ? "holds" : "hold");
    rule_places(context, finding, index_list(places));
    /* Which of two twins is the redundant one depends on their order in the file, so both identify the finding. */
    bool *listed = ARENA_NEW(context->scratch, bool, context->net->places.count);
    EACH (place, places)
        listed[*place] = true;
    EACH (redundant, found) {
        if (redundant->kind == REDUNDANT_TWIN && !listed[redundant->implied_by.items[0]]) {
            listed[redundant->implied_by.items[0]] = true;
            rule_element(context, finding, place_element(redundant->implied_by.items[0]));
        }
    }
    for (size_t i = 0; i < found.count && i < MOST_REASONS; i++)
        note_reason(context, finding, &found.items[i]);
    rule_help(context, finding, "the net has the same runs without %s; delete %s, or %s", single ? "it" : "them",
              single ? "it" : "them", rule_how_to_ignore(context, single ? &first : NULL));
}

static void check(RuleContext *context)
{
    RedundantPlaces all = redundant_places(context->net, context->scratch);
    RedundantPlaces found = {0};
    EACH (redundant, all) {
        bool ignored = rule_ignores(context, place_element(redundant->place));
        if (redundant->kind == REDUNDANT_TWIN)
            ignored |= rule_ignores(context, place_element(redundant->implied_by.items[0]));
        if (!ignored && !is_accounted_for(context, redundant->place))
            ARENA_PUSH(context->scratch, found, *redundant);
    }
    if (found.count > 0)
        report(context, found);
}

const Rule rule_redundant_place = {
    .name = "redundant-place",
    .summary = "a place never holds a transition back",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_NET,
    .applies = is_plain_and_fully_modelled,
    .check = check,
    .names_some = true,
};
