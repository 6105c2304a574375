#include "formats/respell.h"

#include "base/text.h"

#include <ctype.h>

typedef struct {
    Arena *arena;
    const Spelling *spelling;
    NameMap taken[2]; /* for each ElementKind, or the first for both */
} Speller;

const char *respell_as_identifier(Arena *arena, const char *text)
{
    Text name = {0};
    text_add(&name, isdigit((unsigned char)*text) || !*text ? "_" : "");
    for (const char *next = text; *next; next++) {
        if (isalnum((unsigned char)*next) || *next == '_')
            text_add_char(&name, *next);
        else if (name.length == 0 || name.bytes[name.length - 1] != '_')
            text_add_char(&name, '_');
    }
    const char *identifier = text_finish(&name, arena);
    return strcmp(identifier, text) == 0 ? text : identifier;
}

const char *respell_as_new(Arena *arena, NameMap *taken, const char *name)
{
    while (name_map_add(taken, name, 0) != NO_INDEX)
        name = arena_format(arena, "%s_%zu", name, taken->count);
    return name;
}

void respell_all(Arena *arena, NameMap *taken, const char **names, size_t count, SpellId *id)
{
    bool *stays = ARENA_NEW(arena, bool, count);
    for (size_t i = 0; i < count; i++)
        stays[i] = id(arena, names[i]) == names[i] && name_map_add(taken, names[i], 0) == NO_INDEX;
    for (size_t i = 0; i < count; i++)
        names[i] = stays[i] ? names[i] : respell_as_new(arena, taken, id(arena, names[i]));
}

static const char *spell_text(const Speller *speller, const char *text)
{
    char *copy = NULL;
    for (size_t i = 0; speller->spelling->byte && text[i]; i++) {
        char byte = speller->spelling->byte(text[i]);
        if (byte == text[i])
            continue;
        copy = copy ? copy : arena_text(speller->arena, text);
        copy[i] = byte;
    }
    return copy ? copy : text;
}

static const char *spell_id(const Speller *speller, const char *text)
{
    return speller->spelling->id ? speller->spelling->id(speller->arena, text) : text;
}

static NameMap *ids_of(Speller *speller, ElementKind kind)
{
    return &speller->taken[speller->spelling->space == IDS_SHARED ? 0 : kind];
}

/* Leaves the id null unless the one that the node wants is free and can stay as it is. */
static void spell_if_free(Speller *speller, Node *node, ElementKind kind)
{
    bool wants_name = kind == ELEMENT_TRANSITION && speller->spelling->has_no_transition_names;
    const char *wanted = wants_name ? node->name : node->id;
    bool is_free = spell_id(speller, wanted) == wanted && name_map_add(ids_of(speller, kind), wanted, 0) == NO_INDEX;
    node->id = is_free ? wanted : NULL;
    node->name = spell_text(speller, node->name);
}

static void spell_anew(Speller *speller, Node *node, ElementKind kind, const char *old_id)
{
    if (!node->id)
        node->id = respell_as_new(speller->arena, ids_of(speller, kind), spell_id(speller, old_id));
}

const Net *respell_net(Arena *arena, const Net *net, const Spelling *spelling)
{
    Speller speller = {.arena = arena, .spelling = spelling};
    Net *copy = ARENA_COPY(arena, Net, net, 1);
    Place *places = ARENA_COPY(arena, Place, net->places.items, net->places.count);
    Transition *transitions = ARENA_COPY(arena, Transition, net->transitions.items, net->transitions.count);
    copy->places.items = places;
    copy->transitions.items = transitions;
    copy->node.name = spell_text(&speller, net->node.name);
    EACH (place, copy->places)
        spell_if_free(&speller, &place->node, ELEMENT_PLACE);
    EACH (transition, copy->transitions) {
        spell_if_free(&speller, &transition->node, ELEMENT_TRANSITION);
        transition->label = spell_text(&speller, transition->label);
    }
    for (size_t i = 0; i < net->places.count; i++)
        spell_anew(&speller, &places[i].node, ELEMENT_PLACE, net->places.items[i].node.id);
    for (size_t i = 0; i < net->transitions.count; i++)
        spell_anew(&speller, &transitions[i].node, ELEMENT_TRANSITION, net->transitions.items[i].node.id);
    name_map_free(&speller.taken[ELEMENT_PLACE]);
    name_map_free(&speller.taken[ELEMENT_TRANSITION]);
    return copy;
}
