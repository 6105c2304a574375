#include "formats/pnml/labels.h"

#include "base/memory.h"
#include "formats/pnml/token_classes.h"

#include <ctype.h>
#include <math.h>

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

const char *label_value(const XmlElement *label)
{
    const XmlElement *text = xml_child(label, "text");
    if (!text)
        text = xml_child(label, "value");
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

static void report_second_value(Pnml *pnml, Label first, Label second)
{
    Reading *reading = pnml->reading;
    Problem *problem = reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, second.element),
                                       "expected one `<%s>`, found a second that differs", second.element->name);
    problem->help = "delete one of the two";
    problem->related = xml_span(reading, first.element);
    problem->related_label = "the first";
}

static bool has_one_value(LabelRole role)
{
    return role == LABEL_AMOUNT || role == LABEL_CAPACITY || role == LABEL_PRIORITY || role == LABEL_TYPE ||
           role == LABEL_ARC_TYPE;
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
        Label *kept = &labels[known->role];
        if (!label_given(*kept) || (label_given(label) && kept->element == owner))
            *kept = label;
        else if (has_one_value(known->role) && label_given(label) && strcmp(kept->value, label.value) != 0)
            report_second_value(pnml, *kept, label);
    }
}

const char *label_display(Pnml *pnml, const char *value)
{
    if (!value)
        return NULL;
    char *name = xml_trimmed(pnml->reading->arena, value, strlen(value));
    if (!strchr(name, '\n'))
        return name;
    char *out = name;
    for (const char *next = name; *next;) {
        size_t blanks = strspn(next, " \t\r\n");
        if (memchr(next, '\n', blanks)) {
            *out++ = ' ';
            next += blanks;
        } else {
            for (size_t left = blanks ? blanks : 1; left > 0; left--)
                *out++ = *next++;
        }
    }
    *out = '\0';
    return name;
}

bool label_differs(Label label, const char *usual)
{
    if (!label_given(label))
        return false;
    for (const char *next = label.value; *next; next++) {
        if (!xml_is_blank(*next) && tolower((unsigned char)*next) != *usual++)
            return true;
    }
    return *usual != '\0';
}

bool label_integer(Pnml *pnml, int64_t *value, Label label, const char *what)
{
    Reading *reading = pnml->reading;
    NumberStatus status = parse_integer(value, label.value);
    if (status == NUMBER_INVALID) {
        const char *trimmed = xml_trimmed(&pnml->scratch, label.value, strlen(label.value));
        Index constant = name_map_find(&pnml->constant_of, trimmed);
        status = parse_integer(value, constant == NO_INDEX ? trimmed : pnml->constants.items[constant]);
    }
    if (status == NUMBER_TOO_LARGE)
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, label.element),
                        "the %s `%s` is beyond the limit of 2^62", what, reading_excerpt(reading, label.value));
    if (status == NUMBER_INVALID &&
        !reading_refuses_nesting(reading, label.value, strlen(label.value), xml_span(reading, label.element)))
        reading_problem(reading, PROBLEM_SYNTAX, xml_span(reading, label.element),
                        "expected a whole number as the %s, found `%s`", what, reading_excerpt(reading, label.value));
    return status == NUMBER_READ;
}

bool label_count(Pnml *pnml, Tokens *count, Label label, const char *what)
{
    if (!label_integer(pnml, count, label, what))
        return false;
    if (*count < 0)
        reading_problem(pnml->reading, PROBLEM_SYNTAX, xml_span(pnml->reading, label.element),
                        "expected the %s not to be negative, found `%s`", what, label.value);
    return *count >= 0;
}

bool label_amount(Pnml *pnml, Label label, const char *what)
{
    pnml->draft->amount.count = 0;
    Tokens count = 0;
    if (parse_integer(&count, label.value) != NUMBER_READ || count < 0) {
        if (strstr(label.value, "#(") || strstr(label.value, "cap(")) {
            draft_hide(pnml, "weights that depend on the marking", label.element);
            return false;
        }
        if (is_class_list(pnml, label.value))
            return read_class_list(pnml, label, what);
        if (!label_count(pnml, &count, label, what))
            return false;
    }
    VEC_PUSH(pnml->draft->amount, (ClassTokens){0, count});
    return true;
}

static bool read_coordinate(double *coordinate, const char *text)
{
    const double farthest = 1e15;
    if (!text)
        return false;
    int64_t whole = 0;
    if (parse_integer(&whole, text) == NUMBER_READ) {
        *coordinate = (double)whole;
    } else {
        char *end = NULL;
        *coordinate = strtod(text, &end);
        if (end == text)
            return false;
    }
    return fabs(*coordinate) < farthest;
}

bool read_point(Point *point, const char *x, const char *y)
{
    Point read = {0};
    if (!read_coordinate(&read.x, x) || !read_coordinate(&read.y, y))
        return false;
    *point = read;
    return true;
}
