/* Why a run cannot go on. A zeroed Failure holds none. */
#pragma once

#include "base/text.h"

#include <stdbool.h>

typedef struct {
    Text message; /* in lower case, with no full stop */
    Text help;    /* what the user can do; may be empty */
} Failure;

/* Both replace what was there, and return false so that a caller can `return fail_with(...)`. */
bool fail_with(Failure *failure, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool fail_help(Failure *failure, const char *format, ...) __attribute__((format(printf, 2, 3)));
void failure_free(Failure *failure);
