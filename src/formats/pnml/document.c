#include "formats/pnml/document.h"

#include "base/memory.h"
#include "formats/pnml/colours.h"
#include "formats/pnml/components.h"
#include "formats/pnml/elements.h"
#include "formats/pnml/finals.h"
#include "formats/pnml/token_classes.h"
#include "formats/pnml/units.h"

typedef enum {
    IN_ROOT = 1 << 0,
    IN_MODULE = 1 << 1,
    IN_NET = 1 << 2,
    IN_PAGE = 1 << 3,
    IN_DRAWING = IN_NET | IN_PAGE,
    ANYWHERE = IN_ROOT | IN_MODULE | IN_DRAWING,
} Scope;

typedef struct {
    Scope scope;
    Index sheet;
    const char *id; /* of a page */
} Container;

typedef void ElementReader(Pnml *pnml, const XmlElement *element);

typedef struct {
    Pnml *pnml;
    VEC(Container) open;
    ElementReader *reader; /* for the element being taken */
    Span root_at;
    bool has_order;
} Walk;

static void read_net_name(Pnml *pnml, const XmlElement *name)
{
    if (pnml->sheet == 0)
        pnml->draft->net->node.name = label_display(pnml, label_value(name));
}

static void read_variables(Pnml *pnml, const XmlElement *list)
{
    if (list->children)
        draft_note(pnml, "data variables", list);
}

static void read_ports(Pnml *pnml, const XmlElement *list)
{
    if (list->children)
        draft_note(pnml, "ports to other nets", list);
}

static void read_unknown(Pnml *pnml, const XmlElement *element)
{
    /* What looks like a part of the net's graph cannot be left out. */
    bool is_graph = xml_attribute(element, "source") || xml_attribute(element, "ref") || xml_child(element, "place") ||
                    xml_child(element, "transition") || xml_child(element, "arc") ||
                    strcasestr(element->name, "place") || strcasestr(element->name, "transition");
    draft_note_unknown(pnml, "element", element->name, element, is_graph);
}

static void read_stray(Pnml *pnml, const XmlElement *element)
{
    reading_problem(pnml->reading, PROBLEM_SYNTAX, xml_span(pnml->reading, element),
                    "expected this `<%s>` inside a `<net>`", element->name);
}

typedef struct {
    const char *name;
    unsigned scopes;
    ElementReader *read; /* null for what changes no firing */
} KnownElement;

static const KnownElement known_elements[] = {
    {"arc", IN_DRAWING, read_arc},
    {"place", IN_DRAWING, read_place},
    {"transition", IN_DRAWING, read_transition},
    {"referencePlace", IN_DRAWING, read_reference},
    {"referenceTransition", IN_DRAWING, read_reference},
    {"inputArc", IN_DRAWING, read_arc},
    {"outputArc", IN_DRAWING, read_arc},
    {"inhibitorArc", IN_DRAWING, read_arc},
    {"transportArc", IN_DRAWING, read_arc},
    {"name", IN_DRAWING, read_net_name},
    {"finalmarkings", ANYWHERE, read_final_markings},
    {"declaration", IN_DRAWING, colours_read_declaration},
    {"declaration", ANYWHERE, colours_read_shared_declaration},
    {"token", IN_DRAWING, declare_token_class},
    {"tokenclass", IN_DRAWING, declare_token_class},
    {"variables", IN_DRAWING, read_variables},
    {"ports", IN_MODULE | IN_DRAWING, read_ports},
    {"shared-place", IN_ROOT, read_shared_node},
    {"shared-transition", IN_ROOT, read_shared_node},
    {"constant", ANYWHERE, read_constant},
    {"place", ANYWHERE, read_stray},
    {"transition", ANYWHERE, read_stray},
    {"arc", ANYWHERE, read_stray},
    {"page", ANYWHERE, read_stray},
    {"graphics", ANYWHERE, NULL},
    {"labels", ANYWHERE, NULL},
    {"note", ANYWHERE, NULL},
    {"comment", ANYWHERE, NULL},
    {"description", ANYWHERE, NULL},
    {"documentation", ANYWHERE, NULL},
    {"definition", ANYWHERE, NULL},
    {"stategroup", ANYWHERE, NULL},
    {"query", ANYWHERE, NULL},
    {"queries", ANYWHERE, NULL},
    {"k-bound", ANYWHERE, NULL},
    {"feature", ANYWHERE, NULL},
};

static ElementReader *reader_for(Pnml *pnml, const XmlElement *tag, Scope scope)
{
    for (size_t i = 0; i < COUNT_OF(known_elements); i++) {
        if (xml_is(tag, known_elements[i].name) && (known_elements[i].scopes & scope))
            return known_elements[i].read;
    }
    if (!(scope & IN_DRAWING))
        return NULL;
    if (!xml_is(tag, "toolspecific"))
        return read_unknown;
    pnml->draft->woped |= xml_attribute_is(tag, "tool", "WoPeD");
    return xml_attribute_is(tag, "tool", "nupn") ? read_units : NULL;
}

