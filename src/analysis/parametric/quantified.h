/* The door to all questions about a family of nets. */
#pragma once

#include "analysis/facts.h"

/* Whether the statement is one for quantified_answer(): it has a quantifier, or asks about a net that is open. */
bool statement_is_quantified(const Net *net, const Statement *statement);

/* Those with no quantifier hold for all values of the parameters that have none. They share the effort evenly. */
Answer quantified_answer(Facts *facts, const Statement *statement);

/* For an open net: what is dead whatever the valuation. Nothing is known to be alive. Null when there is no telling. */
const DeadParts *quantified_dead_parts(Facts *facts);
