/* The markings that a best-first search has yet to expand: the nearest first, and of those the newest. */
#pragma once

#include "base/vec.h"

typedef VEC(uint64_t) Frontier;

void frontier_push(Frontier *frontier, int64_t distance, Index state);
/* The frontier is not empty. */
Index frontier_pop(Frontier *frontier);
