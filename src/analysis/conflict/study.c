#include "analysis/conflict/study.h"

#include "analysis/colour/inside.h"
#include "analysis/reasons.h"
#include "model/network.h"

enum {
    /* Three bindings and one token are the most that any pattern looked for has. */
    SAMPLE_COLOURS = 4,
};

/* The steps of a rule's circuit would join hits that share nothing. */
static bool has_gates(const Net *net)
{
    return net->network && net->network->has_gates;
}

Answer study_unknown(Facts *facts)
{
    if (has_gates(facts->net))
        return (Answer){.why = why_rule_too_large};
    return inquiry_unknown(facts);
}

Study *study_of(Facts *facts)
{
    if (facts->conflicts || net_hidden_by(facts->net) || has_gates(facts->net))
        return facts->conflicts;
    Study *study = ARENA_NEW(&facts->arena, Study, 1);
    *study = (Study){.facts = facts, .arena = &facts->arena, .net = facts->net};
    study->is_unary = unary_form(&study->unary, study->net, study->arena);
    if (!study->is_unary)
        study->unary = unary_colour_blind(study->net, study->arena);
    study->classes = conflict_classes(&study->unary, CLOSE_AS_FITS, study->arena);
    facts->conflicts = study;
    return study;
}

/* ---- A few colours of a unary net ---- */

typedef struct {
    const UnaryNet *unary;
    Arena *arena;
    Net *net;
    Colour colours;
    Index *first_place; /* for each coloured place, and one more */
    IndexVec place_origin;
    IndexVec transition_origin;
} Sampler;

static void sample_place(Sampler *sampler, Index origin)
{
    const Place *place = &sampler->unary->net->places.items[origin];
    bool is_coloured = place->sort->kind != SORT_DOT && sorts_equal(place->sort, sampler->unary->sort);
    for (Colour colour = 0; colour < (is_coloured ? sampler->colours : 1); colour++) {
        Text name = {0};
        text_add(&name, place->node.name);
        if (is_coloured) {
            text_add_char(&name, '(');
            colour_write(&name, place->sort, colour);
            text_add_char(&name, ')');
        }
        ARENA_PUSH(sampler->arena, sampler->net->places, (Place){.node.id = text_finish(&name, sampler->arena)});
        ARENA_PUSH(sampler->arena, sampler->place_origin, origin);
    }
    sampler->first_place[origin + 1] = (Index)sampler->net->places.count;
}

static void sample_binding(Sampler *sampler, Index origin, Colour colour)
{
    const Net *coloured = sampler->unary->net;
    ArcList arcs = net_transition_arcs(coloured, origin);
    EACH (arc, arcs) {
        Index first = sampler->first_place[arc->place];
        for (Index place = first; place < sampler->first_place[arc->place + 1]; place++) {
            Arc plain = {
                .kind = arc->kind, .place = place, .transition = (Index)sampler->net->transitions.count, .weight = 1};
            if (unary_link(sampler->unary, arc) & (place - first == colour ? LINK_SAME : LINK_OTHER))
                ARENA_PUSH(sampler->arena, sampler->net->arcs, plain);
        }
    }
    Text name = {0};
    binding_write(&name, coloured, coloured->transitions.items[origin].node.name, origin, &colour);
    ARENA_PUSH(sampler->arena, sampler->net->transitions, (Transition){.node.id = text_finish(&name, sampler->arena)});
    ARENA_PUSH(sampler->arena, sampler->transition_origin, origin);
}

static Instance sample_of(const UnaryNet *unary, Arena *arena)
{
    const Net *coloured = unary->net;
    Sampler sampler = {.unary = unary,
                       .arena = arena,
                       .net = ARENA_NEW(arena, Net, 1),
                       .colours = unary->colours < SAMPLE_COLOURS ? unary->colours : SAMPLE_COLOURS,
                       .first_place = ARENA_NEW(arena, Index, coloured->places.count + 1)};
    for (Index place = 0; place < coloured->places.count; place++)
        sample_place(&sampler, place);
    for (Index transition = 0; transition < coloured->transitions.count; transition++) {
        for (Colour colour = 0; colour < (unary_is_coloured(unary, transition) ? sampler.colours : 1); colour++)
            sample_binding(&sampler, transition, colour);
    }
    net_finish(sampler.net, arena);
    return (Instance){.net = sampler.net,
                      .place_origin = sampler.place_origin.items,
                      .transition_origin = sampler.transition_origin.items};
}

