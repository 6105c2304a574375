/* The findings for `allows` and `forbids`. */
#pragma once

#include "rules/rule.h"

/* For an answer that fails. The finding has its identity. */
void report_scenario(RuleContext *context, const Statement *statement, const Answer *answer);
