/* A network's states, fixed points and cut sets, in words and in JSON. */
#pragma once

#include "base/json.h"
#include "reporters/remarks.h"

/* The components that are above level 0, cut after `most`. */
const char *state_in_words(Arena *arena, const Trace *state, size_t most);
/* One remark for each item. */
void remarks_add_listed(Remarks *remarks, Arena *arena, const Listed *listed);
/* Adds `sorts`, or else `fixed_points` or `cut_sets` with `complete`. */
void json_add_listed(cJSON *result, const Listed *listed);