/* ---- Other coloured nets ---- */

/* When the bindings that the guards allow are too many, those that the marking allows still show real conflicts. */
static Instance unfolded_instance(Study *study)
{
    Pursuit *pursuit = &study->facts->coloured->pursuit;
    study->unfolding = pursuit_structure(pursuit);
    if (!study->unfolding->net) {

        study->gap = pursuit->timed_out ? why_out_of_time : study->unfolding->why;
        study->unfolding = pursuit_unfolding(pursuit);
    }
    return (Instance){.net = study->unfolding->net,
                      .place_origin = study->unfolding->place_origin,
                      .transition_origin = study->unfolding->transition_origin};
}

/* Nothing competes for a counter: it only repeats the arcs of all colours of its place. */
static UnaryNet form_of_instance(const Study *study, const Instance *instance)
{
    const Net *net = instance->net;
    Link *links = ARENA_NEW(study->arena, Link, net->arcs.count);
    for (size_t i = 0; i < net->arcs.count; i++) {
        Index place = net->arcs.items[i].place;
        bool is_counter = study->unfolding && place >= study->unfolding->places[instance->place_origin[place]].end;
        links[i] = is_counter ? LINK_NONE : LINK_SAME;
    }
    return (UnaryNet){.net = net, .colours = 1, .links = links};
}

const Instance *study_instance(Study *study)
{
    Instance *instance = &study->instance;
    if (!study->has_instance && !study->net->colours) {
        *instance = (Instance){.net = study->net, .form = study->unary, .classes = study->classes};
    } else if (!study->has_instance) {
        *instance = study->is_unary ? sample_of(&study->unary, study->arena) : unfolded_instance(study);
        if (instance->net) {
            instance->form = form_of_instance(study, instance);
            instance->classes = conflict_classes(&instance->form, CLOSE_AS_FITS, study->arena);
        }
    }
    study->has_instance = true;
    return instance->net ? instance : NULL;
}

/* ---- Groups ---- */

Rivalry *rivalry_in(ConflictGroup *group, Arena *arena, Index first, Index second)
{
    Rivalry wanted = {.first = first < second ? first : second, .second = first < second ? second : first};
    EACH (known, group->direct) {
        if (known->first == wanted.first && known->second == wanted.second)
            return known;
    }
    group->is_cut |= group->direct.count == MOST_RIVALRIES;
    if (group->direct.count == MOST_RIVALRIES)
        return NULL;
    ARENA_PUSH(arena, group->direct, wanted);
    return &VEC_LAST(group->direct);
}

static int by_transitions(const void *left, const void *right)
{
    const Rivalry *a = left;
    const Rivalry *b = right;
    return a->first != b->first ? (a->first > b->first) - (a->first < b->first)
                                : (a->second > b->second) - (a->second < b->second);
}

void rivalries_sort(Rivalries *rivalries)
{
    if (rivalries->count > 1)
        qsort(rivalries->items, rivalries->count, sizeof(Rivalry), by_transitions);
}

const Conflicts *facts_conflicts(Facts *facts)
{
    Study *study = study_of(facts);
    if (study && study->conflicts)
        return study->conflicts;
    Conflicts *conflicts = ARENA_NEW(&facts->arena, Conflicts, 1);
    if (!study) {
        conflicts->why = study_unknown(facts).why;
        return conflicts;
    }
    if (study->is_unary)
        group_symbolically(conflicts, study);
    else if (study_instance(study))
        group_by_folding(conflicts, study);
    conflicts->why = study->gap;
    study->conflicts = conflicts;
    return conflicts;
}
