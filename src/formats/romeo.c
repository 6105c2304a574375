/* Roméo's time Petri nets: XML in which places and transitions are numbered apart. */
#include "base/memory.h"
#include "formats/net_draft.h"
#include "formats/scanner.h"
#include "formats/xml.h"

#include <math.h>

enum {
    BARE_AMPERSAND = 0x7F, /* stands for one that starts no entity, as in the guard `a && b` */
};

/* An arc may come before its nodes. */
typedef struct {
    Arc arc;
    const char *place;
    const char *transition;
} RomeoArc;

typedef struct {
    NetDraft draft;
    VEC(RomeoArc) arcs;
    Strings programs; /* the transitions' updates and the functions that they may call */
    Span update_at;
    Span colours_at;
    bool has_net;
} Romeo;

static FormatMatch recognise(Source source)
{
    XmlRoot root = xml_root(source);
    if (root.status == XML_ROOT_CUT_SHORT)
        return MATCH_TOO_SHORT;
    if (xml_root_is(root, "romeo"))
        return strstr(root.name, "<TPN") ? MATCH_YES : MATCH_TOO_SHORT;
    return xml_root_is(root, "TPN") ? MATCH_YES : MATCH_NO;
}

/* Null when it is absent or blank. */
static const char *value_of(Romeo *romeo, const XmlElement *element, const char *attribute)
{
    const char *text = xml_attribute(element, attribute);
    if (!text)
        return NULL;
    char *value = xml_trimmed(&romeo->draft.scratch, text, strlen(text));
    for (char *next = strchr(value, BARE_AMPERSAND); next; next = strchr(next, BARE_AMPERSAND))
        *next = '&';
    return *value ? value : NULL;
}

static bool is_number(const char *text, double number)
{
    char *end = NULL;
    return strtod(text, &end) == number && !*end;
}

/* ---- What is not modelled ---- */

static void note_attributes(Romeo *romeo, const XmlElement *element, const Node *owner)
{
    static const struct {
        const char *name;
        const char *what;
        double neutral;
    } attributes[] = {
        {"eft", "time", 0},
        {"lft", "time", INFINITY},
        {"eft_param", "time", 0},
        {"lft_param", "time", INFINITY},
        {"speed", "time", 1},
        {"gamma", "time", 0},
        {"omega", "time", 0},
        {"priority", "priorities in time", 0},
        {"cost", "costs", 0},
        {"unctrl", "players", 0},
        {"guard", "data guards", NAN},
    };
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        const char *value = value_of(romeo, element, attributes[i].name);
        if (!value || is_number(same_name(value, "infini") ? "inf" : value, attributes[i].neutral))
            continue;
        const char *use = arena_format(&romeo->draft.scratch, "%s %s %s", owner->id, attributes[i].name, value);
        net_draft_note(&romeo->draft, attributes[i].what, owner->at, use);
    }
}

static void read_update(Romeo *romeo, const XmlElement *update, const Node *owner)
{
    Arena *scratch = &romeo->draft.scratch;
    if (!update || !*update->text)
        return;
    Span at = xml_span(romeo->draft.reading, update);
    romeo->update_at = romeo->update_at.line ? romeo->update_at : at;
    ARENA_PUSH(scratch, romeo->programs, arena_text(scratch, update->text));
    net_draft_note(&romeo->draft, "variables", at, arena_format(scratch, "%s %s", owner->id, update->text));
}

static bool mentions_any(Romeo *romeo, const char *program, const NameMap *names)
{
    static const Lexicon like_c = {.comments = {{.start = "//"}, {.start = "/*", .end = "*/"}}};
    Scanner scanner = scanner_open(&like_c, (Source){program, strlen(program)}, NULL);
    while (scanner.next.kind != LEXEME_END && scanner.next.kind != LEXEME_OPEN_COMMENT) {
        Lexeme word = scanner_take(&scanner);
        if (word.kind == LEXEME_NAME &&
            name_map_find(names, scanner_string(&scanner, &romeo->draft.scratch, word)) != NO_INDEX)
            return true;
    }
    return false;
}

/* To Roméo a place is one more variable, so an update that names one may move tokens. */
static void check_updates(Romeo *romeo)
{
    NameMap names = {0};
    EACH (place, romeo->draft.net->places) {
        if (place->node.name)
            name_map_add(&names, place->node.name, 0);
    }
    bool names_place = false;
    EACH (program, romeo->programs)
        names_place |= mentions_any(romeo, *program, &names);
    if (names_place)
        net_draft_hide(&romeo->draft, "updates that may change places", romeo->update_at, "");
    name_map_free(&names);
}

/* ---- Nodes and arcs ---- */

