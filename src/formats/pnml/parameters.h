/* Markings and weights that name parameters. PNML has no way to declare one, so the statements about the net do. */
#pragma once

#include "formats/pnml/labels.h"

/*
 * Returns whether the label is a linear expression with a name in it. `amount` is then that, or null after a problem.
 * The label is not read again.
 */
bool label_parametric(Pnml *pnml, const LinearAmount **amount, Label label, const char *what);

/* For a finished net. */
void collect_parameters(Pnml *pnml, Net *net);
