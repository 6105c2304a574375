/* Changes to the sorts, terms and guards of a coloured net. */
#include "base/escape.h"
#include "base/name_map.h"
#include "model/colour/labels.h"
#include "model/colour/sort.h"
#include "model/wording.h"
#include "review/vocabulary.h"

#include <string.h>

enum {
    LONGEST_TERM = 80,
};

typedef struct {
    Edits *edits;
    Arena *arena;
    const NetMatch *match;
    const Net *before;
    const Net *after;
    const Net *marked_before; /* see with_marked_variables() */
    const Net *marked_after;
} Telling;

/* A variable may have the name of a colour or of another variable. In this net's terms it is told from both. */
static const Net *with_marked_variables(Arena *arena, const Net *net)
{
    if (!net->colours)
        return net;
    Colours *colours = ARENA_COPY(arena, Colours, net->colours, 1);
    size_t count = colours->variables.count;
    colours->variables.items = ARENA_COPY(arena, Variable, colours->variables.items, count);
    size_t *namesakes = ARENA_NEW(arena, size_t, count);
    NameMap first_with = {0};
    for (Index i = 0; i < count; i++) {
        const char *name = colours->variables.items[i].name;
        Index first = name_map_add(&first_with, name, i);
        colours->variables.items[i].name = first == NO_INDEX
                                               ? arena_format(arena, "variable %s", name)
                                               : arena_format(arena, "variable %s #%zu", name, ++namesakes[first] + 1);
    }
    name_map_free(&first_with);
    Net *marked = ARENA_COPY(arena, Net, net, 1);
    marked->colours = colours;
    return marked;
}

typedef struct {
    const char *before;
    const char *after;
} Terms;

typedef const char *TermLabel(Arena *arena, const Net *net, Index index);

static const char *label_of_arc_at(Arena *arena, const Net *net, Index arc)
{
    return label_of_arc(arena, net, &net->arcs.items[arc]);
}

/* As they are written, unless that hides a difference. */
static Terms terms_of(const Telling *telling, TermLabel *label, Index old, Index new)
{
    Arena *arena = telling->arena;
    Terms written = {label(arena, telling->before, old), label(arena, telling->after, new)};
    if (strcmp(written.before, written.after) != 0)
        return written;
    return (Terms){label(arena, telling->marked_before, old), label(arena, telling->marked_after, new)};
}

/* Null when the two texts are the same. `what` leads up to the new one. */
static Edit *tell(const Telling *telling, const char *subject, const char *what, const char *before, const char *after)
{
    if (strcmp(before, after) == 0)
        return NULL;
    Arena *arena = telling->arena;
    Edit edit = {.action = EDIT_CHANGED, .subject = subject, .of_meaning = true};
    edit.before = arena_text(arena, before);
    edit.after = arena_text(arena, after);
    edit.message = arena_format(arena, "%s `%s`, was `%s`", what, shortened(arena, after, LONGEST_TERM),
                                shortened(arena, before, LONGEST_TERM));
    ARENA_PUSH(arena, *telling->edits, edit);
    return &VEC_LAST(*telling->edits);
}

static void tell_of_node(const Telling *telling, Element element, const char *subject, const char *verb,
                         const char *before, const char *after)
{
    const char *what = arena_format(telling->arena, "%s %s %s", element.kind == ELEMENT_PLACE ? "place" : "transition",
                                    word_element(telling->arena, telling->after, element), verb);
    Edit *edit = tell(telling, subject, what, before, after);
    if (edit)
        edit_add_element(edit, telling->arena, telling->after, element);
}

static const char *definition(Arena *arena, const Sort *sort)
{
    Text text = {0};
    sort_write(&text, sort);
    return text_finish(&text, arena);
}

static const char *parts_of(Arena *arena, const Sort *sort)
{
    Text text = {0};
    EACH (part, sort->parts)
        text_format(&text, "%s%s", text.length > 0 ? " * " : "", (*part)->name);
    return text_finish(&text, arena);
}

