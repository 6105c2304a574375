#include "formats/greatspn/gspn.h"

#include "base/hash.h"
#include "base/memory.h"
#include "formats/greatspn/parameters.h"
#include "model/colour/finish.h"

#include <math.h>

enum {
    PIXELS_PER_UNIT = 20,
    HIGHEST_PRIORITY = 1000000000,
};

/* ---- Nodes ---- */

static bool read_position(Point *point, const XmlElement *element, Point centre)
{
    const char *texts[] = {xml_attribute(element, "x"), xml_attribute(element, "y")};
    double values[2];
    for (size_t i = 0; i < 2; i++) {
        char *end = NULL;
        values[i] = texts[i] ? strtod(texts[i], &end) : NAN;
        if (!(fabs(values[i]) < 1e12) || end == texts[i])
            return false;
    }
    *point = (Point){(values[0] + centre.x) * PIXELS_PER_UNIT, (values[1] + centre.y) * PIXELS_PER_UNIT};
    return true;
}

static void declare(Page *page, const XmlElement *element)
{
    static const char *const tags[] = {
        [NAMED_PLACE] = "place",      [NAMED_TRANSITION] = "transition", [NAMED_CLASS] = "color-class",
        [NAMED_SUBCLASS] = "",        [NAMED_VARIABLE] = "color-var",    [NAMED_CONSTANT] = "constant",
        [NAMED_TEMPLATE] = "template"};
    Reading *reading = page->reading;
    NamedKind kind = NAMED_PLACE;
    while (kind < COUNT_OF(tags) && !xml_is(element, tags[kind]))
        kind++;
    if (kind == COUNT_OF(tags)) {
        if (!xml_is(element, "text-box"))
            page_hide(page, "nodes of an unknown kind", xml_span(reading, element));
        return;
    }
    const char *name = xml_required(reading, element, "name");
    PageName *named = name ? page_declare(page, kind, name, element) : NULL;
    if (!named || kind > NAMED_TRANSITION)
        return;
    /* The editor gives the top left corner. */
    Node node = {.id = named->name, .name = arena_text(reading->arena, name), .at = xml_span(reading, element)};
    node.placed =
        read_position(&node.position, element, kind == NAMED_PLACE ? gspn_place_centre : gspn_transition_centre);
    named->index = (Index)(kind == NAMED_PLACE ? page->net->places.count : page->net->transitions.count);
    if (kind == NAMED_PLACE)
        ARENA_PUSH(reading->arena, page->net->places, (Place){.node = node});
    else
        ARENA_PUSH(reading->arena, page->net->transitions, (Transition){.node = node});
}

static void read_place(Page *page, Place *place, const XmlElement *element)
{
    const char *type = xml_attribute(element, "type");
    if (type && !same_name(type, "DISCRETE")) {
        page_hide(page, same_name(type, "CONTINUOUS") ? "fluid places" : "places of an unknown type", place->node.at);
        return;
    }
    Field marking = field_of(element, "marking");
    place->sort = read_domain(page, field_of(element, "domain"));
    place->amount = marking.text ? page_amount(page, marking) : NULL;
    place->initial_colours =
        place->sort && marking.text && !place->amount ? parse_tokens(page, marking, place->sort) : NULL;
    if (place->initial_colours && !place->initial_colours->ground)
        reading_problem(page->reading, PROBLEM_SYNTAX, field_span(page, marking, 0, strlen(marking.text)),
                        "an initial marking cannot have a variable");
}

static void read_priority(Page *page, Transition *transition, Field field)
{
    const Expr *priority = field.text ? parse_whole_number(page, field) : NULL;
    transition->priority = 1;
    if (priority && (priority->value < 0 || priority->value > HIGHEST_PRIORITY))
        reading_problem(page->reading, PROBLEM_SYNTAX, field_span(page, field, 0, strlen(field.text)),
                        "expected a priority from 0 to 10^9");
    else if (priority)
        transition->priority = (int32_t)priority->value;
}

/* The editor gives a rate of 1 to every transition, also in nets that have nothing to do with time. */
static void note_timing(Page *page, const Transition *transition, const char *what, Field field)
{
    int64_t value = 0;
    if (!field.text || (parse_integer(&value, field.text) == NUMBER_READ && value == 1))
        return;
    net_add_unmodelled(page->net, page->reading->arena, what, transition->node.at, false)->digest += hash_combine(
        hash_bytes(field.text, strlen(field.text)), hash_bytes(transition->node.id, strlen(transition->node.id)));
}

