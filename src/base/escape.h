/* Users' text stays text: nothing in a name or a path can steer a terminal, a CI runner or a parser. */
#pragma once

#include "base/text.h"

/*
 * Control characters, marks that turn the writing direction and bytes that are not UTF-8 become escapes such as \x1b.
 * So do `##[`, and `::` at the start of a line, which GitHub's runner takes for commands.
 */
void escape_visible(Text *out, const char *text);
void escape_visible_bytes(Text *out, const char *text, size_t length);

/* As escape_visible(), with XML's own characters as entities. Fit for attributes too. */
void escape_xml(Text *out, const char *text);

/* The text itself when it is UTF-8, else a copy with U+FFFD for each bad byte. */
const char *escape_to_utf8(Arena *arena, const char *text);

/* The text itself, or its first `most` characters and an ellipsis. */
const char *shortened(Arena *arena, const char *text, size_t most);

/* The columns that escaped text takes on a terminal. */
size_t visible_width(const char *text, size_t length);
