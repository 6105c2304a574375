/* The labels of a node or an arc. Editors disagree on their names, and on whether one is a child or an attribute. */
#pragma once

#include "formats/pnml/draft.h"

typedef enum {
    LABEL_IGNORED, /* changes no firing, or is read elsewhere */
    LABEL_OWNER,   /* no label: its element is the node or arc itself */
    LABEL_NAME,
    LABEL_GRAPHICS,
    LABEL_X,
    LABEL_Y,
    LABEL_AMOUNT, /* an initial marking or a weight */
    LABEL_TERM,   /* the same in a high-level net */
    LABEL_FINAL,
    LABEL_CAPACITY,
    LABEL_TYPE,
    LABEL_TYPE_ATTRIBUTE,
    LABEL_ARC_TYPE,
    LABEL_ACTION,
    LABEL_PRIORITY,
    LABEL_PRIORITY_ATTRIBUTE,
    LABEL_TIMED,
    LABEL_RATE,
    LABEL_DELAY,
    LABEL_AGE, /* TAPAAL's invariant or interval */
    LABEL_COLOURED_AGE,
    LABEL_URGENT,
    LABEL_PLAYER,
    LABEL_DISTRIBUTION,
    LABEL_CONDITION,
    LABEL_GUARD,
    LABEL_VARIABLE,
    LABEL_ROUTING,
    LABEL_TAGGED,
    LABEL_COUNT,
} LabelRole;

typedef enum {
    ON_PLACE = 1 << 0,
    ON_TRANSITION = 1 << 1,
    ON_ARC = 1 << 2,
    ON_REFERENCE = 1 << 3,
} LabelOwner;

typedef struct {
    const char *value;         /* null when the label is absent */
    const XmlElement *element; /* the label, or its owner for an attribute */
} Label;

/* Fills a zeroed array of LABEL_COUNT. A label that is not known gets a note. */
void labels_gather(Pnml *pnml, Label *labels, const XmlElement *owner, LabelOwner kind);

/* Never null. */
const char *label_value(const XmlElement *label);
/* Adds a problem when the label holds two values or two terms. */
void label_require_one_value(Pnml *pnml, const XmlElement *label);
/* A copy that fits on one line, or null for an absent label. */
const char *label_display(Pnml *pnml, const char *value);

static inline bool label_given(Label label)
{
    return label.value && label.value[0];
}

/* Whether the label is there and says something else than `usual`, but for blanks and case. */
bool label_differs(Label label, const char *usual);

/* These return false, with a problem that calls the value `what`, when it is no whole number or is too large. */
bool label_integer(Pnml *pnml, int64_t *value, Label label, const char *what);
bool label_count(Pnml *pnml, Tokens *count, Label label, const char *what);
/*
 * Reads a marking or a weight into `draft->amount`: `3`, a constant's name, or PIPE's `Red,1,Blue,0`, whose zeros are
 * left out. Returns false when it gives no number, which is then a problem or a feature that is not modelled.
 */
bool label_amount(Pnml *pnml, Label label, const char *what);

/* False unless both are finite numbers. */
bool read_point(Point *point, const char *x, const char *y);
