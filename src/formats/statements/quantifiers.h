/* The statements about parameters. */
#pragma once

#include "formats/statements/parser.h"

/* What follows `parameter`: `n, k >= 1, size = 3`. */
bool parse_parameter(Parser *parser, Statement *statement);

/* What follows `for`, up to and with the colon. */
bool parse_quantifier(Parser *parser, Statement *statement);

/* The net whose names statements use: for a parametric one, a place after its own stands for each parameter. */
const Net *net_for_statements(Arena *arena, const Net *net);

/* Puts a statement that names a parameter under a quantifier with no names, which leaves each as it is declared. */
bool quantify_if_needed(Parser *parser, Statement *statement);
