/* Standard P/T PNML on one page. What the standard lacks is spelt as the editors that have it spell it. */
#include "base/memory.h"
#include "base/name_map.h"
#include "formats/writer.h"
#include "formats/xml_write.h"
#include "model/written.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* ---- What cannot be kept ---- */

static const char *refuse_node(Arena *arena, const Node *node, const char *label)
{
    if (!xml_can_hold(node->id) || !xml_can_hold(node->name) || !xml_can_hold(label))
        return arena_format(arena, "the name at line %u has a control character, which XML cannot hold", node->at.line);
    return NULL;
}

static const char *refuse(Arena *arena, const Net *net)
{
    const char *reason = refuse_node(arena, &net->node, "");
    EACH (place, net->places)
        reason = reason ? reason : refuse_node(arena, &place->node, "");
    EACH (transition, net->transitions)
        reason = reason ? reason : refuse_node(arena, &transition->node, transition->label);
    EACH (final, net->finals) {
        if (final->places.count == 0)
            reason = "PNML cannot declare a final marking with no token";
    }
    for (size_t i = 0; net_is_open(net) && i < net->parameters->list.count; i++) {
        if (net->parameters->list.items[i].is_start)
            return arena_format(arena, "PNML has one initial marking, and `%s` has no value",
                                net->parameters->list.items[i].name);
    }
    EACH (unit, net->claims.units) {
        EACH (place, unit->places) {
            if (strpbrk(net->places.items[*place].node.id, " \t\r\n"))
                reason = "PNML cannot list a place in a unit when its id has a space";
        }
    }
    return reason;
}

/* ---- Values ---- */

static void add_text_label(Text *out, const char *indent, const char *name, const char *value)
{
    text_format(out, "%s<%s><text>", indent, name);
    xml_add_text(out, value);
    text_format(out, "</text></%s>\n", name);
}

static const char label_indent[] = "        ";

static void add_number_label(Text *out, const char *name, int64_t value)
{
    text_format(out, "%s<%s><text>%" PRId64 "</text></%s>\n", label_indent, name, value, name);
}

static void add_amount_label(Text *out, const char *name, const LinearAmount *amount, Tokens number)
{
    Arena scratch = {0};
    if (amount)
        add_text_label(out, label_indent, name, written_text(&scratch, amount, number));
    else
        add_number_label(out, name, number);
    arena_free(&scratch);
}

static void add_coordinate(Text *out, const char *name, double value)
{
    text_format(out, " %s=\"", name);
    write_coordinate(out, value);
    text_add_char(out, '"');
}

static void add_graphics(Text *out, const Point *points, size_t count)
{
    if (count == 0)
        return;
    text_format(out, "%s<graphics>", label_indent);
    for (size_t i = 0; i < count; i++) {
        text_add(out, "<position");
        add_coordinate(out, "x", points[i].x);
        add_coordinate(out, "y", points[i].y);
        text_add(out, "/>");
    }
    text_add(out, "</graphics>\n");
}

/* ---- Elements ---- */

static void open_node(Text *out, const char *tag, const Node *node)
{
    text_format(out, "      <%s", tag);
    xml_add_attribute(out, "id", node->id);
    text_add(out, ">\n");
    if (node_has_name(node))
        add_text_label(out, label_indent, "name", node->name);
    add_graphics(out, &node->position, node->placed ? 1 : 0);
}

static void add_place(Text *out, const Place *place)
{
    open_node(out, "place", &place->node);
    if (place->amount || place->initial > 0)
        add_amount_label(out, "initialMarking", place->amount, place->initial);
    if (place->capacity > 0)
        add_number_label(out, "capacity", place->capacity);
    text_add(out, "      </place>\n");
}

static void add_transition(Text *out, const Transition *transition)
{
    open_node(out, "transition", &transition->node);
    if (strcmp(transition->label, transition->node.name) != 0)
        add_text_label(out, label_indent, "label", transition->label);
    if (transition->priority != 0)
        add_number_label(out, "priority", transition->priority);
    if (transition->silent)
        text_format(out, "%s<toolspecific tool=\"ProM\" version=\"6.4\" activity=\"$invisible$\"/>\n", label_indent);
    text_add(out, "      </transition>\n");
}

/* The ids that are in use, so that the page and the arcs get others. */
typedef struct {
    NameMap taken;
    size_t last_number;
} FreshIds;

static void add_fresh_id(Text *out, FreshIds *ids, const char *stem)
{
    char id[40];
    do
        (void)snprintf(id, sizeof id, "%s%zu", stem, ++ids->last_number);
    while (name_map_find(&ids->taken, id) != NO_INDEX);
    xml_add_attribute(out, "id", id);
}

