/* Places, transitions and references to them. */
#include "formats/pnml/colours.h"
#include "formats/pnml/components.h"
#include "formats/pnml/elements.h"
#include "formats/pnml/parameters.h"
#include "formats/pnml/symmetric.h"

static Node read_node(Pnml *pnml, const Label *labels, Span at)
{
    Node node = {.name = label_display(pnml, labels[LABEL_NAME].value), .at = at};
    const XmlElement *position = xml_child(labels[LABEL_GRAPHICS].element, "position");
    node.placed = read_point(&node.position, xml_attribute(position, "x"), xml_attribute(position, "y")) ||
                  read_point(&node.position, labels[LABEL_X].value, labels[LABEL_Y].value);
    return node;
}

/* ---- Places ---- */

static void read_initial_marking(Pnml *pnml, Place *place, Index index, const Label *labels)
{
    Draft *draft = pnml->draft;
    if (colours_read_term(pnml, &place->initial, labels) || !label_given(labels[LABEL_AMOUNT]))
        return;
    if (label_parametric(pnml, &place->amount, labels[LABEL_AMOUNT], "initial marking")) {
        place->initial = 1;
        return;
    }
    if (!label_amount(pnml, labels[LABEL_AMOUNT], "initial marking"))
        return;
    EACH (held, draft->amount) {
        if (held->token_class == 0)
            place->initial = held->tokens;
        else
            VEC_PUSH(draft->class_markings, (ClassMarking){index, *held});
    }
}

static void read_place_labels(Pnml *pnml, Place *place, Index index, const Label *labels)
{
    Label type = labels[LABEL_TYPE];
    /* Yasper's channels and stores hold tokens as any place does. */
    if (type.value && !colours_read_sort(pnml, type.element) && label_differs(type, "channel") &&
        label_differs(type, "store") && label_differs(type, "normal"))
        draft_note_unknown(pnml, "place type", type.value, type.element, true);
    read_initial_marking(pnml, place, index, labels);
    symmetric_keep_place(pnml, index, labels);
    if (label_given(labels[LABEL_CAPACITY]))
        label_count(pnml, &place->capacity, labels[LABEL_CAPACITY], "capacity");

    Tokens final = 0;
    if (label_given(labels[LABEL_FINAL]) && label_count(pnml, &final, labels[LABEL_FINAL], "final marking") &&
        final > 0) {
        SparseMarking *marking = &pnml->draft->own_final;
        if (marking->places.count == 0)
            marking->at = xml_span(pnml->reading, labels[LABEL_FINAL].element);
        ARENA_PUSH(pnml->reading->arena, marking->places, (PlaceTokens){index, final});
    }
    if (label_differs(labels[LABEL_AGE], "<inf") || labels[LABEL_COLOURED_AGE].value)
        draft_note(pnml, "time", labels[LABEL_OWNER].element);
}

/* A subprocess repeats the places around its transition. Whether it may is checked once the arcs are known. */
static Symbol *repeated_place(Pnml *pnml, const char *id, Span at)
{
    Draft *draft = pnml->draft;
    if (draft->sheets.items[pnml->sheet].depth == 0 && draft->inner_places.count == 0)
        return NULL;
    Index index = draft_symbol(pnml, id);
    Symbol *symbol = &draft->symbols.items[index];
    const Sheet *sheet = &draft->sheets.items[pnml->sheet];
    if (sheet->depth > 0)
        VEC_PUSH(draft->inner_places, (PlaceUse){.symbol = index, .group = pnml->sheet, .at = at});
    bool repeats = symbol->kind == SYMBOL_PLACE && draft->sheets.items[symbol->sheet].owner != sheet->owner;
    return repeats ? symbol : NULL;
}

