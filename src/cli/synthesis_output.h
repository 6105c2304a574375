/* What `synthesize` makes of a result, besides its file. */
#pragma once

#include "analysis/scenario/synthesis/synthesis.h"
#include "cli/command.h"

/* Gives the nodes coordinates and the arcs bends. */
void synthesis_lay_out(Arena *arena, Net *net);

bool synthesis_report_check_format(Call *call);
/* To the standard output, or to the standard error when the net went there. */
bool synthesis_report(Call *call, const Synthesis *synthesis);
