/* The nested units of the `nupn` tool, and its claim that the net is safe. */
#pragma once

#include "formats/pnml/draft.h"

/* Until they are resolved, the units hold symbols in place of places. */
void read_units(Pnml *pnml, const XmlElement *tool);
void resolve_units(Pnml *pnml);
