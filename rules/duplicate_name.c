#include "base/name_map.h"
#include "rules/rule.h"

static const char manual[] =
    "## What it finds\n\n"
    "Places that share a display name, in one finding for the net. Transitions may share a name: that is how\n"
    "one activity occurs at two points of a process.\n\n"
    "## Why it matters\n\n"
    "A reader takes the two for one place, but a token in one is not in the other. Messages and statements that\n"
    "use the name are ambiguous.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```net\n"
    "go: a=idle(1) -> busy\n"
    "stop: busy -> b=idle\n"
    "```\n\n"
    "Not reported:\n\n"
    "```net\n"
    "a=tick: idle(1) -> busy\n"
    "b=tick: busy -> idle\n"
    "```\n\n"
    "## What to do\n\n"
    "Merge the places if they are meant to be one, or else rename one of them.\n";

/* For each place: the first one with its name. Places that an `ignore` names, and their namesakes, stand alone. */
static const Index *find_namesakes(RuleContext *context)
{
    const Net *net = context->net;
    Index *first_of = ARENA_NEW(context->scratch, Index, net->places.count);
    bool *ignored = ARENA_NEW(context->scratch, bool, net->places.count);
    NameMap names = {0};
    for (Index place = 0; place < net->places.count; place++) {
        Index first = name_map_add(&names, net->places.items[place].node.name, place);
        first_of[place] = first == NO_INDEX ? place : first;
        if (first != NO_INDEX) {
            ignored[first] |= rule_ignores(context, place_element(first));
            ignored[first] |= rule_ignores(context, place_element(place));
        }
    }
    name_map_free(&names);
    for (Index place = 0; place < net->places.count; place++) {
        if (ignored[first_of[place]])
            first_of[place] = place;
    }
    return first_of;
}

static void check(RuleContext *context)
{
    const Index *first_of = find_namesakes(context);
    size_t *copies = ARENA_NEW(context->scratch, size_t, context->net->places.count);
    IndexVec firsts = {0};
    IndexVec repeats = {0};
    for (Index place = 0; place < context->net->places.count; place++) {
        if (first_of[place] == place)
            continue;
        ARENA_PUSH(context->scratch, repeats, place);
        if (copies[first_of[place]]++ == 0)
            ARENA_PUSH(context->scratch, firsts, first_of[place]);
    }
    if (firsts.count == 0 || repeats.count == 0)
        return;
    Element first = place_element(firsts.items[0]);
    Finding *finding = rule_report(context, at_element(context, place_element(repeats.items[0])),
                                   "%zu places are named %s", copies[first.index] + 1, rule_name(context, first));
    rule_related(context, finding, at_element(context, first), "the first of them");
    if (firsts.count > 1)
        rule_note(context, finding, "places also share the name%s %s", word_plural(firsts.count - 1),
                  rule_place_names(context, (IndexList){firsts.items + 1, firsts.count - 1}));
    rule_places(context, finding, index_list(firsts));
    rule_places(context, finding, index_list(repeats));
    rule_help(context, finding, "merge them if they are meant to be one place, or else rename them");
}

const Rule rule_duplicate_name = {
    .name = "duplicate-name",
    .summary = "two places have the same name",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_NET,
    .check = check,
};
