/* Telling a coloured net from a plain one. Editors also write plain nets as high-level nets over the dot. */
#pragma once

#include "formats/pnml/labels.h"

/* A `declaration` of a net, and one of the document. */
void colours_read_declaration(Pnml *pnml, const XmlElement *declaration);
void colours_read_shared_declaration(Pnml *pnml, const XmlElement *declaration);
/* A place's `type`. Returns false when the label is no sort. */
bool colours_read_sort(Pnml *pnml, const XmlElement *type);
/* A transition's `condition`. */
void colours_read_condition(Pnml *pnml, const XmlElement *condition);

/*
 * Whether the labels of a place or an arc give its amount as a term, which then counts and the plain number does not.
 * `dots` is the number of dots in the term. Any other term marks the net as coloured.
 */
bool colours_read_term(Pnml *pnml, Tokens *dots, const Label *labels);

/* Sets the net's kind and reads its terms, once all declarations are known and the arcs are resolved. */
void colours_settle(Pnml *pnml, bool composed);
