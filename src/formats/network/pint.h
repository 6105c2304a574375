/* The lexemes of Pint's two languages, .ph and .an, in which line ends mean nothing and comments nest. */
#pragma once

#include "formats/scanner.h"

extern const Lexicon pint_lexicon;

/* Whether the text would be scanned as one name that is no keyword. */
bool pint_is_name(const char *text);
/* Such a name of letters, digits and `_`, as near to the text as possible. */
const char *pint_identifier(Arena *arena, const char *text);