static bool read_point(Point *point, Romeo *romeo, const XmlElement *element, const char *x, const char *y)
{
    const char *across = value_of(romeo, element, x);
    const char *down = value_of(romeo, element, y);
    *point = (Point){across ? strtod(across, NULL) : NAN, down ? strtod(down, NULL) : NAN};
    return fabs(point->x) < 1e12 && fabs(point->y) < 1e12;
}

static void read_node(Romeo *romeo, Node *node, const XmlElement *element)
{
    const char *name = value_of(romeo, element, "identifier");
    name = name ? name : value_of(romeo, element, "label");
    node->name = name ? arena_text(romeo->draft.reading->arena, name) : NULL;
    Point position = {0};
    node->placed = read_point(&position, romeo, xml_child(xml_child(element, "graphics"), "position"), "x", "y");
    node->position = node->placed ? position : (Point){0};
    note_attributes(romeo, element, node);
    note_attributes(romeo, xml_child(element, "scheduling"), node);
}

static Tokens read_tokens(Romeo *romeo, const char *text, Tokens absent, Span at)
{
    if (!text)
        return absent;
    for (const char *next = text; *next; next++) {
        if (lexeme_word(next).kind == LEXEME_NAME && lexeme_word(next).length > 0) {
            net_draft_hide(&romeo->draft, "markings or weights that depend on variables", at, text);
            return 1;
        }
    }
    return net_draft_number(&romeo->draft, text, 0, at);
}

static void read_place(Romeo *romeo, const XmlElement *element, Span at)
{
    const char *id = xml_required(romeo->draft.reading, element, "id");
    Place *place = id ? net_draft_place(&romeo->draft, id, at) : NULL;
    if (!place)
        return;
    place->initial = read_tokens(romeo, value_of(romeo, element, "initialMarking"), 0, at);
    read_node(romeo, &place->node, element);
}

static void read_transition(Romeo *romeo, const XmlElement *element, Span at)
{
    const char *id = xml_required(romeo->draft.reading, element, "id");
    Transition *transition = id ? net_draft_transition(&romeo->draft, id, at) : NULL;
    if (!transition)
        return;
    read_node(romeo, &transition->node, element);
    read_update(romeo, xml_child(element, "update"), &transition->node);
}

static bool read_kind(ArcKind *kind, const char *type)
{
    static const char *const types[] = {[ARC_INPUT] = "PlaceTransition",
                                        [ARC_OUTPUT] = "TransitionPlace",
                                        [ARC_READ] = "read",
                                        [ARC_INHIBITOR] = "logicalInhibitor",
                                        [ARC_RESET] = "flush"};
    for (*kind = 0; *kind < COUNT_OF(types); ++*kind) {
        if (same_name(type, types[*kind]))
            return true;
    }
    return false;
}

static void read_arc(Romeo *romeo, const XmlElement *element, Span at)
{
    Reading *reading = romeo->draft.reading;
    Arena *scratch = &romeo->draft.scratch;
    const char *place = xml_required(reading, element, "place");
    const char *transition = xml_required(reading, element, "transition");
    const char *type = xml_required(reading, element, "type");
    const char *weight = value_of(romeo, element, "weight");
    if (!place || !transition || !type)
        return;
    Arc arc = {.at = at};
    ArcKind kind = ARC_INPUT;
    const char *condition = value_of(romeo, element, "inhibitingCondition");
    const char *use = arena_format(scratch, "%s,%s,%s,%s,%s", place, transition, type, weight ? weight : "1",
                                   condition ? condition : "");
    if (same_name(type, "timedInhibitor")) {
        net_draft_note(&romeo->draft, "time", at, use);
    } else if (!read_kind(&kind, type)) {
        net_draft_hide(&romeo->draft, "arcs of an unknown kind", at, use);
    } else if (condition) {
        net_draft_hide(&romeo->draft, "conditions on arcs", at, use);
    } else {
        arc.kind = kind;
        arc.weight = kind == ARC_RESET ? 1 : read_tokens(romeo, weight, 1, at);
    }
    /* A straight arc has its nail at the origin. */
    Point nail = {0};
    if (read_point(&nail, romeo, xml_child(element, "nail"), "xnail", "ynail") && (nail.x != 0 || nail.y != 0)) {
        arc.bends = ARENA_COPY(reading->arena, Point, &nail, 1);
        arc.bend_count = 1;
    }
    ARENA_PUSH(scratch, romeo->arcs, (RomeoArc){arc, arena_text(scratch, place), arena_text(scratch, transition)});
}

/* ---- The document ---- */

static bool changes_no_firing(const XmlElement *element)
{
    return xml_is(element, "preferences") || xml_is(element, "misc") || xml_is(element, "timedCost") ||
           xml_is(element, "synchronization") || xml_is(element, "project");
}