void read_place(Pnml *pnml, const XmlElement *element)
{
    Draft *draft = pnml->draft;
    Span at = xml_span(pnml->reading, element);
    const char *id = xml_required(pnml->reading, element, "id");
    if (!id)
        return;
    draft->component |= xml_attribute(element, "invariant") || xml_attribute(element, "nameOffsetX");
    Symbol *symbol = repeated_place(pnml, id, at);
    if (symbol) {
        /* The outermost drawing of a place is the one that counts. */
        if (draft->sheets.items[symbol->sheet].depth <= draft->sheets.items[pnml->sheet].depth)
            return;
        symbol->sheet = pnml->sheet;
        symbol->at = at;
    } else {
        symbol = draft_define(pnml, id, SYMBOL_PLACE, at);
        if (!symbol)
            return;
        symbol->index = (Index)draft->net->places.count;
        ARENA_PUSH(pnml->reading->arena, draft->net->places, (Place){0});
    }
    Label labels[LABEL_COUNT] = {0};
    labels_gather(pnml, labels, element, ON_PLACE);
    Place *place = &draft->net->places.items[symbol->index];
    *place = (Place){.node = read_node(pnml, labels, at)};
    place->node.id = symbol->id;
    const XmlElement *declared = shared_marking(pnml, &place->node);
    if (declared)
        labels[LABEL_TERM] = (Label){"", declared};
    read_place_labels(pnml, place, symbol->index, labels);
}

/* ---- Transitions ---- */

static void read_priority(Pnml *pnml, Transition *transition, Label label)
{
    const int64_t highest = 1000000000;
    int64_t priority = 0;
    if (!label_given(label) || !label_integer(pnml, &priority, label, "priority"))
        return;
    if (priority > highest || priority < -highest)
        reading_problem(pnml->reading, PROBLEM_SYNTAX, xml_span(pnml->reading, label.element),
                        "the priority `%s` is beyond the limit of 10^9", label.value);
    else
        transition->priority = (int32_t)priority;
}

static void read_stochastic_properties(Pnml *pnml, Transition *transition, const XmlElement *tool,
                                       const XmlElement **priority)
{
    draft_note(pnml, "time", tool);
    EACH_CHILD (property, tool) {
        if (xml_attribute_is(property, "key", "priority")) {
            if (*priority && strcmp((*priority)->text, property->text) != 0)
                xml_report_second(pnml->reading, *priority, property, " with another priority");
            *priority = property;
            read_priority(pnml, transition, (Label){property->text, property});
        }
        if (xml_attribute_is(property, "key", "invisible") && same_name(property->text, "true"))
            transition->silent = true;
    }
}

static void read_tools(Pnml *pnml, Transition *transition, const XmlElement *element)
{
    transition->silent = xml_attribute_is(element, "invisible", "true");
    const XmlElement *priority = NULL;
    EACH_CHILD (tool, element) {
        if (!xml_is(tool, "toolspecific"))
            continue;
        const char *activity = xml_attribute(tool, "activity");
        if (activity && strstr(activity, "$invisible$"))
            transition->silent = true;
        if (xml_attribute_is(tool, "tool", "StochasticPetriNet"))
            read_stochastic_properties(pnml, transition, tool, &priority);
        if (xml_attribute_is(tool, "tool", "Yasper") && xml_child(tool, "processingTime"))
            draft_note(pnml, "time", tool);
    }
}

/* PIPE's timed transitions have no priority of their own, and its immediate ones have 1 unless they say otherwise. */
static void read_pipe_timing(Pnml *pnml, Transition *transition, const Label *labels)
{
    Draft *draft = pnml->draft;
    bool timed = label_differs(labels[LABEL_TIMED], "false");
    if (timed) {
        VEC_PUSH(draft->timed, (Index)draft->net->transitions.count);
    } else {
        if (labels[LABEL_TIMED].value)
            transition->priority = 1;
        read_priority(pnml, transition, labels[LABEL_PRIORITY]);
    }
    /* PIPE writes a rate of 1 on every transition, also in nets that have nothing to do with time. */
    Label rate = labels[LABEL_RATE];
    if (timed || (label_differs(rate, "1.0") && label_differs(rate, "1")))
        draft_note(pnml, "rates", rate.value ? rate.element : labels[LABEL_TIMED].element);
}

