/* The statements that only networks have, `then` on any plain net, and the facts that a network's net distorts. */
#pragma once

#include "analysis/inquiry.h"

/* Whether the statement is answered here, and not as a goal of the net's own task. */
bool network_question_is_own(const Statement *statement);
/* For such a statement, about a net whose behaviour is not hidden. */
Answer network_question_answer(Facts *facts, const Statement *statement);

/* Whether the net has steps of its own, to choose a start or to settle gates. */
bool network_has_hidden_steps(const Net *net);
/* Why a fact of the net says nothing about its network, or null. */
const char *network_distorts_fact(const Net *net, FactId fact);
/* A class of a network with several initial states, without the part of its net that chooses one. */
Answer network_class_answer(Facts *facts, FactId fact);