static void add_arc(Text *out, const Net *net, const Arc *arc, FreshIds *ids)
{
    static const char *const types[] = {[ARC_READ] = "test", [ARC_INHIBITOR] = "inhibitor", [ARC_RESET] = "reset"};
    const char *place = net->places.items[arc->place].node.id;
    const char *transition = net->transitions.items[arc->transition].node.id;
    const char *type = types[arc->kind];
    text_add(out, "      <arc");
    add_fresh_id(out, ids, "arc");
    xml_add_attribute(out, "source", arc->kind == ARC_OUTPUT ? transition : place);
    xml_add_attribute(out, "target", arc->kind == ARC_OUTPUT ? place : transition);
    bool has_weight = arc->amount || arc->weight != 1;
    if (!has_weight && !type && arc->bend_count == 0) {
        text_add(out, "/>\n");
        return;
    }
    text_add(out, ">\n");
    if (has_weight)
        add_amount_label(out, "inscription", arc->amount, arc->weight);
    if (type) {
        /* The first is for Tina and PIPE, and the second for ProM and pm4py. */
        text_format(out, "%s<type value=\"%s\"/>\n", label_indent, type);
        add_text_label(out, label_indent, "arctype", type);
    }
    add_graphics(out, arc->bends, arc->bend_count);
    text_add(out, "      </arc>\n");
}

static void add_unit(Text *out, const Net *net, const Unit *unit, const Text *subunits)
{
    text_add(out, "          <unit");
    xml_add_attribute(out, "id", unit->id);
    text_add(out, "><places>");
    EACH (place, unit->places) {
        text_add(out, place == unit->places.items ? "" : " ");
        xml_add_text(out, net->places.items[*place].node.id);
    }
    text_format(out, "</places><subunits>%s</subunits></unit>\n", text_string(subunits));
}

static void add_claims(Text *out, const Net *net)
{
    const Claims *claims = &net->claims;
    if (!claims->safe && claims->units.count == 0)
        return;
    Text *subunits = NEW(Text, claims->units.count);
    EACH (unit, claims->units) {
        if (unit->parent == NO_INDEX)
            continue;
        text_add(&subunits[unit->parent], subunits[unit->parent].length > 0 ? " " : "");
        xml_add_text(&subunits[unit->parent], unit->id);
    }
    text_add(out, "      <toolspecific tool=\"nupn\" version=\"1.1\">\n");
    text_format(out, "        <size places=\"%zu\" transitions=\"%zu\" arcs=\"%zu\"/>\n", net->places.count,
                net->transitions.count, net->arcs.count);
    text_format(out, "        <structure units=\"%zu\"", claims->units.count);
    if (claims->units.count > 0)
        xml_add_attribute(out, "root", claims->units.items[0].id);
    text_format(out, " safe=\"%s\">\n", claims->safe ? "true" : "false");
    for (size_t i = 0; i < claims->units.count; i++) {
        add_unit(out, net, &claims->units.items[i], &subunits[i]);
        text_free(&subunits[i]);
    }
    text_add(out, "        </structure>\n      </toolspecific>\n");
    free(subunits);
}

static void add_finals(Text *out, const Net *net)
{
    if (net->finals.count == 0)
        return;
    text_add(out, "    <finalmarkings>\n");
    EACH (final, net->finals) {
        text_add(out, "      <marking>\n");
        EACH (held, final->places) {
            text_add(out, "        <place");
            xml_add_attribute(out, "idref", net->places.items[held->place].node.id);
            text_format(out, "><text>%" PRId64 "</text></place>\n", held->tokens);
        }
        text_add(out, "      </marking>\n");
    }
    text_add(out, "    </finalmarkings>\n");
}

static void open_net(Text *out, const Net *net, FreshIds *ids)
{
    text_add(out,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
             "<pnml xmlns=\"http://www.pnml.org/version-2009/grammar/pnml\">\n  <net");
    if (net->node.id[0])
        xml_add_attribute(out, "id", net->node.id);
    else
        add_fresh_id(out, ids, "net");
    text_add(out, " type=\"http://www.pnml.org/version-2009/grammar/ptnet\">\n");
    if (net->node.name[0])
        add_text_label(out, "    ", "name", net->node.name);
    text_add(out, "    <page");
    ids->last_number = 0;
    add_fresh_id(out, ids, "page");
    ids->last_number = 0;
    text_add(out, ">\n");
}

static void write_pnml(Text *out, const Net *net)
{
    FreshIds ids = {0};
    name_map_add(&ids.taken, net->node.id, 0);
    EACH (place, net->places)
        name_map_add(&ids.taken, place->node.id, 0);
    EACH (transition, net->transitions)
        name_map_add(&ids.taken, transition->node.id, 0);

    open_net(out, net, &ids);
    EACH (place, net->places)
        add_place(out, place);
    EACH (transition, net->transitions)
        add_transition(out, transition);
    EACH (arc, net->arcs)
        add_arc(out, net, arc, &ids);
    add_claims(out, net);
    text_add(out, "    </page>\n");
    add_finals(out, net);
    text_add(out, "  </net>\n</pnml>\n");
    name_map_free(&ids.taken);
}

static const Spelling spelling = {.space = IDS_SHARED};

const Writer writer_pnml = {
    .extension = ".pnml",
    .name = "PNML",
    .keeps_parameters = true,
    .lacks = LACKS_BOUND_CLAIMS | LACKS_FAIRNESS,
    .spelling = &spelling,
    .refuse = refuse,
    .write = write_pnml,
};
