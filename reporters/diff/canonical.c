/* A net as sorted text, so that two versions differ in just the lines where their meaning does. */
#include "base/escape.h"
#include "model/written.h"
#include "reporters/diff/diff.h"
#include "review/likeness.h"

#include <inttypes.h>

typedef struct {
    Arena arena;
    const Net *net;
    const char **place_names; /* each unique */
} Form;

/* In quotes unless it is one word, so that no name can pass for another line. */
static const char *spelled(Arena *arena, const char *name)
{
    Text text = {0};
    bool plain = *name && !name[strcspn(name, " \"\\#*,")];
    Text inner = {0};
    for (const char *at = name; *at; at++) {
        text_add(&inner, *at == '"' || *at == '\\' ? "\\" : "");
        text_add_char(&inner, *at);
    }
    text_add(&text, plain ? "" : "\"");
    escape_visible(&text, text_finish(&inner, arena));
    text_add(&text, plain ? "" : "\"");
    return text_finish(&text, arena);
}

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void add_sorted(Text *out, Strings strings, const char *separator)
{
    if (strings.count > 1)
        qsort(strings.items, strings.count, sizeof *strings.items, by_text);
    for (size_t i = 0; i < strings.count; i++)
        text_format(out, "%s%s", i > 0 ? separator : "", strings.items[i]);
}

typedef struct {
    const char *name;
    const char *neighbours;
    uint64_t likeness;
    Index place;
} Namesake;

static int by_name_then_surroundings(const void *left, const void *right)
{
    const Namesake *a = left;
    const Namesake *b = right;
    int order = strcmp(a->name, b->name);
    order = order ? order : strcmp(a->neighbours, b->neighbours);
    if (order == 0 && a->likeness != b->likeness)
        order = a->likeness < b->likeness ? -1 : 1;
    return order ? order : (a->place > b->place) - (a->place < b->place);
}

static const char *neighbours_of(Form *form, Index place)
{
    Strings names = {0};
    EACH (index, net_place_arcs(form->net, place)) {
        const Arc *arc = &form->net->arcs.items[*index];
        const char *name = form->net->transitions.items[arc->transition].node.name;
        ARENA_PUSH(&form->arena, names, arena_format(&form->arena, "%u%s", arc->kind, name));
    }
    Text text = {0};
    add_sorted(&text, names, " ");
    return text_finish(&text, &form->arena);
}

/* Places that share a name are numbered by what surrounds them, since their ids may not last. */
static void name_places(Form *form)
{
    size_t count = form->net->places.count;
    Likeness likeness = likeness_of(&form->arena, form->net);
    Namesake *places = ARENA_NEW(&form->arena, Namesake, count);
    for (Index i = 0; i < count; i++)
        places[i] = (Namesake){spelled(&form->arena, form->net->places.items[i].node.name), neighbours_of(form, i),
                               likeness.places[i], i};
    qsort(places, count, sizeof *places, by_name_then_surroundings);
    form->place_names = ARENA_NEW(&form->arena, const char *, count);
    for (size_t i = 0, number = 0; i < count; i++) {
        number = i > 0 && strcmp(places[i].name, places[i - 1].name) == 0 ? number + 1 : 1;
        form->place_names[places[i].place] =
            number == 1 ? places[i].name : arena_format(&form->arena, "%s#%zu", places[i].name, number);
    }
}

static const char *counted(Form *form, const LinearAmount *amount, Tokens count, Index place)
{
    const char *name = form->place_names[place];
    return !amount && count == 1
               ? name
               : arena_format(&form->arena, "%s * %s", written_factor(&form->arena, amount, count), name);
}

