/* Changes in terms of places, transitions and arcs. */
#include "base/escape.h"
#include "model/wording.h"
#include "model/written.h"
#include "review/vocabulary.h"

#include <inttypes.h>

enum {
    LONGEST_NAME = 80,
    MOST_LISTED = 6,
};

/* One change, and the net that its edit speaks of. */
typedef struct {
    Arena *arena;
    const NetMatch *match;
    Change change;
    const Net *net;
    Index index;
    Edit edit;
} Telling;

static const char *quoted(const Telling *telling, const char *text)
{
    return arena_format(telling->arena, "`%s`", shortened(telling->arena, text, LONGEST_NAME));
}

static const char *name_of(const Telling *telling, Element element)
{
    return quoted(telling, net_node(telling->net, element)->name);
}

static const char *counted(const Telling *telling, const LinearAmount *amount, Tokens count, Index place)
{
    const char *name = name_of(telling, place_element(place));
    return !amount && count == 1
               ? name
               : arena_format(telling->arena, "%s %s", written_factor(telling->arena, amount, count), name);
}

/* Makes the change's node the edit's element, and returns its name. */
static const char *about_node(Telling *telling)
{
    Element element = {telling->change.element, telling->index};
    edit_add_element(&telling->edit, telling->arena, telling->net, element);
    return name_of(telling, element);
}

static void set_numbers(Telling *telling, int64_t before, int64_t after)
{
    telling->edit.before = arena_format(telling->arena, "%" PRId64, before);
    telling->edit.after = arena_format(telling->arena, "%" PRId64, after);
}

static void add_arcs_of_kind(Text *text, const Telling *telling, ArcKind kind, const char *opening)
{
    size_t count = 0;
    EACH (arc, net_transition_arcs(telling->net, telling->index)) {
        if (arc->kind != kind || count++ >= MOST_LISTED)
            continue;
        text_format(text, "%s%s", count > 1 ? " + " : opening, counted(telling, arc->amount, arc->weight, arc->place));
    }
    if (count > MOST_LISTED)
        text_format(text, " + %zu more", count - MOST_LISTED);
    if (count == 0 && kind <= ARC_OUTPUT)
        text_format(text, "%snothing", opening);
}

static const char *tokens_in(const Telling *telling, const Place *place)
{
    return arena_format(telling->arena, "%s token%s", written_text(telling->arena, place->amount, place->initial),
                        place->amount ? "s" : word_plural((uint64_t)place->initial));
}

static const char *tell_node(Telling *telling)
{
    Text text = {0};
    telling->edit.subject = telling->change.element == ELEMENT_PLACE ? "place" : "transition";
    text_format(&text, "%s %s", telling->edit.subject, about_node(telling));
    if (telling->change.element == ELEMENT_PLACE) {
        const Place *place = &telling->net->places.items[telling->index];
        if (place->amount || place->initial > 0)
            text_format(&text, " with %s", tokens_in(telling, place));
        if (place->capacity > 0)
            text_format(&text, ", capacity %" PRId64, place->capacity);
    } else {
        static const char *const openings[] = {": ", " -> ", ", reads ", ", inhibited by ", ", resets "};
        for (ArcKind kind = ARC_INPUT; kind <= ARC_RESET; kind++)
            add_arcs_of_kind(&text, telling, kind, openings[kind]);
    }
    return text_finish(&text, telling->arena);
}

static const char *about_arc(Telling *telling, const Arc *arc)
{
    static const char *const kinds[] = {"", "", "read ", "inhibitor ", "reset "};
    Element ends[] = {place_element(arc->place), transition_element(arc->transition)};
    Element from = ends[arc->kind == ARC_OUTPUT];
    Element to = ends[arc->kind != ARC_OUTPUT];
    telling->edit.location.at = arc->at;
    edit_add_element(&telling->edit, telling->arena, telling->net, from);
    edit_add_element(&telling->edit, telling->arena, telling->net, to);
    return arena_format(telling->arena, "%sarc %s -> %s", kinds[arc->kind], name_of(telling, from),
                        name_of(telling, to));
}

