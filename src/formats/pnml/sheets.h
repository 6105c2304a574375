/* Pages, subprocesses and components each have coordinates of their own, and a net has one drawing. */
#pragma once

#include "formats/pnml/draft.h"

/*
 * Moves each sheet of the current draft below `bottom` and the sheets before it, and lowers `bottom` to match. Start
 * with minus infinity, so that the first sheet stays where it is. Runs before references are resolved.
 */
void stack_sheets(Pnml *pnml, double *bottom);
