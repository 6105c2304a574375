/* Runs that end in a loop: steps that lead from a marking to one that covers it. */
#pragma once

#include "analysis/core/system.h"

/* The length of the shortest such loop at the end of the run, or 0. With `strict`, it must add a token. */
size_t loop_at_end(const System *system, IndexList run, bool strict);

/* Whether the loop adds tokens and can be repeated for ever. If so, `grows` says which places it fills. */
bool loop_pumps(const System *system, IndexList run, size_t loop_length, bool *grows);
