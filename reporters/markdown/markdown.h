/* What the parts of the Markdown report share. */
#pragma once

#include "base/text.h"
#include "reporters/diagram/picture.h"

/* The user's text as code, which no host takes for markup, a link or a mention. Fit for tables too. */
const char *markdown_code(Arena *arena, const char *text);
/* A message, with what stands in backticks as code. */
const char *markdown_words(Arena *arena, const char *text);

/* A fenced Mermaid flowchart. */
void markdown_add_diagram(Text *out, Arena *arena, const Picture *picture);
