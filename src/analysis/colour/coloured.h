/* The questions of facts.h for a coloured net. The door hands each of them over, and they mean what it says. */
#pragma once

#include "analysis/facts.h"

typedef struct Coloured Coloured;

/* Null unless the net has colours and its behaviour is not hidden. */
Coloured *coloured_open(Facts *facts);
void coloured_close(Coloured *coloured);
bool coloured_timed_out(const Coloured *coloured);

void coloured_want_fact(Coloured *coloured, FactId fact);
Answer coloured_fact(Coloured *coloured, FactId fact);

/* For `can`, `never`, `always` and `bound`. The number stands for the statement from then on. */
Index coloured_want_statement(Coloured *coloured, const Statement *statement);
Answer coloured_statement(Coloured *coloured, const Statement *statement, Index number);

void coloured_want_topics(Coloured *coloured, unsigned topics);
Verdict coloured_can_fire(Coloured *coloured, Index transition);
const char *coloured_why_dead(Coloured *coloured, Index transition);
Verdict coloured_can_be_marked(Coloured *coloured, Index place);
/* Whether the place is proved to keep its very tokens, and not just their number. */
bool coloured_is_constant(Coloured *coloured, Index place);
Growth coloured_growth(Coloured *coloured);
Answer coloured_final_reachable(Coloured *coloured, size_t index);
/* Without its `elements`. */
Answer coloured_never_stuck(Coloured *coloured);
