/* Arcs as they are written. Their ends are resolved later. */
#include "base/memory.h"
#include "formats/pnml/colours.h"
#include "formats/pnml/elements.h"
#include "formats/pnml/parameters.h"
#include "formats/pnml/symmetric.h"

#include <strings.h>

typedef struct {
    const char *name;
    ArcStyle style;
    bool both_ways;
} ArcType;

static const ArcType arc_types[] = {
    {"normal", STYLE_NORMAL, false},
    {"regular", STYLE_NORMAL, false},
    {"timed", STYLE_NORMAL, false},
    {"transport", STYLE_NORMAL, false},
    {"biflow", STYLE_NORMAL, true},
    {"inhibitor", STYLE_INHIBITOR, false},
    {"inhibition", STYLE_INHIBITOR, false},
    {"tapnInhibitor", STYLE_INHIBITOR, false},
    {"test", STYLE_READ, false},
    {"read", STYLE_READ, false},
    {"reset", STYLE_RESET, false},
};

static ArcType type_named(Pnml *pnml, Label label)
{
    for (size_t i = 0; i < COUNT_OF(arc_types); i++) {
        if (strcasecmp(label.value, arc_types[i].name) == 0)
            return arc_types[i];
    }
    draft_note_unknown(pnml, "arc kind", label.value, label.element, true);
    return (ArcType){.style = STYLE_UNKNOWN};
}

/* An arc may state its kind in several ways, for several tools. One that is not `normal` wins. */
static ArcType read_type(Pnml *pnml, const Label *labels)
{
    static const LabelRole roles[] = {LABEL_TYPE_ATTRIBUTE, LABEL_TYPE, LABEL_ARC_TYPE};
    const XmlElement *element = labels[LABEL_OWNER].element;
    ArcType type = {.style = xml_is(element, "inhibitorArc") ? STYLE_INHIBITOR : STYLE_NORMAL};
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        Label label = labels[roles[i]];
        if (!label_given(label)) {
            if (label.value && label.element != element && label.element->children && !xml_child(label.element, "text"))
                draft_hide(pnml, "arc kinds that are not stated as text", label.element);
            continue;
        }
        ArcType stated = type_named(pnml, label);
        if (type.style == STYLE_NORMAL && !type.both_ways)
            type = stated;
        else if (stated.style != STYLE_NORMAL && stated.style != type.style)
            draft_hide(pnml, "arcs of two kinds at once", label.element);
    }
    return type;
}

static size_t count_children(const XmlElement *element, const char *name)
{
    size_t count = 0;
    EACH_CHILD (child, element)
        count += xml_is(child, name);
    return count;
}

static bool read_bend(Point *bend, const XmlElement *point)
{
    return read_point(bend, xml_attribute(point, "x"), xml_attribute(point, "y")) ||
           read_point(bend, xml_attribute(point, "xCoord"), xml_attribute(point, "yCoord"));
}

static void read_bends(Pnml *pnml, DraftArc *arc, const Label *labels)
{
    /* The standard lists the points between the ends. The `arcpath` of PIPE and TAPAAL has the ends too. */
    const XmlElement *list = labels[LABEL_GRAPHICS].element;
    const char *name = "position";
    size_t ends = 0;
    if (!xml_child(list, name)) {
        list = labels[LABEL_OWNER].element;
        name = "arcpath";
        ends = 1;
    }
    size_t count = count_children(list, name);
    if (count <= 2 * ends)
        return;
    Point *bends = ARENA_NEW(pnml->reading->arena, Point, count);
    size_t seen = 0;
    EACH_CHILD (point, list) {
        if (!xml_is(point, name))
            continue;
        seen++;
        if (seen > ends && seen <= count - ends && read_bend(&bends[arc->arc.bend_count], point))
            arc->arc.bend_count++;
    }
    arc->arc.bends = bends;
    arc->from_arcpath = ends > 0 && !pnml->draft->component;
}

/* TAPAAL's `[0,inf)`, with the number of a transport after it, or the bare `1` of an output arc. */
static bool is_any_age(Pnml *pnml, Label interval)
{
    if (!interval.value || !strpbrk(interval.value, "[("))
        return true;
    interval.value = arena_slice(&pnml->scratch, interval.value, strcspn(interval.value, ":"));
    return !label_differs(interval, "[0,inf)");
}

