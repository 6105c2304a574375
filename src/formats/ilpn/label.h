/* The labelled nets of "I love Petri nets", which has a text format and a JSON one. */
#pragma once

#include "formats/net_draft.h"
#include "formats/xml.h"

/* A transition whose label is blank is silent. */
static inline void ilpn_label(NetDraft *draft, Transition *transition, const char *label)
{
    const char *trimmed = xml_trimmed(draft->reading->arena, label, strlen(label));
    transition->silent = !*trimmed;
    transition->node.name = *trimmed ? trimmed : NULL;
}
