/* Why the tokens of a deadlock cannot move. */
#pragma once

#include "rules/rule.h"

/*
 * For a finding whose witness ends in a deadlock with these places stuck: points at one of them and says what it waits
 * for. Dead transitions and unreachable final markings become its cause or its effects, whichever explains more.
 */
void explain_stuck(RuleContext *context, Finding *finding, const Witness *witness, IndexList stuck);
