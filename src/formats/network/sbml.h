/* What the two parts of the reader of SBML-qual share. A step that fails has added a problem. */
#pragma once

#include "formats/network/draft.h"
#include "formats/xml.h"

enum {
    SBML_HIGHEST_LEVEL = 255, /* a rule is expanded once for each level */
};

typedef struct {
    const char *id;
    int64_t threshold;
} SbmlInput;

typedef struct {
    NetworkDraft draft;
    IndexVec named_in; /* for each automaton: the last transition that had it as a regulator, counted from 1 */

    /* Of the transition that is being read. */
    Index transition;
    Update update;
    VEC(SbmlInput) inputs; /* those with an id and a threshold */
} SbmlReader;

/* Adds the automaton to the rule's regulators, unless it is there. */
void sbml_add_regulator(SbmlReader *reader, Regulator regulator);

/* In sbml_math.c: the condition that this MathML element states, or null. */
const Logic *sbml_condition(SbmlReader *reader, const XmlElement *element);