/* Whether Tina's `delay` is the interval from 0 to infinity. */
static bool is_any_time(const XmlElement *delay)
{
    const XmlElement *interval = xml_child(delay, "interval");
    const XmlElement *earliest = interval ? interval->children : NULL;
    return earliest && earliest->next && same_name(earliest->text, "0") && same_name(earliest->next->text, "infty") &&
           xml_attribute_is(interval, "closure", "closed-open");
}

static void note_time_and_data(Pnml *pnml, const Label *labels)
{
    const XmlElement *element = labels[LABEL_OWNER].element;
    if (labels[LABEL_DELAY].value && !is_any_time(labels[LABEL_DELAY].element))
        draft_note(pnml, "time", labels[LABEL_DELAY].element);
    if (label_differs(labels[LABEL_URGENT], "false"))
        draft_note(pnml, "time", element);
    if (label_differs(labels[LABEL_PLAYER], "0"))
        draft_note(pnml, "players", element);
    /* TAPAAL writes a constant delay of 1 in nets that are not stochastic. */
    if (label_differs(labels[LABEL_DISTRIBUTION], "constant") ||
        (labels[LABEL_DISTRIBUTION].value && label_differs((Label){xml_attribute(element, "value"), element}, "1.0")))
        draft_note(pnml, "probability distributions", element);
    if (label_differs(labels[LABEL_GUARD], "true"))
        draft_note(pnml, "data guards", labels[LABEL_GUARD].element);
    if (labels[LABEL_VARIABLE].value)
        draft_note(pnml, "data variables", labels[LABEL_VARIABLE].element);
    if (!pnml->draft->component && label_differs(labels[LABEL_PRIORITY_ATTRIBUTE], "0"))
        draft_note(pnml, "the attribute `priority`", element);
}

static void read_routing(Pnml *pnml, const Label *labels)
{
    /* Yasper's XOR takes from one input and gives to one output. */
    Label type = labels[LABEL_TYPE];
    if (label_differs(type, "and") && label_differs(type, "normal"))
        draft_note_unknown(pnml, "transition type", type.value, type.element, true);
    if (labels[LABEL_ROUTING].value)
        draft_hide(pnml, "YAWL's splits and joins", labels[LABEL_ROUTING].element);
}

void read_transition(Pnml *pnml, const XmlElement *element)
{
    Net *net = pnml->draft->net;
    Span at = xml_span(pnml->reading, element);
    const char *id = xml_required(pnml->reading, element, "id");
    Symbol *symbol = id ? draft_define(pnml, id, SYMBOL_TRANSITION, at) : NULL;
    if (!symbol)
        return;
    symbol->index = (Index)net->transitions.count;
    Label labels[LABEL_COUNT] = {0};
    labels_gather(pnml, labels, element, ON_TRANSITION);
    Transition transition = {.node = read_node(pnml, labels, at),
                             .label = label_display(pnml, labels[LABEL_ACTION].value)};
    transition.node.id = symbol->id;
    read_pipe_timing(pnml, &transition, labels);
    read_tools(pnml, &transition, element);
    note_time_and_data(pnml, labels);
    read_routing(pnml, labels);
    if (labels[LABEL_CONDITION].value)
        colours_read_condition(pnml, labels[LABEL_CONDITION].element);
    symmetric_keep_guard(pnml, transition.node.id, labels);
    ARENA_PUSH(pnml->reading->arena, net->transitions, transition);
}

void read_reference(Pnml *pnml, const XmlElement *element)
{
    Span at = xml_span(pnml->reading, element);
    const char *id = xml_required(pnml->reading, element, "id");
    const char *ref = xml_required(pnml->reading, element, "ref");
    if (!id)
        return;
    Index named = ref ? draft_symbol(pnml, ref) : NO_INDEX;
    SymbolKind kind = xml_is(element, "referencePlace") ? SYMBOL_PLACE_REFERENCE : SYMBOL_TRANSITION_REFERENCE;
    Symbol *symbol = draft_define(pnml, id, ref ? kind : SYMBOL_FAULTY, at);
    if (symbol)
        symbol->index = named;
    Label labels[LABEL_COUNT] = {0};
    labels_gather(pnml, labels, element, ON_REFERENCE);
}