static const char *place_line(Form *form, Index index)
{
    const Place *place = &form->net->places.items[index];
    Text text = {0};
    text_format(&text, "place %s", form->place_names[index]);
    if (place->amount || place->initial > 0)
        text_format(&text, " = %s", written_text(&form->arena, place->amount, place->initial));
    if (place->claimed_bound > 0)
        text_format(&text, ", claims at most %" PRId64, place->claimed_bound);
    if (place->capacity > 0)
        text_format(&text, ", capacity %" PRId64, place->capacity);
    text_add_char(&text, '\n');
    return text_finish(&text, &form->arena);
}

static const char *transition_block(Form *form, Index index)
{
    static const char *const verbs[] = {"takes", "gives", "reads", "inhibited by", "resets"};
    const Transition *transition = &form->net->transitions.items[index];
    Text text = {0};
    text_format(&text, "\ntransition %s", spelled(&form->arena, transition->node.name));
    if (strcmp(transition->label, transition->node.name) != 0)
        text_format(&text, ", label %s", spelled(&form->arena, transition->label));
    text_add(&text, transition->silent ? ", silent" : "");
    if (form->net->has_priorities)
        text_format(&text, ", priority %d", transition->priority);
    text_add_char(&text, '\n');
    for (ArcKind kind = ARC_INPUT; kind <= ARC_RESET; kind++) {
        Strings lines = {0};
        EACH (arc, net_transition_arcs(form->net, index)) {
            if (arc->kind == kind)
                ARENA_PUSH(&form->arena, lines,
                           arena_format(&form->arena, "  %s %s\n", verbs[kind],
                                        counted(form, arc->amount, arc->weight, arc->place)));
        }
        add_sorted(&text, lines, "");
    }
    return text_finish(&text, &form->arena);
}

static const char *final_line(Form *form, const SparseMarking *marking)
{
    Strings places = {0};
    EACH (held, marking->places)
        ARENA_PUSH(&form->arena, places, counted(form, NULL, held->tokens, held->place));
    Text text = {0};
    text_add(&text, "final ");
    add_sorted(&text, places, ", ");
    text_add_char(&text, '\n');
    return text_finish(&text, &form->arena);
}

static Strings closing_lines(Form *form)
{
    Arena *arena = &form->arena;
    Strings lines = {0};
    EACH (marking, form->net->finals)
        ARENA_PUSH(arena, lines, final_line(form, marking));
    if (form->net->claims.safe)
        ARENA_PUSH(arena, lines, "claims to be safe\n");
    for (size_t i = 0; net_is_open(form->net) && i < form->net->parameters->list.count; i++)
        ARENA_PUSH(arena, lines,
                   arena_format(arena, "parameter %s\n", parameter_text(arena, &form->net->parameters->list.items[i])));
    EACH (feature, form->net->unmodelled) {
        if (feature_is_openness(feature))
            continue;
        ARENA_PUSH(arena, lines,
                   arena_format(arena, "not shown: %s, checksum %08" PRIx32 "\n", spelled(arena, feature->what),
                                (uint32_t)feature->digest));
    }
    return lines;
}

bool canonical_form_fits(const Net *net)
{
    return net->kind == NET_PLAIN && !family_hidden_by(net) && !net->network && !net->target;
}

void canonical_form_write(Text *out, const Net *net, bool with_heading)
{
    Form form = {.net = net_as_written(net)};
    name_places(&form);
    if (with_heading)
        text_format(out, "%snet %s\n\n", out->length > 0 ? "\n" : "", spelled(&form.arena, net->node.name));
    Strings places = {0};
    for (Index i = 0; i < net->places.count; i++)
        ARENA_PUSH(&form.arena, places, place_line(&form, i));
    add_sorted(out, places, "");
    Strings transitions = {0};
    for (Index i = 0; i < net->transitions.count; i++)
        ARENA_PUSH(&form.arena, transitions, transition_block(&form, i));
    add_sorted(out, transitions, "");
    Strings closing = closing_lines(&form);
    text_add(out, closing.count > 0 ? "\n" : "");
    add_sorted(out, closing, "");
    arena_free(&form.arena);
}
