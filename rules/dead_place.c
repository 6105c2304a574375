#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "A place that is empty in every reachable marking. When it keeps a transition from firing, or lies behind\n"
    "one that is dead, `dead-transition` reports both at once. So what is left for this rule is mostly a place\n"
    "that only inhibitor or reset arcs touch.\n\n"
    "## Why it matters\n\n"
    "An inhibitor arc from a place that is always empty inhibits nothing, so the guard that was drawn is not\n"
    "there.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) !paused -> busy\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) !paused -> busy\n"
    "stop: busy -> idle\n"
    "pause: !paused -> paused\n"
    "resume: paused ->\n"
    "```\n\n"
    "## What to do\n\n"
    "Add the arc that should fill the place, or delete it. To keep it, write `ignore dead-place paused` in the\n"
    ".expect file.\n";

static void report(RuleContext *context, const DeadCause *cause)
{
    IndexVec places = {0};
    EACH (place, cause->dead_places) {
        if (!rule_ignores(context, place_element(*place)))
            ARENA_PUSH(context->scratch, places, *place);
    }
    IndexList shown = places.count > 0 ? index_list(places) : cause->dead_places;
    Element first = place_element(shown.items[0]);
    Finding *finding = rule_report(context, at_element(context, first), "%s never %s a token",
                                   rule_place_names(context, shown), shown.count == 1 ? "gets" : "get");
    rule_places(context, finding, shown);
    rule_note(context, finding, "%s", cause->why);
    rule_help(context, finding, "add what should fill %s, delete it, or %s", rule_name(context, first),
              rule_how_to_ignore(context, &first));
    if (cause->kind == DEAD_UNMARKED)
        finding->explains = FACT_BIT(FACT_STATICALLY_REDUCED);
    rule_follows_from(context, finding, &rule_no_initial_marking);
    rule_follows_at(context, finding, &rule_isolated_node, first);
    rule_follows_at(context, finding, &rule_dead_transition, first);
}

static void check(RuleContext *context)
{
    const DeadParts *dead = facts_dead_parts(context->facts);
    for (Index place = 0; place < context->net->places.count; place++) {
        if (dead->can_be_marked[place] == VERDICT_UNKNOWN)
            rule_cannot_tell(context);
    }
    EACH (cause, dead->causes) {
        if (cause->dead_places.count > 0)
            report(context, cause);
    }
}

const Rule rule_dead_place = {
    .name = "dead-place",
    .summary = "a place never gets a token",
    .manual = manual,
    .level = LEVEL_WARNING,
    .needs = NEEDS_BEHAVIOUR,
    .for_every_valuation = true,
    .family = "dead",
    .topics = TOPIC_DEAD_PARTS,
    .accepted_by = FACT_BIT(FACT_DYNAMICALLY_REDUCED),
    .check = check,
};
