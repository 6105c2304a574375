#include "rules/rule.h"

#include <inttypes.h>

static const char manual[] =
    "## What it finds\n\n"
    "Places that hold the same number of tokens in every reachable marking, in one finding for the net.\n\n"
    "## Why it matters\n\n"
    "A lock that is taken and given back in one step excludes nothing, and a condition that never changes\n"
    "decides nothing. Either a step is missing, or the place can go.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: idle(1) lock(1) -> busy lock\n"
    "stop: busy -> idle\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "go: idle(1) lock(1) -> busy\n"
    "stop: busy -> idle lock\n"
    "pause: lock -> paused\n"
    "resume: paused -> lock\n"
    "```\n\n"
    "## What to do\n\n"
    "Give the token back in a later step, or delete the place. For a switch that is set by hand, write `ignore\n"
    "constant-place lock` in the .expect file. `has-constant-place` accepts them all.\n";

/* A place that stands still because the net around it is dead is the lesser half of that finding. */
static bool is_accounted_for(const RuleContext *context, Index place)
{
    Element element = place_element(place);
    if (rule_accounts_for(context, &rule_isolated_node, element) ||
        rule_accounts_for(context, &rule_dead_place, element))
        return true;
    IndexList arcs = net_place_arcs(context->net, place);
    EACH (index, arcs) {
        Element transition = transition_element(context->net->arcs.items[*index].transition);
        if (rule_accounts_for(context, &rule_dead_transition, transition))
            return true;
    }
    return false;
}

static Finding *report(RuleContext *context, IndexList places)
{
    Element first = place_element(places.items[0]);
    Tokens tokens = context->net->places.items[first.index].initial;
    const char *names = rule_place_names(context, places);
    Location location = at_element(context, first);
    Finding *finding = places.count > 1 ? rule_report(context, location, "%s never change their tokens", names)
                                        : rule_report(context, location, "%s always holds %" PRId64 " token%s", names,
                                                      tokens, word_plural((uint64_t)tokens));
    rule_places(context, finding, places);
    rule_help(context, finding, "a step that should change %s may be missing; if not, delete %s or %s",
              places.count > 1 ? "them" : "it", places.count > 1 ? "them" : "it",
              rule_how_to_ignore(context, places.count > 1 ? NULL : &first));
    rule_follows_from(context, finding, &rule_no_initial_marking);
    if (rule_is_stated(context, FACT_HAS_CONSTANT_PLACE, false))
        rule_accept(finding);
    return finding;
}

static void check(RuleContext *context)
{
    IndexList constant = facts_constant_places(context->facts);
    IndexVec standing = {0};
    IndexVec ignored = {0};
    EACH (place, constant) {
        if (rule_ignores(context, place_element(*place)))
            ARENA_PUSH(context->scratch, ignored, *place);
        else if (!is_accounted_for(context, *place))
            ARENA_PUSH(context->scratch, standing, *place);
    }
    if (standing.count > 0)
        report(context, index_list(standing));
    if (ignored.count > 0)
        rule_accept(report(context, index_list(ignored)));
}

const Rule rule_constant_place = {
    .name = "constant-place",
    .summary = "a place never changes its tokens",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_BEHAVIOUR,
    .topics = TOPIC_CONSTANT_PLACES,
    .check = check,
};
