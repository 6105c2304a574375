#include "analysis/colour/usage.h"
#include "rules/support/applies.h"

static const char manual[] =
    "## What it finds\n\n"
    "A colour of a place's sort that the place never holds. Places that lack the same colours share a finding.\n"
    "In a place of tuples each part is judged by itself, so a pair that never occurs is not reported. A colour\n"
    "is reported when no chain of arcs and guards can bring it there or, in a small net, when no run does.\n\n"
    "## Why it matters\n\n"
    "A case that the sort provides for never happens. A token is missing from the initial marking, a guard is\n"
    "too strict, or the sort is wider than the place needs.\n\n"
    "## Example\n\n"
    "Reported:\n\n"
    "```xml\n"
    "<project><gspn name=\"n\"><nodes>\n"
    "  <color-class name=\"Job\" definition=\"{small, large}\"/>\n"
    "  <color-var name=\"x\" domain=\"Job\"/>\n"
    "  <place name=\"todo\" domain=\"Job\" marking=\"&lt;All>\"/>\n"
    "  <place name=\"done\" domain=\"Job\"/>\n"
    "  <transition name=\"run\" guard=\"x == small\"/>\n"
    "</nodes><edges>\n"
    "  <arc tail=\"todo\" head=\"run\" mult=\"&lt;x>\"/>\n"
    "  <arc tail=\"run\" head=\"done\" mult=\"&lt;x>\"/>\n"
    "</edges></gspn></project>\n"
    "```\n\n"
    "Not reported:\n\n"
    "```xml\n"
    "<project><gspn name=\"n\"><nodes>\n"
    "  <color-class name=\"Job\" definition=\"{small, large}\"/>\n"
    "  <color-var name=\"x\" domain=\"Job\"/>\n"
    "  <place name=\"todo\" domain=\"Job\" marking=\"&lt;All>\"/>\n"
    "  <place name=\"done\" domain=\"Job\"/>\n"
    "  <transition name=\"run\"/>\n"
    "</nodes><edges>\n"
    "  <arc tail=\"todo\" head=\"run\" mult=\"&lt;x>\"/>\n"
    "  <arc tail=\"run\" head=\"done\" mult=\"&lt;x>\"/>\n"
    "</edges></gspn></project>\n"
    "```\n\n"
    "## What to do\n\n"
    "Check the initial marking and the guards on the way to the place, or give it a smaller sort. If it is meant\n"
    "to hold only some colours, write `ignore dead-colour` with the place in the .expect file.\n";

/* What a dead transition would have brought is an effect of that finding. */
static bool is_accounted_for(const RuleContext *context, Index place)
{
    IndexList arcs = net_place_arcs(context->net, place);
    EACH (index, arcs) {
        const Arc *arc = &context->net->arcs.items[*index];
        Element transition = transition_element(arc->transition);
        if (arc->kind == ARC_OUTPUT && (rule_accounts_for(context, &rule_dead_transition, transition) ||
                                        rule_accounts_for(context, &rule_false_guard, transition)))
            return true;
    }
    return false;
}

static void report(RuleContext *context, const UnheldColours *unheld, IndexList places)
{
    Element first = place_element(places.items[0]);
    const char *part = unheld->part ? arena_format(context->scratch, " as part %zu of a tuple", unheld->part) : "";
    Finding *finding = rule_report(context, at_element(context, first), "%s can never hold the colour%s %s of `%s`%s",
                                   rule_place_names(context, places), word_plural((uint64_t)unheld->count),
                                   unheld->colours, unheld->sort->name, part);
    rule_places(context, finding, places);
    finding->subject = arena_format(context->arena, "%s %zu", unheld->sort->name, unheld->part);
    rule_help(context, finding, "check the initial marking and the guards on the way there; if this is meant, %s",
              rule_how_to_ignore(context, places.count == 1 ? &first : NULL));
}

static void check(RuleContext *context)
{
    Unheld unheld = facts_unheld_colours(context->facts);
    if (!unheld.complete)
        rule_cannot_tell(context);
    EACH (colours, unheld.found) {
        IndexVec places = {0};
        EACH (place, colours->places) {
            if (!rule_ignores(context, place_element(*place)) && !is_accounted_for(context, *place))
                ARENA_PUSH(context->scratch, places, *place);
        }
        if (places.count > 0)
            report(context, colours, index_list(places));
    }
}

const Rule rule_dead_colour = {
    .name = "dead-colour",
    .summary = "a place never holds some colour of its sort",
    .manual = manual,
    .level = LEVEL_NOTE,
    .needs = NEEDS_BEHAVIOUR,
    .applies = has_colours,
    .check = check,
};
