/* Which child or attribute is which label. */
#include "formats/pnml/labels.h"

#include "base/memory.h"

enum {
    ON_NODE = ON_PLACE | ON_TRANSITION | ON_REFERENCE,
    ON_ANY = ON_NODE | ON_ARC,
};

typedef struct {
    const char *name;
    unsigned owners;
    LabelRole role;
} KnownLabel;

/* Both tables are searched in order, so the common labels come first. */
static const KnownLabel known_children[] = {
    {"name", ON_ANY, LABEL_NAME},
    {"graphics", ON_ANY, LABEL_GRAPHICS},
    {"inscription", ON_ARC, LABEL_AMOUNT},
    {"initialMarking", ON_PLACE, LABEL_AMOUNT},
    {"toolspecific", ON_ANY, LABEL_IGNORED},
    {"arcpath", ON_ARC, LABEL_IGNORED},
    {"hlinscription", ON_ARC, LABEL_TERM},
    {"hlinitialMarking", ON_PLACE, LABEL_TERM},
    {"type", ON_ANY, LABEL_TYPE},
    {"arctype", ON_ARC, LABEL_ARC_TYPE},
    {"arcType", ON_ARC, LABEL_ARC_TYPE},
    {"marking", ON_PLACE, LABEL_AMOUNT},
    {"weight", ON_ARC, LABEL_AMOUNT},
    {"multiplicity", ON_ARC, LABEL_AMOUNT},
    {"finalMarking", ON_PLACE, LABEL_FINAL},
    {"capacity", ON_PLACE, LABEL_CAPACITY},
    {"label", ON_ANY, LABEL_ACTION},
    {"priority", ON_TRANSITION, LABEL_PRIORITY},
    {"timed", ON_TRANSITION, LABEL_TIMED},
    {"rate", ON_TRANSITION, LABEL_RATE},
    {"delay", ON_TRANSITION, LABEL_DELAY},
    {"player", ON_TRANSITION, LABEL_PLAYER},
    {"condition", ON_TRANSITION, LABEL_CONDITION},
    {"guard", ON_TRANSITION, LABEL_GUARD},
    {"readVariable", ON_TRANSITION, LABEL_VARIABLE},
    {"writeVariable", ON_TRANSITION, LABEL_VARIABLE},
    {"splitType", ON_TRANSITION, LABEL_ROUTING},
    {"jointype", ON_TRANSITION, LABEL_ROUTING},
    {"joinType", ON_TRANSITION, LABEL_ROUTING},
    {"colorinvariant", ON_PLACE, LABEL_COLOURED_AGE},
    {"colorinterval", ON_ARC, LABEL_COLOURED_AGE},
    {"tagged", ON_ARC, LABEL_TAGGED},
    {"orientation", ON_ANY, LABEL_IGNORED},
    {"infiniteServer", ON_TRANSITION, LABEL_IGNORED},
    {"placeHolder", ON_ANY, LABEL_IGNORED},
    {"description", ON_ANY, LABEL_IGNORED},
    {"documentation", ON_ANY, LABEL_IGNORED},
    {"comment", ON_ANY, LABEL_IGNORED},
};

static const KnownLabel known_attributes[] = {
    {"id", ON_ANY, LABEL_IGNORED},
    {"source", ON_ARC, LABEL_IGNORED},
    {"target", ON_ARC, LABEL_IGNORED},
    {"type", ON_ARC, LABEL_TYPE_ATTRIBUTE},
    {"name", ON_ANY, LABEL_NAME},
    {"ref", ON_REFERENCE, LABEL_IGNORED},
    {"transition", ON_ARC, LABEL_IGNORED},
    {"initialMarking", ON_PLACE, LABEL_AMOUNT},
    {"weight", ON_ARC, LABEL_AMOUNT},
    {"multiplicity", ON_ARC, LABEL_AMOUNT},
    {"capacity", ON_PLACE, LABEL_CAPACITY},
    {"positionX", ON_NODE, LABEL_X},
    {"positionY", ON_NODE, LABEL_Y},
    {"invariant", ON_PLACE, LABEL_AGE},
    {"inscription", ON_ARC, LABEL_AGE},
    {"urgent", ON_TRANSITION, LABEL_URGENT},
    {"player", ON_TRANSITION, LABEL_PLAYER},
    {"priority", ON_TRANSITION, LABEL_PRIORITY_ATTRIBUTE},
    {"distribution", ON_TRANSITION, LABEL_DISTRIBUTION},
    {"guard", ON_TRANSITION, LABEL_GUARD},
    {"invisible", ON_TRANSITION, LABEL_IGNORED},
    {"value", ON_TRANSITION, LABEL_IGNORED},
    {"color", ON_ANY, LABEL_IGNORED},
    {"xmlns", ON_ANY, LABEL_IGNORED},
};