static void read_transition(Page *page, Transition *transition, const XmlElement *element)
{
    const char *type = xml_attribute(element, "type");
    if (!type || same_name(type, "EXP")) {
        note_timing(page, transition, "rates", field_of(element, "delay"));
    } else if (same_name(type, "IMM")) {
        read_priority(page, transition, field_of(element, "priority"));
        note_timing(page, transition, "rates", field_of(element, "weight"));
    } else if (same_name(type, "GEN")) {
        Field delay = field_of(element, "delay");
        note_timing(page, transition, "time",
                    (Field){.text = arena_format(&page->scratch, "GEN %s", delay.text ? delay.text : "")});
    } else {
        page_hide(page, same_name(type, "CONT") ? "fluid transitions" : "transitions of an unknown type",
                  transition->node.at);
    }
    Field guard = field_of(element, "guard");
    if (guard.text && !same_name(guard.text, "True"))
        transition->guard = parse_guard(page, guard);
}

/* ---- Arcs ---- */

static const PageName *read_end(Page *page, const XmlElement *arc, const char *attribute)
{
    const char *name = xml_required(page->reading, arc, attribute);
    const PageName *named = name ? page_lookup(page, name) : NULL;
    if (name && (!named || named->kind > NAMED_TRANSITION)) {
        page_report_unknown(page, field_span(page, field_of(arc, attribute), 0, strlen(name)), "place or transition",
                            name, 1U << NAMED_PLACE | 1U << NAMED_TRANSITION);
        return NULL;
    }
    return named;
}

static bool read_kind(Page *page, Arc *arc, const XmlElement *element, const PageName *tail, const PageName *head)
{
    Reading *reading = page->reading;
    if (tail->kind == head->kind) {
        Problem *problem =
            reading_problem(reading, PROBLEM_INVALID_ARC, arc->at, "this arc joins two %s, `%s` and `%s`",
                            tail->kind == NAMED_PLACE ? "places" : "transitions", reading_excerpt(reading, tail->name),
                            reading_excerpt(reading, head->name));
        problem->subject = arena_format(reading->arena, "%s -> %s", tail->name, head->name);
        problem->help = tail->kind == NAMED_PLACE ? "put a transition between them" : "put a place between them";
        return false;
    }
    const char *kind = arc_kind_field(element).text;
    bool from_place = tail->kind == NAMED_PLACE;
    arc->place = from_place ? tail->index : head->index;
    arc->transition = from_place ? head->index : tail->index;
    arc->kind = !from_place ? ARC_OUTPUT : kind && same_name(kind, "INHIBITOR") ? ARC_INHIBITOR : ARC_INPUT;
    static const char *const names[] = {[ARC_INPUT] = "INPUT", [ARC_OUTPUT] = "OUTPUT", [ARC_INHIBITOR] = "INHIBITOR"};
    if (!kind || same_name(kind, names[arc->kind]))
        return true;
    if (same_name(kind, "INPUT") || same_name(kind, "OUTPUT") || same_name(kind, "INHIBITOR"))
        reading_problem(reading, PROBLEM_INVALID_ARC, arc->at, "an arc of the kind `%s` cannot start at the %s `%s`",
                        kind, from_place ? "place" : "transition", reading_excerpt(reading, tail->name));
    else
        page_hide(page, "arcs of an unknown kind", arc->at);
    return false;
}

static void read_arc(Page *page, const XmlElement *element)
{
    Arena *arena = page->reading->arena;
    Arc arc = {.weight = 1, .at = xml_span(page->reading, element)};
    const PageName *tail = read_end(page, element, "tail");
    const PageName *head = read_end(page, element, "head");
    if (!tail || !head || !read_kind(page, &arc, element, tail, head))
        return;
    const Sort *sort = page->net->places.items[arc.place].sort;
    Field mult = arc_weight_field(element);
    arc.amount = page_amount(page, mult);
    if (sort && mult.text && !arc.amount)
        arc.inscription = parse_tokens(page, mult, sort);
    else if (sort && sort->kind != SORT_DOT)
        reading_problem(page->reading, PROBLEM_SYNTAX, arc.at, "expected a `mult` with colours of the class `%s`",
                        sort->name);
    if (arc.inscription && arc.kind == ARC_INHIBITOR && arc.inscription->tokens == 0)
        page_hide(page, "inhibitor arcs with no weight", arc.at);
    VEC(Point) bends = {0};
    EACH_CHILD (point, element) {
        Point bend = {0};
        if (xml_is(point, "point") && read_position(&bend, point, (Point){0}))
            ARENA_PUSH(arena, bends, bend);
    }
    arc.bends = bends.items;
    arc.bend_count = (uint32_t)bends.count;
    ARENA_PUSH(arena, page->net->arcs, arc);
}

