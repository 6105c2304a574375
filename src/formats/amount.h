/* Reads a linear expression such as `2*n + 1`, `3(n - k)` or `2n`. */
#pragma once

#include "model/amount.h"

/* What a name stands for, or null when it stands for nothing here. The name lives in the arena. */
typedef const LinearAmount *AmountNames(void *context, const char *name);

/* Null when the text is anything else. */
const LinearAmount *amount_parse(Arena *arena, const char *text, AmountNames *names, void *context);
