/* "Did you mean": offer each known name, then read `best`. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *typed;
    const char *best; /* the nearest name so far, borrowed; null while none is near enough */
    size_t distance;
} Suggestion;

Suggestion suggestion_for(const char *typed);
void suggestion_offer(Suggestion *suggestion, const char *known);