static const XmlElement *value_element(const XmlElement *label)
{
    const XmlElement *text = xml_child(label, "text");
    return text ? text : xml_child(label, "value");
}

const char *label_value(const XmlElement *label)
{
    const XmlElement *text = value_element(label);
    if (text)
        return text->text;
    const char *attribute = xml_attribute(label, "value");
    if (!attribute)
        attribute = xml_attribute(label, "text");
    return attribute ? attribute : label->text;
}

static const KnownLabel *find_label(const KnownLabel *table, size_t count, const char *name, LabelOwner owner)
{
    for (size_t i = 0; i < count; i++) {
        if (same_name(table[i].name, name) && (table[i].owners & owner))
            return &table[i];
    }
    return NULL;
}

static bool names_arc_kind(const char *text)
{
    return strcasestr(text, "inhib") || strcasestr(text, "reset") || strcasestr(text, "read") ||
           strcasestr(text, "test");
}

static void note_unknown_label(Pnml *pnml, const char *kind, const char *name, Label label, LabelOwner owner)
{
    /* Such a label may well be some editor's way to say that the arc is not a normal one. */
    bool hides = owner == ON_ARC && (names_arc_kind(name) || names_arc_kind(label.value));
    if (strcmp(label.value, "false") != 0)
        draft_note_unknown(pnml, kind, name, label.element, hides);
}

static void gather_attributes(Pnml *pnml, Label *labels, const XmlElement *owner, LabelOwner kind)
{
    /* TAPAAL has many more attributes, all for layout or for the parameters of a distribution. */
    bool tapaal = pnml->draft->component;
    for (const char *const *pair = owner->attributes; pair[0]; pair += 2) {
        const KnownLabel *known = find_label(known_attributes, COUNT_OF(known_attributes), pair[0], kind);
        if (known)
            labels[known->role] = (Label){pair[1], owner};
        else if (!tapaal && !strchr(pair[0], ':'))
            note_unknown_label(pnml, "attribute", pair[0], (Label){pair[1], owner}, kind);
    }
}

static bool has_one_value(LabelRole role)
{
    return role == LABEL_AMOUNT || role == LABEL_CAPACITY || role == LABEL_PRIORITY || role == LABEL_TYPE ||
           role == LABEL_ARC_TYPE || role == LABEL_FINAL || role == LABEL_TIMED;
}

static bool has_term(const XmlElement *label)
{
    return label && xml_child(label, "structure");
}

static bool takes_term(LabelRole role)
{
    return role == LABEL_TERM || role == LABEL_CONDITION || role == LABEL_TYPE;
}

/* A term is no text that could be compared, and only one of two would count. */
static bool is_second_term(LabelRole role, Label first, Label second)
{
    return takes_term(role) && first.element && (has_term(first.element) || has_term(second.element));
}

void label_require_one_value(Pnml *pnml, const XmlElement *label)
{
    Reading *reading = pnml->reading;
    const XmlElement *structure = xml_only_child(reading, label, "structure");
    if (structure && structure->children && structure->children->next)
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, structure->children->next),
                        "expected one element inside `<structure>`, found a second");
    const XmlElement *first = structure ? NULL : value_element(label);
    const XmlElement *other = first;
    while (other && (!xml_is(other, first->name) || strcmp(first->text, other->text) == 0))
        other = other->next;
    if (other)
        xml_report_second(reading, first, other, " that differs");
}

void labels_gather(Pnml *pnml, Label *labels, const XmlElement *owner, LabelOwner kind)
{
    labels[LABEL_OWNER].element = owner;
    gather_attributes(pnml, labels, owner, kind);
    EACH_CHILD (child, owner) {
        const KnownLabel *known = find_label(known_children, COUNT_OF(known_children), child->name, kind);
        Label label = {label_value(child), child};
        if (!known) {
            note_unknown_label(pnml, "label", child->name, label, kind);
            continue;
        }
        if (has_one_value(known->role) || takes_term(known->role))
            label_require_one_value(pnml, child);
        Label *kept = &labels[known->role];
        if (is_second_term(known->role, *kept, label))
            xml_report_second(pnml->reading, kept->element, child, "");
        else if (!label_given(*kept) || (label_given(label) && kept->element == owner))
            *kept = label;
        else if (has_one_value(known->role) && label_given(label) && strcmp(kept->value, label.value) != 0)
            xml_report_second(pnml->reading, kept->element, child, " that differs");
    }
}
