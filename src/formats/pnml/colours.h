/* Telling a coloured net from a plain one. Editors also write plain nets as high-level nets over the one colour, dot.
 */
#pragma once

#include "formats/pnml/labels.h"

void colours_mark(Pnml *pnml, const XmlElement *where);
/* A `declaration`, of the document or of a net. */
void colours_read_declaration(Pnml *pnml, const XmlElement *declaration);
/* A place's `type`. Returns false when the label is no sort. */
bool colours_read_sort(Pnml *pnml, const XmlElement *type);
/* A transition's `condition`. */
void colours_read_condition(Pnml *pnml, const XmlElement *condition);

/*
 * Whether the labels of a place or an arc give its amount as a term, which then counts and the plain number does not.
 * `dots` is the number of dots in the term. Any other term marks the net as coloured.
 */
bool colours_read_term(Pnml *pnml, Tokens *dots, const Label *labels);

/* Sets the net's kind, once all declarations are known. */
void colours_settle(Pnml *pnml);
