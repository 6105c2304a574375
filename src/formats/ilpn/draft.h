/* The labelled nets of "I love Petri nets", which has a text format and a JSON one. */
#pragma once

#include "base/name_map.h"
#include "formats/format.h"

typedef struct {
    Reading *reading;
    Net *net;
    NameMap ids; /* twice a node's index, and one more for a transition */
} IlpnDraft;

IlpnDraft ilpn_open(Reading *reading);
/* Adds the net to the file. */
void ilpn_close(IlpnDraft *draft, ModelFile *file);

/* These copy their texts. A transition is silent until it gets a label. Null, with a problem, for an id that is taken.
 */
Place *ilpn_add_place(IlpnDraft *draft, const char *id, Span at);
Transition *ilpn_add_transition(IlpnDraft *draft, const char *id, Span at);
void ilpn_label(IlpnDraft *draft, Transition *transition, const char *label);
void ilpn_add_arc(IlpnDraft *draft, const char *source, const char *target, Tokens weight, Span at);

/* Returns false, with a problem, when there is no such node of that kind. A null `kind` allows both. */
bool ilpn_find(IlpnDraft *draft, Element *node, const char *id, const ElementKind *kind, Span at);
/* 0, with a problem, for what is no whole number of at least `least`. */
Tokens ilpn_amount(IlpnDraft *draft, const char *text, Tokens least, Span at);
