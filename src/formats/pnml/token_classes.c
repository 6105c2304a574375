#include "formats/pnml/token_classes.h"

#include "base/memory.h"
#include "base/suggest.h"

static Index class_named(Pnml *pnml, const char *name)
{
    Draft *draft = pnml->draft;
    if (same_name(name, draft->classes.items[0].name))
        return 0;
    Index found = name_map_find(&draft->class_of, name);
    if (found != NO_INDEX)
        return found;
    VEC_PUSH(draft->classes, (TokenClass){.name = arena_text(pnml->reading->arena, name)});
    name_map_add(&draft->class_of, VEC_LAST(draft->classes).name, (Index)draft->classes.count - 1);
    return (Index)draft->classes.count - 1;
}

void declare_token_class(Pnml *pnml, const XmlElement *token)
{
    const char *id = xml_required(pnml->reading, token, "id");
    if (!id)
        return;
    Index declared = class_named(pnml, xml_trimmed(&pnml->scratch, id, strlen(id)));
    pnml->draft->classes.items[declared].declared = true;
}

static const char *next_field(Pnml *pnml, const char **list)
{
    size_t length = strcspn(*list, ",");
    const char *field = xml_trimmed(&pnml->scratch, *list, length);
    *list += length + ((*list)[length] == ',');
    return field;
}

bool is_class_list(Pnml *pnml, const char *value)
{
    /* `1,000` is a slip, and not no token of the class `1`. */
    bool starts_as_number = value[strspn(value, " +-.0123456789")] == ',';
    return strchr(value, ',') &&
           (!starts_as_number || name_map_find(&pnml->draft->class_of, next_field(pnml, &value)) != NO_INDEX);
}

bool read_class_list(Pnml *pnml, Label label, const char *what)
{
    Draft *draft = pnml->draft;
    for (const char *rest = label.value; *rest;) {
        const char *name = next_field(pnml, &rest);
        Tokens tokens = 0;
        if (!label_count(pnml, &tokens, (Label){next_field(pnml, &rest), label.element}, what))
            return false;
        if (tokens == 0)
            continue;
        Index token_class = class_named(pnml, name);
        TokenClass *counted = &draft->classes.items[token_class];
        if (counted->last_label == label.element->offset) {
            reading_problem(pnml->reading, PROBLEM_SYNTAX, xml_span(pnml->reading, label.element),
                            "the token class `%s` is counted twice", reading_excerpt(pnml->reading, counted->name));
            return false;
        }
        counted->last_label = label.element->offset;
        if (counted->used_at.line == 0)
            counted->used_at = xml_span(pnml->reading, label.element);
        VEC_PUSH(draft->amount, (ClassTokens){token_class, tokens});
    }
    return true;
}

static void check_declared(Pnml *pnml)
{
    Draft *draft = pnml->draft;
    bool any_declared = false;
    EACH (known, draft->classes)
        any_declared |= known->declared;
    for (size_t i = 1; any_declared && i < draft->classes.count && !reading_is_full(pnml->reading); i++) {
        const TokenClass *used = &draft->classes.items[i];
        if (used->declared)
            continue;
        Suggestion nearest = suggestion_for(used->name);
        EACH (known, draft->classes) {
            if (known->declared)
                suggestion_offer(&nearest, known->name);
        }
        Problem *problem = reading_problem(pnml->reading, PROBLEM_UNKNOWN_NAME, used->used_at,
                                           "there is no token class `%s`", reading_excerpt(pnml->reading, used->name));
        problem->subject = used->name;
        problem->help = reading_suggest(pnml->reading, nearest.best, "declare it with a `<token>`");
    }
}

typedef struct {
    Pnml *pnml;
    Index *first_class; /* for each place as written, or NO_INDEX */
    bool *split;
    NameMap copies; /* from "place class" to the added place */
} Splitter;

static const char *with_class(const Splitter *splitter, const char *name, Index token_class)
{
    const Pnml *pnml = splitter->pnml;
    return arena_format(pnml->reading->arena, "%s.%s", name, pnml->draft->classes.items[token_class].name);
}

static void name_for_class(Splitter *splitter, Node *node, Index token_class)
{
    Pnml *pnml = splitter->pnml;
    node->id = with_class(splitter, node->id, token_class);
    if (node->name && node->name[0])
        node->name = with_class(splitter, node->name, token_class);
    draft_define(pnml, node->id, SYMBOL_FAULTY, node->at);
}

static Index place_for(Splitter *splitter, Index place, Index token_class)
{
    if (splitter->first_class[place] == NO_INDEX)
        splitter->first_class[place] = token_class;
    if (splitter->first_class[place] == token_class)
        return place;
    Pnml *pnml = splitter->pnml;
    Net *net = pnml->draft->net;
    const char *key = arena_format(&pnml->scratch, "%u %u", place, token_class);
    Index known = name_map_add(&splitter->copies, key, (Index)net->places.count);
    if (known != NO_INDEX)
        return known;
    Place copy = {.node = net->places.items[place].node};
    name_for_class(splitter, &copy.node, token_class);
    ARENA_PUSH(pnml->reading->arena, net->places, copy);
    splitter->split[place] = true;
    return (Index)net->places.count - 1;
}

static void add_class_markings(Splitter *splitter)
{
    Draft *draft = splitter->pnml->draft;
    EACH (marking, draft->class_markings) {
        Index index = place_for(splitter, marking->place, marking->held.token_class);
        draft->net->places.items[index].initial = marking->held.tokens;
    }
}

void split_token_classes(Pnml *pnml)
{
    Draft *draft = pnml->draft;
    Net *net = draft->net;
    if (draft->classes.count == 1)
        return;
    check_declared(pnml);
    size_t written = net->places.count;
    Splitter splitter = {.pnml = pnml, .first_class = NEW(Index, written), .split = NEW(bool, written)};
    for (size_t place = 0; place < written; place++)
        splitter.first_class[place] = net->places.items[place].initial > 0 ? 0 : NO_INDEX;
    add_class_markings(&splitter);
    EACH (arc, draft->arcs)
        arc->arc.place = place_for(&splitter, arc->arc.place, arc->token_class);
    for (size_t index = 0; index < written; index++) {
        Place *place = &net->places.items[index];
        if (!splitter.split[index])
            continue;
        name_for_class(&splitter, &place->node, splitter.first_class[index]);
        if (place->capacity > 0)
            net_add_unmodelled(net, pnml->reading->arena, "capacities shared by token classes", place->node.at, true);
        place->capacity = 0;
    }
    name_map_free(&splitter.copies);
    free(splitter.first_class);
    free(splitter.split);
}
