/* The lexemes of Pint's two languages, .ph and .an, in which line ends mean nothing and comments nest. */
#pragma once

#include "formats/scanner.h"

extern const Lexicon pint_lexicon;

/* Whether the text would be scanned as one name. */
bool pint_is_name(const char *text);
