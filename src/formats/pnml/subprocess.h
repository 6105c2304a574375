/*
 * WoPeD's subprocesses. A transition is refined by a net inside the page of the same id, and that net repeats the
 * places around the transition.
 */
#pragma once

#include "formats/pnml/draft.h"

/* Drops each transition that has a net with transitions inside it. Runs before references and arcs are resolved. */
void expand_subprocesses(Pnml *pnml);
