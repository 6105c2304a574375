/* The findings for statements about a network. */
#pragma once

#include "rules/rule.h"

/* The finding for a statement about levels that fails: with the missing causes, or the knock-outs that would help. */
Finding *report_failed_on_network(RuleContext *context, const Statement *statement, const Answer *answer);
