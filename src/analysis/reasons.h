/* The reasons that answers give alike for every kind of net. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>

/* For an answer that is unknown. */
extern const char why_out_of_time[];
extern const char why_out_of_effort[];
extern const char why_out_of_memory[];
extern const char why_no_engine[];
extern const char why_numbers_too_large[];
extern const char why_rule_too_large[];
const char *why_hidden(Arena *arena, const char *feature);

/* For a marking that a run of this many steps reaches. */
const char *why_reached(Arena *arena, bool is_deadlock, size_t steps);
