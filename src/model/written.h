/* Markings and weights as the file has them: the expression where there is one, and never its placeholder. */
#pragma once

#include "model/parameters.h"
#include "model/statement.h"

/* The open net behind an instance, and else the net itself. Both have the same places and transitions. */
const Net *net_as_written(const Net *net);

/* `amount` is null for a plain number. The order of its terms does not matter to any of these. */
const char *written_text(Arena *arena, const LinearAmount *amount, Tokens number);
/* In brackets when it is a sum, to stand before a name. */
const char *written_factor(Arena *arena, const LinearAmount *amount, Tokens number);
/* A plain number is its own hash. */
uint64_t written_hash(const LinearAmount *amount, Tokens number);

bool same_written_marking(const Place *a, const Place *b);
bool same_written_weight(const Arc *a, const Arc *b);

/* Such as "n >= 1, n = 3", as a `parameter` line has it. */
const char *parameter_text(Arena *arena, const Parameter *parameter);

/* Of the net's target, with `place_keys` for its places, whatever the order of its parts. 0 when it has none. */
uint64_t target_hash(const Net *net, const uint64_t *place_keys);
