/* Users' text on its way into a report. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>

/* Cut after `most` characters, with control characters escaped. */
const char *words_visible(Arena *arena, const char *text, size_t most);

typedef struct {
    const char *before; /* the plain text that leads up to it */
    const char *code;
} CodeSpan;

/* Takes the next part in backticks off a message. An arrow between two such parts becomes a real one. */
bool words_take_code(CodeSpan *span, Arena *arena, const char **message);