/* Sorts and variables are matched by name. One that is new shows where it is used. */
static void tell_declarations(const Telling *telling, const Colours *before, const Colours *after)
{
    Arena *arena = telling->arena;
    NameMap sorts = {0};
    NameMap variables = {0};
    EACH (sort, before->sorts)
        name_map_add(&sorts, (*sort)->name, (*sort)->number);
    for (Index i = 0; i < before->variables.count; i++)
        name_map_add(&variables, before->variables.items[i].name, i);
    EACH (sort, after->sorts) {
        Index old = (*sort)->number;
        if (old >= before->sorts.count || strcmp(before->sorts.items[old]->name, (*sort)->name) != 0)
            old = name_map_find(&sorts, (*sort)->name);
        if (old != NO_INDEX)
            tell(telling, "sort", "sort", definition(arena, before->sorts.items[old]), definition(arena, *sort));
    }
    for (Index i = 0; i < after->variables.count; i++) {
        const Variable *variable = &after->variables.items[i];
        bool in_place = i < before->variables.count && strcmp(before->variables.items[i].name, variable->name) == 0;
        Index old = in_place ? i : name_map_find(&variables, variable->name);
        if (old != NO_INDEX)
            tell(telling, "variable", arena_format(arena, "variable `%s` has the sort", variable->name),
                 parts_of(arena, before->variables.items[old].sort), parts_of(arena, variable->sort));
    }
    name_map_free(&sorts);
    name_map_free(&variables);
}

static const char *sort_of_place(Arena *arena, const Net *net, Index place)
{
    return net->colours ? parts_of(arena, net->places.items[place].sort) : label_of_sort(net, place);
}

static void tell_nodes(const Telling *telling)
{
    Arena *arena = telling->arena;
    for (Index place = 0; place < telling->after->places.count; place++) {
        Index old = telling->match->of[ELEMENT_PLACE].to_old[place];
        if (old == NO_INDEX)
            continue;
        tell_of_node(telling, place_element(place), "sort", "has the sort", sort_of_place(arena, telling->before, old),
                     sort_of_place(arena, telling->after, place));
        tell_of_node(telling, place_element(place), "marking", "starts with",
                     label_of_marking(arena, telling->before, old), label_of_marking(arena, telling->after, place));
    }
    for (Index transition = 0; transition < telling->after->transitions.count; transition++) {
        Index old = telling->match->of[ELEMENT_TRANSITION].to_old[transition];
        if (old == NO_INDEX)
            continue;
        Terms guards = terms_of(telling, label_of_guard, old, transition);
        tell_of_node(telling, transition_element(transition), "guard", "has the guard", guards.before, guards.after);
    }
}

static void tell_arc(const Telling *telling, const Arc *arc)
{
    Arena *arena = telling->arena;
    Index place = telling->match->of[ELEMENT_PLACE].to_old[arc->place];
    Index transition = telling->match->of[ELEMENT_TRANSITION].to_old[arc->transition];
    Index old = place == NO_INDEX || transition == NO_INDEX
                    ? NO_INDEX
                    : net_find_arc(telling->before, arc->kind, place, transition);
    if (old == NO_INDEX)
        return;
    Element ends[] = {place_element(arc->place), transition_element(arc->transition)};
    Element from = ends[arc->kind == ARC_OUTPUT];
    Element to = ends[arc->kind != ARC_OUTPUT];
    const char *what = arena_format(arena, "arc %s -> %s has the term", word_element(arena, telling->after, from),
                                    word_element(arena, telling->after, to));
    Terms terms = terms_of(telling, label_of_arc_at, old, (Index)(arc - telling->after->arcs.items));
    Edit *edit = tell(telling, "weight", what, terms.before, terms.after);
    if (!edit)
        return;
    edit->location.at = arc->at;
    edit_add_element(edit, arena, telling->after, from);
    edit_add_element(edit, arena, telling->after, to);
}

static bool describe(Edits *edits, Arena *arena, const NetMatch *match, const NetDifference *difference)
{
    Telling telling = {edits,
                       arena,
                       match,
                       match->old_net,
                       match->new_net,
                       with_marked_variables(arena, match->old_net),
                       with_marked_variables(arena, match->new_net)};
    if (!telling.before->colours && !telling.after->colours)
        return false;
    if (telling.before->colours && telling.after->colours)
        tell_declarations(&telling, telling.before->colours, telling.after->colours);
    tell_nodes(&telling);
    EACH (arc, telling.after->arcs)
        tell_arc(&telling, arc);

    /* Weights and markings only count the tokens of the terms, which are told already. */
    NetDifference rest = *difference;
    rest.changes = (Changes){0};
    EACH (change, difference->changes) {
        if (change->kind != CHANGE_WEIGHT && change->kind != CHANGE_MARKING)
            ARENA_PUSH(arena, rest.changes, *change);
    }
    return vocabulary_net.describe(edits, arena, match, &rest);
}

const Vocabulary vocabulary_colour = {describe};
