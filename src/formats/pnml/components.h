/* TAPAAL's nets are the components of one model. They meet in the places and transitions that are declared shared. */
#pragma once

#include "formats/pnml/draft.h"

/* `shared-place` and `shared-transition` */
void read_shared_node(Pnml *pnml, const XmlElement *element);
void read_constant(Pnml *pnml, const XmlElement *element);

/* The `hlinitialMarking` that a place is declared shared with, or null. It counts, and not that of a copy. */
const XmlElement *shared_marking(const Pnml *pnml, const Node *place);

/*
 * The one net of all drafts, whose own nets have their arcs by now. Where several are active, a node that is not
 * shared is called `Component.node`, as in TAPAAL's queries.
 */
Net *compose_components(Pnml *pnml);
