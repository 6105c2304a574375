/* Answers in a network's words. */
#pragma once

#include "analysis/inquiry.h"

/* Rewords the answer to any statement about a network, with the causes that are missing or the knock-outs that help. */
Answer network_answer_explained(Facts *facts, const Statement *statement, Answer answer);
/* Rewords a behaviour fact for a network, and says so when nobody gave the start. Takes any net. */
Answer network_fact_explained(Facts *facts, FactId fact, Answer answer);
