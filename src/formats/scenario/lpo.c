/* VipTool's labelled partial orders: `pnml > lpo > event`, and `lpoArc` from the earlier event to the later one. */
#include "base/name_map.h"
#include "formats/scenario/order_draft.h"
#include "formats/scenario/whole_file.h"
#include "formats/xml.h"

typedef struct {
    Reading *reading;
    Arena *arena; /* the result's */
    Scenario *scenario;
    NameMap actions;
    IndexVec orders;
    bool has_net;
} OrderReader;

/* One order, in the reading's arena. */
typedef struct {
    NameMap ids;
    OrderDraft order;
    VEC(const XmlElement *) arcs;
} LpoDraft;

static const char *label_of(const XmlElement *event)
{
    const XmlElement *name = xml_child(event, "name");
    const XmlElement *value = xml_child(name, "value") ? xml_child(name, "value") : xml_child(name, "text");
    if (value)
        return value->text;
    return name ? name->text : "";
}

static void read_event(OrderReader *reader, LpoDraft *draft, const XmlElement *event)
{
    Reading *reading = reader->reading;
    const char *id = xml_required(reading, event, "id");
    Span at = xml_span(reading, event);
    const char *label = arena_text(reader->arena, label_of(event));
    if (!*label)
        reading_problem(reading, PROBLEM_SYNTAX, at, "this event has no label: expected `<name><value>`");
    if (id && name_map_add(&draft->ids, id, (Index)draft->order.parts.count) != NO_INDEX)
        reading_problem(reading, PROBLEM_DUPLICATE_ID, at, "two events have the id `%s`", reading_excerpt(reading, id));
    Scenario *scenario = reader->scenario;
    if (name_map_add(&reader->actions, label, (Index)scenario->actions.count) == NO_INDEX)
        ARENA_PUSH(reader->arena, scenario->actions, (Action){.name = label, .at = at});
    Part part = {.kind = PART_EVENT, .action = name_map_find(&reader->actions, label)};
    ARENA_PUSH(reading->arena, draft->order.parts, scenario_add(scenario, reader->arena, part));
    ARENA_PUSH(reading->arena, draft->order.names, label);
}

static Index read_end(Reading *reading, const LpoDraft *draft, const XmlElement *arc, const char *end)
{
    const char *id = xml_required(reading, arc, end);
    Index event = id ? name_map_find(&draft->ids, id) : NO_INDEX;
    if (id && event == NO_INDEX)
        reading_problem(reading, PROBLEM_UNKNOWN_NAME, xml_span(reading, arc), "the order has no event `%s`",
                        reading_excerpt(reading, id));
    return event;
}

static void read_arc(Reading *reading, LpoDraft *draft, const XmlElement *arc)
{
    Index source = read_end(reading, draft, arc, "source");
    Index target = read_end(reading, draft, arc, "target");
    if (source == NO_INDEX || target == NO_INDEX)
        return;
    ARENA_PUSH(reading->arena, draft->order.edges, (GraphEdge){source, target});
    ARENA_PUSH(reading->arena, draft->arcs, arc);
}

static void add_order(OrderReader *reader, const LpoDraft *draft)
{
    Reading *reading = reader->reading;
    OrderCycle cycle = {0};
    Index part = order_draft_finish(&draft->order, reader->scenario, reader->arena, &cycle);
    if (part == NO_INDEX)
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, draft->arcs.items[cycle.last_edge]), "%s",
                        cycle.message);
    else
        ARENA_PUSH(reading->arena, reader->orders, part);
}

static void take_order(void *data, const XmlElement *order)
{
    OrderReader *reader = data;
    LpoDraft draft = {0};
    EACH_CHILD (child, order) {
        if (xml_is(child, "event"))
            read_event(reader, &draft, child);
    }
    EACH_CHILD (child, order) {
        if (xml_is(child, "lpoArc") || xml_is(child, "arc"))
            read_arc(reader->reading, &draft, child);
    }
    if (draft.order.parts.count == 0)
        reading_problem(reader->reading, PROBLEM_SYNTAX, xml_span(reader->reading, order), "this order has no events");
    else
        add_order(reader, &draft);
    name_map_free(&draft.ids);
}

static XmlChoice open_element(void *data, const XmlElement *tag)
{
    OrderReader *reader = data;
    reader->has_net |= xml_is(tag, "net");
    if (xml_is(tag, "pnml"))
        return XML_ENTER;
    return xml_is(tag, "lpo") ? XML_TAKE : XML_SKIP;
}

ScenarioFile read_partial_orders(Arena *arena, const Attachment *file, const ReadOptions *options)
{
    static const XmlHandlers handlers = {.open = open_element, .take = take_order};
    Arena scratch = {0};
    Problems problems = {0};
    Reading reading = {.arena = &scratch, .problems = &problems};
    OrderReader reader = {.reading = &reading, .arena = arena, .scenario = ARENA_NEW(arena, Scenario, 1)};
    if (reading_start_xml(&reading, file, options, "pnml", "a partial order in VipTool's format") &&
        xml_read(&reading, &handlers, &reader) && reader.orders.count == 0 && problems.count == 0)
        reading_problem(&reading, PROBLEM_SYNTAX, (Span){1, 1, 0}, "expected an `<lpo>`, found %s",
                        reader.has_net ? "a Petri net" : "none");
    if (reader.orders.count == 1)
        reader.scenario->root = reader.orders.items[0];
    else
        reader.scenario->root = scenario_join(reader.scenario, arena, PART_CHOICE, index_list(reader.orders));
    ScenarioFile result = {.scenario = reader.scenario};
    scenario_file_keep_problems(&result, arena, &reading);
    name_map_free(&reader.actions);
    arena_free(&scratch);
    return result;
}