static const char *tell_arc(Telling *telling)
{
    const Arc *arc = &telling->net->arcs.items[telling->index];
    const NodeMatch *transitions = &telling->match->of[ELEMENT_TRANSITION];
    const Index *other = telling->edit.action == EDIT_ADDED ? transitions->to_old : transitions->to_new;
    telling->edit.implied = other[arc->transition] == NO_INDEX;
    const char *words = about_arc(telling, arc);
    if (!arc->amount && arc->weight == 1)
        return words;
    return arena_format(telling->arena, "%s of weight %s", words,
                        written_text(telling->arena, arc->amount, arc->weight));
}

static const char *tell_weight(Telling *telling)
{
    const Arc *arc = &telling->net->arcs.items[telling->index];
    const Arc *old = &telling->match->old_net->arcs.items[telling->change.old_index];
    telling->edit.before = written_text(telling->arena, old->amount, old->weight);
    telling->edit.after = written_text(telling->arena, arc->amount, arc->weight);
    return arena_format(telling->arena, "%s has weight %s, was %s", about_arc(telling, arc), telling->edit.after,
                        telling->edit.before);
}

static const char *tell_marking(Telling *telling)
{
    const Place *place = &telling->net->places.items[telling->index];
    const Place *old = &telling->match->old_net->places.items[telling->change.old_index];
    telling->edit.before = written_text(telling->arena, old->amount, old->initial);
    telling->edit.after = written_text(telling->arena, place->amount, place->initial);
    return arena_format(telling->arena, "place %s starts with %s, was %s", about_node(telling),
                        tokens_in(telling, place), telling->edit.before);
}

static const char *tell_capacity(Telling *telling)
{
    Tokens before = telling->match->old_net->places.items[telling->change.old_index].capacity;
    Tokens after = telling->net->places.items[telling->index].capacity;
    set_numbers(telling, before, after);
    return arena_format(telling->arena, "place %s has capacity %s, was %s", about_node(telling),
                        after ? telling->edit.after : "unlimited", before ? telling->edit.before : "unlimited");
}

static const Transition *old_transition(const Telling *telling)
{
    return &telling->match->old_net->transitions.items[telling->change.old_index];
}

static const char *tell_priority(Telling *telling)
{
    set_numbers(telling, old_transition(telling)->priority, telling->net->transitions.items[telling->index].priority);
    return arena_format(telling->arena, "transition %s has priority %s, was %s", about_node(telling),
                        telling->edit.after, telling->edit.before);
}

static const char *tell_silence(Telling *telling)
{
    return arena_format(telling->arena, "transition %s is %s silent", about_node(telling),
                        old_transition(telling)->silent ? "no longer" : "now");
}

static const char *tell_final(Telling *telling)
{
    const SparseMarking *marking = &telling->net->finals.items[telling->index];
    telling->edit.location.at = marking->at;
    Text text = {0};
    text_add(&text, marking->places.count > 0 ? "final marking " : "final marking with no tokens");
    for (size_t i = 0; i < marking->places.count; i++) {
        const PlaceTokens *held = &marking->places.items[i];
        edit_add_element(&telling->edit, telling->arena, telling->net, place_element(held->place));
        if (i < MOST_LISTED)
            text_format(&text, "%s%s", i > 0 ? " + " : "", counted(telling, NULL, held->tokens, held->place));
    }
    if (marking->places.count > MOST_LISTED)
        text_format(&text, " + %zu more", marking->places.count - MOST_LISTED);
    return text_finish(&text, telling->arena);
}

static const char *tell_parameter(Telling *telling)
{
    const Parameter *parameter = &telling->net->parameters->list.items[telling->index];
    const Parameter *old = &telling->match->old_net->parameters->list.items[telling->change.old_index];
    telling->edit.location.at = parameter->at;
    telling->edit.before = parameter_text(telling->arena, old);
    telling->edit.after = parameter_text(telling->arena, parameter);
    return arena_format(telling->arena, "parameter %s, was %s", quoted(telling, telling->edit.after),
                        quoted(telling, telling->edit.before));
}