/* What stands before a `net`, as the final markings of a `module` may, goes to the draft that the net then takes. */
static void start_draft(Pnml *pnml)
{
    if (pnml->draft->has_net)
        draft_add(pnml);
}

static void start_net(Pnml *pnml, const XmlElement *tag)
{
    Reading *reading = pnml->reading;
    start_draft(pnml);
    Draft *draft = pnml->draft;
    const char *id = xml_attribute(tag, "id");
    draft->has_net = true;
    draft->net->node = (Node){.id = arena_text(reading->arena, id ? id : ""),
                              .name = label_display(pnml, xml_attribute(tag, "name")),
                              .at = xml_span(reading, tag)};
    draft->component = xml_attribute(tag, "active") || pnml->shared.count > 0;
    draft->inactive = xml_attribute_is(tag, "active", "false");
    const char *type = xml_attribute(tag, "type");
    if (type && strcasestr(type, "yawl"))
        reading_problem(reading, PROBLEM_UNSUPPORTED, draft->net->node.at,
                        "this is a YAWL net, whose splits and joins do not fire as a Petri net's transitions do");
}

static XmlChoice enter(Walk *walk, Scope scope, const char *id)
{
    VEC_PUSH(walk->open, (Container){scope, walk->pnml->sheet, id});
    return XML_ENTER;
}

static void start_sheet(Pnml *pnml, Sheet sheet)
{
    pnml->sheet = (Index)pnml->draft->sheets.count;
    VEC_PUSH(pnml->draft->sheets, sheet);
}

static XmlChoice on_open(void *data, const XmlElement *tag)
{
    Walk *walk = data;
    Pnml *pnml = walk->pnml;
    if (walk->open.count == 0) {
        walk->root_at = xml_span(pnml->reading, tag);
        return enter(walk, IN_ROOT, NULL);
    }
    Container parent = VEC_LAST(walk->open);
    Sheet sheet = pnml->draft->sheets.items[pnml->sheet];
    if (xml_is(tag, "net")) {
        if (parent.scope & IN_DRAWING)
            start_sheet(pnml, (Sheet){draft_symbol(pnml, parent.id ? parent.id : ""), sheet.depth + 1});
        else
            start_net(pnml, tag);
        return enter(walk, IN_NET, NULL);
    }
    if (xml_is(tag, "page") && (parent.scope & IN_DRAWING)) {
        const char *id = xml_attribute(tag, "id");
        start_sheet(pnml, sheet);
        return enter(walk, IN_PAGE, id ? arena_text(&pnml->scratch, id) : NULL);
    }
    if (xml_is(tag, "module") && parent.scope == IN_ROOT) {
        start_draft(pnml);
        return enter(walk, IN_MODULE, NULL);
    }
    walk->has_order |= xml_is(tag, "lpo");
    walk->reader = reader_for(pnml, tag, parent.scope);
    return walk->reader ? XML_TAKE : XML_SKIP;
}

static void on_take(void *data, const XmlElement *tree)
{
    Walk *walk = data;
    walk->reader(walk->pnml, tree);
}

static void on_close(void *data)
{
    Walk *walk = data;
    walk->open.count--;
    bool in_drawing = walk->open.count > 0 && (VEC_LAST(walk->open).scope & IN_DRAWING);
    walk->pnml->sheet = in_drawing ? VEC_LAST(walk->open).sheet : 0;
}

/* Where a label is drawn is a third of many files, and of no use. */
static bool is_label_layout(const char *name, size_t depth)
{
    return depth >= 2 && same_name(name, "graphics");
}

DocumentStatus read_document(Pnml *pnml)
{
    static const XmlHandlers handlers = {on_open, on_take, on_close, is_label_layout};
    Walk walk = {.pnml = pnml};
    draft_add(pnml);
    bool readable = xml_read(pnml->reading, &handlers, &walk);
    VEC_FREE(walk.open);
    if (!pnml->draft->has_net)
        draft_free(VEC_POP(pnml->drafts));
    if (!readable)
        return DOCUMENT_UNREADABLE;
    if (pnml->drafts.count > 0)
        return DOCUMENT_READ;
    if (walk.has_order) {
        reading_problem(pnml->reading, PROBLEM_UNSUPPORTED, walk.root_at, "this is a partial order, not a Petri net");
        return DOCUMENT_PARTIAL_ORDER;
    }
    reading_problem(pnml->reading, PROBLEM_SYNTAX, walk.root_at, "expected a `<net>` inside `<pnml>`");
    return DOCUMENT_NO_NET;
}
