#include "formats/pnml/components.h"

#include "base/memory.h"
#include "formats/pnml/labels.h"
#include "formats/pnml/symmetric.h"
#include "model/colour/expr.h"

void read_shared_node(Pnml *pnml, const XmlElement *element)
{
    const char *name = xml_required(pnml->reading, element, "name");
    if (!name)
        return;
    SharedNode node = {.initial = -1, .index = NO_INDEX};
    Label marking = {xml_attribute(element, "initialMarking"), element};
    if (label_given(marking))
        label_count(pnml, &node.initial, marking, "initial marking");
    const XmlElement *term = xml_child(element, "hlinitialMarking");
    if (xml_child(term, "structure"))
        node.marking = symmetric_keep(pnml, term);
    if (xml_attribute_is(element, "urgent", "true"))
        pnml->shared_urgent_at = xml_span(pnml->reading, element);
    NameMap *names = xml_is(element, "shared-place") ? &pnml->shared_places : &pnml->shared_transitions;
    name_map_add(names, arena_text(&pnml->scratch, name), (Index)pnml->shared.count);
    VEC_PUSH(pnml->shared, node);
}

void read_constant(Pnml *pnml, const XmlElement *element)
{
    const char *name = xml_attribute(element, "name");
    const char *value = xml_attribute(element, "value");
    if (!name || !value)
        return;
    name_map_add(&pnml->constant_of, arena_text(&pnml->scratch, name), (Index)pnml->constants.count);
    VEC_PUSH(pnml->constants, arena_text(&pnml->scratch, value));
}

typedef struct {
    Pnml *pnml;
    Net *whole;
    const char *prefix; /* or null */
    NameMap ids;
} Composer;

static SharedNode *shared_as(const Pnml *pnml, const NameMap *names, const Node *node)
{
    Index found = name_map_find(names, name_or_id(node));
    return found == NO_INDEX ? NULL : &pnml->shared.items[found];
}

const XmlElement *shared_marking(const Pnml *pnml, const Node *place)
{
    const SharedNode *shared = shared_as(pnml, &pnml->shared_places, place);
    return shared ? shared->marking : NULL;
}

static void rename_node(Composer *composer, Node *node, bool shared)
{
    Reading *reading = composer->pnml->reading;
    if (shared) {
        node->id = name_or_id(node);
    } else if (composer->prefix) {
        node->name = arena_format(reading->arena, "%s.%s", composer->prefix, name_or_id(node));
        node->id = arena_format(reading->arena, "%s.%s", composer->prefix, node->id);
    }
    if (name_map_add(&composer->ids, node->id, 0) != NO_INDEX)
        reading_problem(reading, PROBLEM_DUPLICATE_ID, node->at, "the id `%s` is used twice", node->id)->subject =
            node->id;
}

static Index add_place(Composer *composer, Place place)
{
    Pnml *pnml = composer->pnml;
    Index index = (Index)composer->whole->places.count;
    SharedNode *shared = shared_as(pnml, &pnml->shared_places, &place.node);
    if (shared && shared->index != NO_INDEX)
        return shared->index;
    if (shared) {
        shared->index = index;
        place.initial = shared->initial >= 0 ? shared->initial : place.initial;
    }
    rename_node(composer, &place.node, shared != NULL);
    ARENA_PUSH(pnml->reading->arena, composer->whole->places, place);
    return index;
}

static Index add_transition(Composer *composer, Transition transition)
{
    Pnml *pnml = composer->pnml;
    Index index = (Index)composer->whole->transitions.count;
    SharedNode *shared = shared_as(pnml, &pnml->shared_transitions, &transition.node);
    if (shared && shared->index != NO_INDEX) {
        const Expr **guard = &composer->whole->transitions.items[shared->index].guard;
        if (transition.guard)
            *guard =
                *guard ? expr_binary(pnml->reading->arena, EXPR_AND, NULL, *guard, transition.guard) : transition.guard;
        return shared->index;
    }
    if (shared)
        shared->index = index;
    rename_node(composer, &transition.node, shared != NULL);
    ARENA_PUSH(pnml->reading->arena, composer->whole->transitions, transition);
    return index;
}

static void add_unmodelled(Net *whole, Arena *arena, const Unmodelled *feature)
{
    Unmodelled *known = net_add_unmodelled(whole, arena, feature->what, feature->at, feature->hides_behaviour);
    known->count += feature->count - 1;
    known->digest += feature->digest;
}

static void add_component(Composer *composer, const Net *part)
{
    Arena *arena = composer->pnml->reading->arena;
    Net *whole = composer->whole;
    Index *place_of = NEW(Index, part->places.count);
    Index *transition_of = NEW(Index, part->transitions.count);
    for (size_t i = 0; i < part->places.count; i++)
        place_of[i] = add_place(composer, part->places.items[i]);
    for (size_t i = 0; i < part->transitions.count; i++)
        transition_of[i] = add_transition(composer, part->transitions.items[i]);
    EACH (arc, part->arcs) {
        ARENA_PUSH(arena, whole->arcs, *arc);
        VEC_LAST(whole->arcs).place = place_of[arc->place];
        VEC_LAST(whole->arcs).transition = transition_of[arc->transition];
    }
    EACH (feature, part->unmodelled)
        add_unmodelled(whole, arena, feature);
    if (part->finals.count > 0)
        net_add_unmodelled(whole, arena, "final markings of components", part->finals.items[0].at, false);
    if (part->kind == NET_COLOURED)
        whole->kind = NET_COLOURED;
    free(place_of);
    free(transition_of);
}

Net *compose_components(Pnml *pnml)
{
    Composer composer = {.pnml = pnml, .whole = ARENA_NEW(pnml->reading->arena, Net, 1)};
    composer.whole->node.at = pnml->drafts.items[0]->net->node.at;
    size_t active = 0;
    EACH (draft, pnml->drafts)
        active += !(*draft)->inactive;
    EACH (draft, pnml->drafts) {
        const Net *part = (*draft)->net;
        if ((*draft)->inactive)
            continue;
        if (active == 1)
            composer.whole->node = part->node;
        else
            composer.prefix = part->node.id;
        add_component(&composer, part);
    }
    if (pnml->shared_urgent_at.line != 0)
        net_add_unmodelled(composer.whole, pnml->reading->arena, "time", pnml->shared_urgent_at, false);
    name_map_free(&composer.ids);
    return composer.whole;
}
