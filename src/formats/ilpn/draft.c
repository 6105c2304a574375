#include "formats/ilpn/draft.h"

#include "base/suggest.h"
#include "formats/xml.h"

#include <inttypes.h>

IlpnDraft ilpn_open(Reading *reading)
{
    IlpnDraft draft = {.reading = reading, .net = ARENA_NEW(reading->arena, Net, 1)};
    draft.net->node = (Node){.id = "", .name = "", .at = {1, 1, 0}};
    return draft;
}

void ilpn_close(IlpnDraft *draft, ModelFile *file)
{
    name_map_free(&draft->ids);
    const Arc *too_heavy = net_finish(draft->net, draft->reading->arena);
    if (too_heavy)
        reading_problem(draft->reading, PROBLEM_SYNTAX, too_heavy->at,
                        "this arc and those parallel to it weigh more than the limit of 2^62");
    ARENA_PUSH(draft->reading->arena, file->nets, draft->net);
}

static Element element_of(Index code)
{
    return (Element){code % 2 ? ELEMENT_TRANSITION : ELEMENT_PLACE, code / 2};
}

static bool claim_id(IlpnDraft *draft, Node *node, const char *id, Span at, size_t code)
{
    *node = (Node){.id = arena_text(draft->reading->arena, id), .at = at};
    Index first = name_map_add(&draft->ids, node->id, (Index)code);
    if (first == NO_INDEX)
        return true;
    Problem *problem = reading_problem(draft->reading, PROBLEM_DUPLICATE_ID, at, "two nodes have the id `%s`",
                                       reading_excerpt(draft->reading, id));
    problem->subject = node->id;
    problem->related = net_node(draft->net, element_of(first))->at;
    problem->related_label = "first used here";
    return false;
}

Place *ilpn_add_place(IlpnDraft *draft, const char *id, Span at)
{
    Place place = {0};
    if (!claim_id(draft, &place.node, id, at, 2 * draft->net->places.count))
        return NULL;
    ARENA_PUSH(draft->reading->arena, draft->net->places, place);
    return &VEC_LAST(draft->net->places);
}

Transition *ilpn_add_transition(IlpnDraft *draft, const char *id, Span at)
{
    Transition transition = {.silent = true};
    if (!claim_id(draft, &transition.node, id, at, 2 * draft->net->transitions.count + 1))
        return NULL;
    ARENA_PUSH(draft->reading->arena, draft->net->transitions, transition);
    return &VEC_LAST(draft->net->transitions);
}

void ilpn_label(IlpnDraft *draft, Transition *transition, const char *label)
{
    const char *trimmed = xml_trimmed(draft->reading->arena, label, strlen(label));
    transition->silent = !*trimmed;
    transition->node.name = *trimmed ? trimmed : NULL;
}

bool ilpn_find(IlpnDraft *draft, Element *node, const char *id, const ElementKind *kind, Span at)
{
    Reading *reading = draft->reading;
    Index code = name_map_find(&draft->ids, id);
    *node = element_of(code);
    if (code != NO_INDEX && (!kind || node->kind == *kind))
        return true;
    if (reading_is_full(reading))
        return false;
    Suggestion nearest = suggestion_for(id);
    for (ElementKind each = ELEMENT_PLACE; each <= ELEMENT_TRANSITION; each++) {
        for (Index i = 0; (!kind || *kind == each) && i < net_node_count(draft->net, each); i++)
            suggestion_offer(&nearest, net_node(draft->net, (Element){each, i})->id);
    }
    const char *noun = kind && *kind == ELEMENT_PLACE ? "place" : "transition";
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "the net has no %s `%s`",
                                       kind ? noun : "node", reading_excerpt(reading, id));
    problem->subject = arena_text(reading->arena, id);
    problem->help = reading_suggest(reading, nearest.best, NULL);
    return false;
}

void ilpn_add_arc(IlpnDraft *draft, const char *source, const char *target, Tokens weight, Span at)
{
    Element from = {0};
    Element to = {0};
    if (!ilpn_find(draft, &from, source, NULL, at) || !ilpn_find(draft, &to, target, NULL, at) || weight == 0)
        return;
    bool gives = from.kind == ELEMENT_TRANSITION;
    if (from.kind == to.kind) {
        Problem *problem = reading_problem(draft->reading, PROBLEM_INVALID_ARC, at, "this arc joins two %s",
                                           gives ? "transitions" : "places");
        problem->subject = arena_format(draft->reading->arena, "%s %s", source, target);
        return;
    }
    Arc arc = {.kind = gives ? ARC_OUTPUT : ARC_INPUT,
               .place = gives ? to.index : from.index,
               .transition = gives ? from.index : to.index,
               .weight = weight,
               .at = at};
    ARENA_PUSH(draft->reading->arena, draft->net->arcs, arc);
}

Tokens ilpn_amount(IlpnDraft *draft, const char *text, Tokens least, Span at)
{
    Tokens amount = 0;
    NumberStatus status = parse_integer(&amount, text);
    if (status == NUMBER_READ && amount >= least)
        return amount;
    const char *shown = reading_excerpt(draft->reading, text);
    if (status == NUMBER_TOO_LARGE)
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "the number `%s` is beyond the limit of 2^62", shown);
    else
        reading_problem(draft->reading, PROBLEM_SYNTAX, at,
                        "expected a whole number of at least %" PRId64 ", found `%s`", least, shown);
    return 0;
}
