/* A system's places and sums in the user's names, cut short when long. */
#pragma once

#include "analysis/core/condition.h"

/* "`a` + 2*`b` - `c`" */
const char *phrase_sum(Arena *arena, const System *system, Sum sum);
/* "`a`, `b` and `c`" */
const char *phrase_places(Arena *arena, const System *system, IndexList places);
