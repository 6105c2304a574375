/* Readers for the children of a net or a page. Each adds to the current draft. */
#pragma once

#include "formats/pnml/draft.h"

void read_place(Pnml *pnml, const XmlElement *element);
void read_transition(Pnml *pnml, const XmlElement *element);
/* `referencePlace` and `referenceTransition` */
void read_reference(Pnml *pnml, const XmlElement *element);
/* `arc`, and TAPAAL's `inputArc`, `outputArc`, `inhibitorArc` and `transportArc` */
void read_arc(Pnml *pnml, const XmlElement *element);
