/* What statements say about networks. Each step is as those in parser.h. */
#pragma once

#include "formats/statements/parser.h"

/* Whether a comparison of one component with a level comes next, as in `a >= 1`. */
bool sees_level_comparison(Parser *parser);
const Formula *parse_level_comparison(Parser *parser);
/* A component as an operand of a sum. The terms grow in the scratch arena. */
bool parse_component_terms(Parser *parser, Terms *terms);
/* For `ignore`: a hit in quotes, one level as in `a = 1`, or all levels of a component. */
bool parse_network_nodes(Parser *parser, Elements *nodes);

/* What follows the keywords `initial`, `fixed-point`, `fixed-points` and `cut-sets`. */
bool parse_initial(Parser *parser, Statement *statement);
bool parse_fixed_point(Parser *parser, Statement *statement);
bool parse_fixed_points(Parser *parser, Statement *statement);
bool parse_cut_sets(Parser *parser, Statement *statement);
