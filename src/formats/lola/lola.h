/* What LoLA's reader and writer agree on. */
#pragma once

#include "formats/scanner.h"

/* A node has only an id in LoLA. Comments right after its declaration keep a display name and a label. */
#define LOLA_NAME_COMMENT "{ name: "
#define LOLA_LABEL_COMMENT "{ label: "
#define LOLA_COMMENT_END " }"

/* How many bytes from here on can be part of an id. */
size_t lola_id_length(const char *text);
bool lola_is_keyword(Lexeme word);