/* ---- Pages ---- */

static bool has_colours(const Page *page)
{
    EACH (named, page->names) {
        if ((*named)->kind == NAMED_PLACE && field_of((*named)->element, "domain").text)
            return true;
    }
    EACH (transition, page->net->transitions) {
        if (transition->guard)
            return true;
    }
    EACH (arc, page->net->arcs) {
        if (arc->inscription && arc->inscription->tokens == VARYING_TOKENS)
            return true;
    }
    return false;
}

/* Leaves only numbers of tokens. */
static void drop_terms(Net *net)
{
    EACH (place, net->places) {
        Tokens tokens = place->initial_colours ? place->initial_colours->tokens : 0;
        tokens = place->amount ? 1 : tokens;
        *place = (Place){
            .node = place->node, .initial = tokens > 0 && tokens <= TOKENS_LIMIT ? tokens : 0, .amount = place->amount};
    }
    EACH (transition, net->transitions)
        transition->guard = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < net->arcs.count; i++) {
        Arc arc = net->arcs.items[i];
        Tokens tokens = arc.inscription ? arc.inscription->tokens : 1;
        arc.weight = tokens > 0 && tokens <= TOKENS_LIMIT ? tokens : 1;
        arc.inscription = NULL;
        if (tokens != 0)
            net->arcs.items[kept++] = arc;
    }
    net->arcs.count = kept;
}

static void finish_page(Page *page)
{
    Reading *reading = page->reading;
    Net *net = page->net;
    net->kind = has_colours(page) ? NET_COLOURED : NET_PLAIN;
    if (net->kind == NET_PLAIN || net_hidden_by(net) || reading->problems->count > 0) {
        drop_terms(net);
        reading_finish_net(reading, net);
        return;
    }
    EACH (named, page->names) {
        bool is_class = (*named)->kind == NAMED_CLASS;
        if ((is_class || (*named)->kind == NAMED_VARIABLE) && !(*named)->used)
            ARENA_PUSH(
                reading->arena, page->colours->unused,
                (Declaration){is_class ? "sort" : "variable", (*named)->name, xml_span(reading, (*named)->element)});
    }
    Problem problem = colours_finish(net, page->colours, reading->arena);
    if (problem.message)
        reading_problem(reading, PROBLEM_SYNTAX, problem.at, "%s", problem.message);
}

static void read_nodes(Page *page, const XmlElement *gspn, const XmlElement *nodes)
{
    EACH_CHILD (element, nodes)
        declare(page, element);
    page->keeps_parameters = page_keeps_parameters(page, gspn);
    /* Classes come first, since they declare subclasses and colours. Their subclasses lengthen the list. */
    for (NamedKind kind = NAMED_CLASS; kind <= NAMED_VARIABLE; kind++) {
        for (size_t i = 0; i < page->names.count; i++) {
            if (page->names.items[i]->kind == kind)
                resolve_declaration(page, page->names.items[i]);
        }
    }
    EACH (named, page->names) {
        if ((*named)->kind == NAMED_PLACE)
            read_place(page, &page->net->places.items[(*named)->index], (*named)->element);
        else if ((*named)->kind == NAMED_TRANSITION)
            read_transition(page, &page->net->transitions.items[(*named)->index], (*named)->element);
    }
}

Net *gspn_read(Reading *reading, const XmlElement *gspn)
{
    Page page = {.reading = reading, .net = ARENA_NEW(reading->arena, Net, 1), .colours = colours_new(reading->arena)};
    const char *name = xml_attribute(gspn, "name");
    page.net->node = (Node){.id = arena_text(reading->arena, name ? name : ""), .at = xml_span(reading, gspn)};
    const XmlElement *nodes = xml_child(gspn, "nodes");
    if (nodes)
        read_nodes(&page, gspn, nodes);
    EACH_CHILD (part, gspn) {
        if (part != nodes && !xml_is(part, "edges") && (xml_child(part, "place") || xml_child(part, "transition")))
            page_hide(&page, "nodes outside the one `<nodes>`", xml_span(reading, part));
        for (const XmlElement *edge = xml_is(part, "edges") ? part->children : NULL; edge; edge = edge->next) {
            if (xml_is(edge, "arc"))
                read_arc(&page, edge);
            else
                page_hide(&page, "arcs of an unknown kind", xml_span(reading, edge));
        }
    }
    finish_page(&page);
    page_collect_parameters(&page, gspn);
    name_map_free(&page.index_of);
    colour_names_free(&page.colour_names);
    arena_free(&page.scratch);
    return page.net;
}
