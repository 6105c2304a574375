#include "formats/net_draft.h"

#include "base/accents.h"
#include "base/hash.h"
#include "base/suggest.h"

#include <ctype.h>
#include <inttypes.h>

NetDraft net_draft_open(Reading *reading, IdSpace space)
{
    NetDraft draft = {.reading = reading, .net = ARENA_NEW(reading->arena, Net, 1), .space = space};
    draft.net->node = (Node){.id = "", .name = "", .at = {1, 1, 0}};
    draft.net->claims.range = CAN_CLAIM_NOTHING;
    return draft;
}

/* A diff takes a node with no name for any other of its shape, since editors renumber ids. */
static void name_by_ids(NetDraft *draft, ElementKind kind)
{
    for (Index i = 0; i < net_node_count(draft->net, kind); i++) {
        Node *node = net_draft_node(draft, (Element){kind, i});
        if (!node->name || !*node->name)
            node->name = arena_text(draft->reading->arena, node->id);
    }
}

void net_draft_close(NetDraft *draft, ModelFile *file)
{
    if (!draft->ids_are_numbers) {
        name_by_ids(draft, ELEMENT_PLACE);
        name_by_ids(draft, ELEMENT_TRANSITION);
    }
    name_map_free(&draft->ids[ELEMENT_PLACE]);
    name_map_free(&draft->ids[ELEMENT_TRANSITION]);
    arena_free(&draft->scratch);
    reading_finish_net(draft->reading, draft->net);
    ARENA_PUSH(draft->reading->arena, file->nets, draft->net);
}

Index net_draft_find(const NetDraft *draft, ElementKind kind, const char *id)
{
    return accents_look_up(&draft->ids[kind], id);
}

Node *net_draft_node(NetDraft *draft, Element element)
{
    if (element.kind == ELEMENT_PLACE)
        return &draft->net->places.items[element.index].node;
    return &draft->net->transitions.items[element.index].node;
}

static ElementKind other_kind(ElementKind kind)
{
    return kind == ELEMENT_PLACE ? ELEMENT_TRANSITION : ELEMENT_PLACE;
}

static const char *noun_of(ElementKind kind)
{
    return kind == ELEMENT_PLACE ? "place" : "transition";
}

static bool claim_id(NetDraft *draft, Node *node, ElementKind kind, const char *id, Span at)
{
    *node = (Node){.id = arena_text(draft->reading->arena, id), .at = at};
    if (!*id) {
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "the name of this %s is empty", noun_of(kind));
        return false;
    }
    Element first = {other_kind(kind), NO_INDEX};
    if (draft->space == IDS_SHARED)
        first.index = net_draft_find(draft, first.kind, id);
    if (first.index == NO_INDEX)
        first = (Element){kind, name_map_add(&draft->ids[kind], node->id, (Index)net_node_count(draft->net, kind))};
    if (first.index == NO_INDEX)
        return true;
    Problem *problem =
        reading_problem(draft->reading, PROBLEM_DUPLICATE_ID, at, "two %ss have the id `%s`",
                        draft->space == IDS_SHARED ? "node" : noun_of(kind), reading_excerpt(draft->reading, id));
    problem->subject = node->id;
    problem->related = net_node(draft->net, first)->at;
    problem->related_label = "first used here";
    return false;
}

Place *net_draft_place(NetDraft *draft, const char *id, Span at)
{
    Place place = {0};
    if (!claim_id(draft, &place.node, ELEMENT_PLACE, id, at))
        return NULL;
    ARENA_PUSH(draft->reading->arena, draft->net->places, place);
    return &VEC_LAST(draft->net->places);
}

Transition *net_draft_transition(NetDraft *draft, const char *id, Span at)
{
    Transition transition = {0};
    if (!claim_id(draft, &transition.node, ELEMENT_TRANSITION, id, at))
        return NULL;
    ARENA_PUSH(draft->reading->arena, draft->net->transitions, transition);
    return &VEC_LAST(draft->net->transitions);
}

