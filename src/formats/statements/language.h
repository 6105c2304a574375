/* The forms of statements, each told by its first word. */
#pragma once

#include "formats/statements/parser.h"

/* One statement, as far as it goes. */
bool parse_form(Parser *parser, Statement *statement);
/* Whether the next statement has no meaning without a net. */
bool form_needs_net(const Parser *parser);
