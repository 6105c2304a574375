/* From ids to nodes, in the current draft, once the document has ended. */
#pragma once

#include "formats/pnml/draft.h"

/* Turns each reference into a second name of the node at the end of its chain. */
void resolve_references(Pnml *pnml);
/* Sets each arc's kind, place and transition. Drops the arcs that are faulty or that belong to a subprocess. */
void resolve_arcs(Pnml *pnml);
/* NO_INDEX, with a problem that starts with `user`, unless the symbol is a place. */
Index resolve_place(Pnml *pnml, Index symbol, Span at, const char *user);