/* A null `kind` stands for both. */
static void report_unknown(NetDraft *draft, const ElementKind *kind, const char *id, Span at)
{
    Reading *reading = draft->reading;
    reading->timed_out |= deadline_passed(reading->deadline);
    if (reading_is_full(reading) || reading->timed_out)
        return;
    Suggestion nearest = suggestion_for(id);
    for (ElementKind each = ELEMENT_PLACE; each <= ELEMENT_TRANSITION; each++) {
        for (Index i = 0; (!kind || *kind == each) && i < net_node_count(draft->net, each); i++)
            suggestion_offer(&nearest, net_node(draft->net, (Element){each, i})->id);
    }
    Problem *problem = reading_problem(reading, PROBLEM_UNKNOWN_NAME, at, "the net has no %s `%s`",
                                       kind ? noun_of(*kind) : "node", reading_excerpt(reading, id));
    problem->subject = arena_text(reading->arena, id);
    problem->help = reading_suggest(reading, nearest.best, NULL);
}

Index net_draft_require(NetDraft *draft, ElementKind kind, const char *id, Span at)
{
    Index index = net_draft_find(draft, kind, id);
    if (index == NO_INDEX)
        report_unknown(draft, &kind, id, at);
    return index;
}

Element net_draft_require_node(NetDraft *draft, const char *id, Span at)
{
    Element node = place_element(net_draft_find(draft, ELEMENT_PLACE, id));
    if (node.index == NO_INDEX)
        node = transition_element(net_draft_find(draft, ELEMENT_TRANSITION, id));
    if (node.index == NO_INDEX)
        report_unknown(draft, NULL, id, at);
    return node;
}

void net_draft_arc(NetDraft *draft, Arc arc)
{
    Arena *arena = draft->reading->arena;
    if (arc.place == NO_INDEX || arc.transition == NO_INDEX)
        return;
    if (arc.weight == 0 && arc.kind == ARC_INHIBITOR) {
        /* No marking has both fewer than one token and at least one. */
        arc.weight = 1;
        ARENA_PUSH(arena, draft->net->arcs, arc);
        arc.kind = ARC_READ;
    }
    if (arc.weight > 0)
        ARENA_PUSH(arena, draft->net->arcs, arc);
}

void net_draft_flow(NetDraft *draft, const char *source, const char *target, Tokens weight, Span at)
{
    Element from = net_draft_require_node(draft, source, at);
    Element to = from.index == NO_INDEX ? from : net_draft_require_node(draft, target, at);
    if (to.index == NO_INDEX || weight == 0)
        return;
    if (from.kind == to.kind)
        reading_problem(draft->reading, PROBLEM_INVALID_ARC, at, "this arc joins two %ss", noun_of(from.kind))
            ->subject = arena_format(draft->reading->arena, "%s %s", source, target);
    else if (from.kind == ELEMENT_PLACE)
        net_draft_arc(draft, (Arc){ARC_INPUT, from.index, to.index, weight, .at = at});
    else
        net_draft_arc(draft, (Arc){ARC_OUTPUT, to.index, from.index, weight, .at = at});
}

bool net_draft_add_tokens(NetDraft *draft, Index place, Tokens tokens, Span at)
{
    Place *marked = &draft->net->places.items[place];
    if (tokens > TOKENS_LIMIT - marked->initial) {
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "the tokens of `%s` add up to more than the limit of 2^62",
                        reading_excerpt(draft->reading, marked->node.id));
        return false;
    }
    marked->initial += tokens;
    return true;
}

static uint64_t hash_without_blanks(const char *text)
{
    uint64_t hash = 1;
    for (; *text; text++)
        hash = isspace((unsigned char)*text) ? hash : hash_combine(hash, (unsigned char)*text);
    return hash_mix(hash);
}

void net_draft_note(NetDraft *draft, const char *what, Span at, const char *use)
{
    net_add_unmodelled(draft->net, draft->reading->arena, what, at, false)->digest += hash_without_blanks(use);
}

void net_draft_hide(NetDraft *draft, const char *what, Span at, const char *use)
{
    net_add_unmodelled(draft->net, draft->reading->arena, what, at, true)->digest += hash_without_blanks(use);
}

Tokens net_draft_number(NetDraft *draft, const char *text, Tokens least, Span at)
{
    Tokens number = 0;
    NumberStatus status = parse_integer(&number, text);
    if (status == NUMBER_READ && number >= least)
        return number;
    const char *shown = reading_excerpt(draft->reading, text);
    if (status == NUMBER_TOO_LARGE)
        reading_problem(draft->reading, PROBLEM_SYNTAX, at, "the number `%s` is beyond the limit of 2^62", shown);
    else
        reading_problem(draft->reading, PROBLEM_SYNTAX, at,
                        "expected a whole number of at least %" PRId64 ", found `%s`", least, shown);
    return 0;
}