static const char *tell_target(Telling *telling)
{
    telling->edit.location.at = telling->net->target_at;
    return telling->edit.action == EDIT_CHANGED ? "the target has other conditions" : "the target";
}

static const char *tell_claim(Telling *telling)
{
    telling->edit.location.at = telling->net->claims.safe_at;
    return "the claim that the net is safe";
}

static const char *tell_bound(Telling *telling)
{
    Tokens before = claimed_bound_of(telling->match->old_net, telling->change.old_index);
    Tokens after = claimed_bound_of(telling->net, telling->index);
    set_numbers(telling, before, after);
    return arena_format(telling->arena, "the claimed bound of place %s is %s, was %s", about_node(telling),
                        after ? telling->edit.after : "none", before ? telling->edit.before : "none");
}

static const char *tell_feature(Telling *telling)
{
    const Unmodelled *feature = &telling->net->unmodelled.items[telling->index];
    telling->edit.location.at = feature->at;
    return word_feature_edit(telling->arena, telling->edit.action, feature);
}

static const char *tell_name(Telling *telling)
{
    ElementKind kind = telling->change.element;
    const char *before = net_node(telling->match->old_net, (Element){kind, telling->change.old_index})->name;
    telling->edit.before = arena_text(telling->arena, before);
    telling->edit.after = arena_text(telling->arena, net_node(telling->net, (Element){kind, telling->index})->name);
    return arena_format(telling->arena, "%s %s is renamed %s", kind == ELEMENT_PLACE ? "place" : "transition",
                        quoted(telling, before), about_node(telling));
}

static const char *tell_label(Telling *telling)
{
    telling->edit.before = arena_text(telling->arena, old_transition(telling)->label);
    telling->edit.after = arena_text(telling->arena, telling->net->transitions.items[telling->index].label);
    return arena_format(telling->arena, "transition %s has the label %s, was %s", about_node(telling),
                        quoted(telling, telling->edit.after), quoted(telling, telling->edit.before));
}

/* Ids, positions and bends are only counted. */
static const struct {
    const char *subject;
    const char *(*tell)(Telling *telling);
} tellers[CHANGE_KIND_COUNT] = {
    [CHANGE_NODE] = {"node", tell_node},
    [CHANGE_ARC] = {"arc", tell_arc},
    [CHANGE_WEIGHT] = {"weight", tell_weight},
    [CHANGE_MARKING] = {"marking", tell_marking},
    [CHANGE_CAPACITY] = {"capacity", tell_capacity},
    [CHANGE_PRIORITY] = {"priority", tell_priority},
    [CHANGE_SILENCE] = {"silence", tell_silence},
    [CHANGE_FINAL] = {"final", tell_final},
    [CHANGE_PARAMETER] = {"parameter", tell_parameter},
    [CHANGE_TARGET] = {"target", tell_target},
    [CHANGE_CLAIM] = {"claim", tell_claim},
    [CHANGE_BOUND] = {"claim", tell_bound},
    [CHANGE_FEATURE] = {"feature", tell_feature},
    [CHANGE_NAME] = {"name", tell_name},
    [CHANGE_LABEL] = {"label", tell_label},
};

static bool describe(Edits *edits, Arena *arena, const NetMatch *match, const NetDifference *difference)
{
    EACH (change, difference->changes) {
        if (!tellers[change->kind].tell)
            continue;
        Edit edit = {.action = change->old_index == NO_INDEX ? EDIT_ADDED : EDIT_CHANGED,
                     .subject = tellers[change->kind].subject,
                     .of_meaning = changes_meaning(change->kind)};
        Telling telling = {arena, match, *change, match->new_net, change->new_index, edit};
        if (change->new_index == NO_INDEX) {
            telling.edit.action = EDIT_REMOVED;
            telling.net = match->old_net;
            telling.index = change->old_index;
        }
        telling.edit.message = tellers[change->kind].tell(&telling);
        ARENA_PUSH(arena, *edits, telling.edit);
    }
    return true;
}

const Vocabulary vocabulary_net = {describe};
