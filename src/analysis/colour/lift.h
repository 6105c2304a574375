/* From a run of a quotient to a run of the net that it stands for. */
#pragma once

#include "analysis/colour/quotient.h"
#include "model/colour/game.h"

/*
 * Appends a run of the original net with the same classes of colours. A loop at its end becomes one that covers colour
 * by colour, and may be longer. Returns false when none is found, or when the budget runs out.
 */
bool lift_run(Play *lifted, size_t *loop_length, const Quotient *quotient, const Play *run, Budget *budget);