static void read_setting(Romeo *romeo, const XmlElement *element, Span at)
{
    Arena *scratch = &romeo->draft.scratch;
    if (xml_is(element, "declaration") || xml_is(element, "initialization")) {
        ARENA_PUSH(scratch, romeo->programs, arena_text(scratch, element->text));
    } else if (xml_is(element, "nbTokenColor")) {
        romeo->colours_at = strtod(element->text, NULL) > 1 ? at : romeo->colours_at;
    } else if (xml_is(element, "project") && xml_child(element, "input")) {
        net_draft_hide(&romeo->draft, "parts in other files", at, "");
    } else if (value_of(romeo, element, "listSynch")) {
        net_draft_hide(&romeo->draft, "synchronised transitions", at, value_of(romeo, element, "listSynch"));
    } else if (!changes_no_firing(element)) {
        net_draft_hide(&romeo->draft, "nodes of an unknown kind", at, element->name);
    }
}

static void take(void *data, const XmlElement *element)
{
    Romeo *romeo = data;
    Span at = xml_span(romeo->draft.reading, element);
    if (xml_is(element, "place"))
        read_place(romeo, element, at);
    else if (xml_is(element, "transition"))
        read_transition(romeo, element, at);
    else if (xml_is(element, "arc"))
        read_arc(romeo, element, at);
    else
        read_setting(romeo, element, at);
}

static XmlChoice on_open(void *data, const XmlElement *tag)
{
    Romeo *romeo = data;
    if (romeo->has_net)
        return XML_TAKE;
    /* The net's `name` is the path that it was saved under, and so no name to show. */
    romeo->has_net = xml_is(tag, "TPN");
    romeo->draft.net->node.at = xml_span(romeo->draft.reading, tag);
    return XML_ENTER;
}

/* Some versions write `<romeo></romeo>` as a root of its own before the net. */
static void blank_first_root(char *text, size_t length)
{
    static const char closing[] = "</romeo>";
    XmlRoot root = xml_root((Source){text, length});
    const char *tag_end = xml_root_is(root, "romeo") ? strchr(root.name, '>') : NULL;
    const char *after = tag_end ? tag_end + 1 + strspn(tag_end + 1, " \t\n") : "";
    if (!starts_with(after, closing))
        return;
    for (char *next = text + (root.name - 1 - text); next < after + strlen(closing); next++)
        *next = *next == '\n' ? '\n' : ' ';
}

static bool starts_entity(const char *text)
{
    size_t digits = text[1] == '#' ? strspn(text + 2, "x0123456789abcdefABCDEF") : 0;
    return (digits > 0 && text[2 + digits] == ';') || starts_with(text, "&amp;") || starts_with(text, "&lt;") ||
           starts_with(text, "&gt;") || starts_with(text, "&quot;") || starts_with(text, "&apos;");
}

/* What Roméo saves is not quite XML. This is, with everything at the same position. */
static Source well_formed(Source source, Arena *arena)
{
    char *text = arena_slice(arena, source.text, source.length);
    blank_first_root(text, source.length);
    for (char *next = strchr(text, '&'); next; next = strchr(next + 1, '&'))
        *next = starts_entity(next) ? '&' : BARE_AMPERSAND;
    return (Source){text, source.length};
}

static void join_arcs(Romeo *romeo)
{
    EACH (pending, romeo->arcs) {
        Arc arc = pending->arc;
        arc.place = net_draft_require(&romeo->draft, ELEMENT_PLACE, pending->place, arc.at);
        arc.transition = net_draft_require(&romeo->draft, ELEMENT_TRANSITION, pending->transition, arc.at);
        net_draft_arc(&romeo->draft, arc);
    }
}

static bool read_romeo(Reading *reading, ModelFile *file)
{
    static const XmlHandlers handlers = {.open = on_open, .take = take};
    Romeo romeo = {.draft = net_draft_open(reading, IDS_APART)};
    romeo.draft.ids_are_numbers = true;
    Source saved = reading->source;
    reading->source = well_formed(saved, &romeo.draft.scratch);
    if (xml_read(reading, &handlers, &romeo))
        join_arcs(&romeo);
    reading->source = saved;
    if (romeo.update_at.line)
        check_updates(&romeo);
    if (romeo.colours_at.line) {
        /* Its markings are lists, and what was said of them as numbers would mislead. */
        reading->problems->count = 0;
        reading_problem(reading, PROBLEM_UNSUPPORTED, romeo.colours_at,
                        "this Roméo net has tokens of several colours, which are not read");
    }
    net_draft_close(&romeo.draft, file);
    return true;
}

const Format format_romeo = {.name = "romeo", .recognise = recognise, .read = read_romeo};