/* Fills `draft->amount`. Only PIPE's list of zeros and a term of no dots leave it empty. */
static void read_weight(Pnml *pnml, DraftArc *arc, const Label *labels)
{
    ArcStyle style = arc->style;
    Draft *draft = pnml->draft;
    Label weight = labels[LABEL_AMOUNT];
    if (!weight.value && !draft->component)
        weight = labels[LABEL_AGE];
    Tokens tokens = 1;
    /* TAPAAL compares the plain weight of an inhibitor arc with all tokens in the place. */
    bool plain_only = style == STYLE_INHIBITOR && label_given(weight) && labels[LABEL_TERM].value;
    bool is_term = style != STYLE_RESET && !plain_only && colours_read_term(pnml, &tokens, labels);
    if (is_term)
        arc->term = symmetric_keep(pnml, xml_child(labels[LABEL_TERM].element, "structure"));
    bool has_weight = style != STYLE_RESET && !is_term && label_given(weight);
    if (has_weight && label_parametric(pnml, &arc->arc.amount, weight, "weight")) {
        if (style == STYLE_INHIBITOR)
            draft_hide(pnml, "parameters on inhibitor arcs", weight.element);
    } else if (has_weight && label_amount(pnml, weight, "weight")) {
        if (draft->amount.count == 0 && style == STYLE_INHIBITOR)
            draft_hide(pnml, "inhibitor arcs with no weight", weight.element);
        if (draft->amount.count == 0 || draft->amount.items[0].tokens > 0)
            return;
        reading_problem(pnml->reading, PROBLEM_SYNTAX, xml_span(pnml->reading, weight.element),
                        "expected a weight of at least 1, found `0`")
            ->help = "give the arc a weight, or delete it";
    }
    draft->amount.count = 0;
    if (tokens > 0)
        VEC_PUSH(draft->amount, (ClassTokens){0, tokens});
    else if (style == STYLE_INHIBITOR)
        draft_hide(pnml, "inhibitor arcs with no weight", labels[LABEL_OWNER].element);
}

/* One arc for each token class in the weight. */
static void add_arcs(Draft *draft, DraftArc arc, Index source, Index target)
{
    arc.source = source;
    arc.target = target;
    EACH (weight, draft->amount) {
        arc.arc.weight = weight->tokens;
        arc.token_class = weight->token_class;
        VEC_PUSH(draft->arcs, arc);
    }
}

static Index read_end(Pnml *pnml, const XmlElement *element, const char *attribute)
{
    const char *id = xml_required(pnml->reading, element, attribute);
    return id ? draft_symbol(pnml, id) : NO_INDEX;
}

void read_arc(Pnml *pnml, const XmlElement *element)
{
    Draft *draft = pnml->draft;
    DraftArc arc = {.arc.at = xml_span(pnml->reading, element), .sheet = pnml->sheet};
    Index source = read_end(pnml, element, "source");
    Index target = read_end(pnml, element, "target");
    Index through = xml_is(element, "transportArc") ? read_end(pnml, element, "transition") : target;
    if (source == NO_INDEX || target == NO_INDEX || through == NO_INDEX)
        return;
    Label labels[LABEL_COUNT] = {0};
    labels_gather(pnml, labels, element, ON_ARC);
    ArcType type = read_type(pnml, labels);
    arc.style = type.style;
    read_weight(pnml, &arc, labels);
    read_bends(pnml, &arc, labels);
    if (!is_any_age(pnml, labels[LABEL_AGE]) || labels[LABEL_COLOURED_AGE].value)
        draft_note(pnml, "time", element);
    if (label_differs(labels[LABEL_TAGGED], "false"))
        draft_note(pnml, "tagged tokens", labels[LABEL_TAGGED].element);

    add_arcs(draft, arc, source, through);
    arc.arc.bend_count = 0;
    if (through != target)
        add_arcs(draft, arc, through, target);
    if (type.both_ways)
        add_arcs(draft, arc, target, source);
}
