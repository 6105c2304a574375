#include "formats/pnml/units.h"

#include "base/memory.h"
#include "formats/pnml/resolve.h"

typedef struct {
    const XmlElement *element;
    Unit unit;
    IndexVec subunits;
    bool has_parent;
} WrittenUnit;

typedef struct {
    Pnml *pnml;
    NameMap unit_of;
    VEC(WrittenUnit) units;
} UnitReader;

/* A copy of a child's list of ids for strtok_r() to cut up. */
static char *id_list(Pnml *pnml, const XmlElement *unit, const char *name)
{
    const XmlElement *list = xml_child(unit, name);
    return arena_text(&pnml->scratch, list ? list->text : "");
}

static void add_unit(UnitReader *reader, const XmlElement *element)
{
    Reading *reading = reader->pnml->reading;
    const char *id = xml_required(reading, element, "id");
    if (!id)
        return;
    Unit unit = {.id = arena_text(reading->arena, id), .parent = NO_INDEX, .at = xml_span(reading, element)};
    if (name_map_add(&reader->unit_of, unit.id, (Index)reader->units.count) != NO_INDEX) {
        reading_problem(reading, PROBLEM_DUPLICATE_ID, unit.at, "the unit id `%s` is used twice", id)->subject =
            unit.id;
        return;
    }
    char *rest = NULL;
    for (const char *place = strtok_r(id_list(reader->pnml, element, "places"), " \t\r\n", &rest); place;
         place = strtok_r(NULL, " \t\r\n", &rest)) {
        Index symbol = draft_symbol(reader->pnml, place);
        ARENA_PUSH(reading->arena, unit.places, symbol);
    }
    VEC_PUSH(reader->units, (WrittenUnit){.element = element, .unit = unit});
}

static void find_subunits(UnitReader *reader, WrittenUnit *parent)
{
    Pnml *pnml = reader->pnml;
    char *rest = NULL;
    for (const char *id = strtok_r(id_list(pnml, parent->element, "subunits"), " \t\r\n", &rest); id;
         id = strtok_r(NULL, " \t\r\n", &rest)) {
        Index child = name_map_find(&reader->unit_of, id);
        if (child == NO_INDEX) {
            reading_problem(pnml->reading, PROBLEM_UNKNOWN_NAME, parent->unit.at, "there is no unit `%s`", id)
                ->subject = arena_text(pnml->reading->arena, id);
        } else if (reader->units.items[child].has_parent) {
            reading_problem(pnml->reading, PROBLEM_SYNTAX, parent->unit.at, "the unit `%s` lies in two units", id);
        } else {
            reader->units.items[child].has_parent = true;
            ARENA_PUSH(&pnml->scratch, parent->subunits, child);
        }
    }
}

/* Parents go before their subunits. Returns false when some are left over, which must lie in a cycle. */
static bool add_in_order(UnitReader *reader)
{
    Claims *claims = &reader->pnml->draft->net->claims;
    IndexVec order = {0};
    for (Index i = 0; i < reader->units.count; i++) {
        if (!reader->units.items[i].has_parent)
            VEC_PUSH(order, i);
    }
    for (size_t next = 0; next < order.count; next++) {
        const WrittenUnit *written = &reader->units.items[order.items[next]];
        EACH (child, written->subunits) {
            reader->units.items[*child].unit.parent = (Index)claims->units.count;
            VEC_PUSH(order, *child);
        }
        ARENA_PUSH(reader->pnml->reading->arena, claims->units, written->unit);
    }
    bool complete = order.count == reader->units.count;
    VEC_FREE(order);
    return complete;
}

void read_units(Pnml *pnml, const XmlElement *tool)
{
    const XmlElement *structure = xml_child(tool, "structure");
    if (!structure)
        return;
    Claims *claims = &pnml->draft->net->claims;
    Span at = xml_span(pnml->reading, structure);
    if (xml_attribute_is(structure, "safe", "true")) {
        claims->safe = true;
        claims->safe_at = at;
    }
    UnitReader reader = {.pnml = pnml};
    EACH_CHILD (unit, structure) {
        if (xml_is(unit, "unit"))
            add_unit(&reader, unit);
    }
    EACH (unit, reader.units)
        find_subunits(&reader, unit);
    if (!add_in_order(&reader))
        reading_problem(pnml->reading, PROBLEM_SYNTAX, at, "expected the units to form a tree, found a cycle");
    name_map_free(&reader.unit_of);
    VEC_FREE(reader.units);
}

void resolve_units(Pnml *pnml)
{
    Net *net = pnml->draft->net;
    bool *taken = NEW(bool, net->places.count);
    EACH (unit, net->claims.units) {
        EACH (member, unit->places) {
            *member = resolve_place(pnml, *member, unit->at, "this unit");
            if (*member == NO_INDEX)
                continue;
            if (taken[*member])
                reading_problem(pnml->reading, PROBLEM_SYNTAX, unit->at, "the place `%s` lies in two units",
                                net->places.items[*member].node.id);
            taken[*member] = true;
        }
    }
    free(taken);
}
