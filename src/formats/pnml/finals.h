/* Final markings, as ProM, pm4py and the Petri Net API declare them. */
#pragma once

#include "formats/pnml/draft.h"

void read_final_markings(Pnml *pnml, const XmlElement *list);
/* Fills in their places, and drops those that have no token. */
void resolve_final_markings(Pnml *pnml);
