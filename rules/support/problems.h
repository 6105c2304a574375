/* The problems that a reader found in a model, shared out among the rules that report them. */
#pragma once

#include "rules/rule.h"

/* Reports those that fall to this rule. One whose own rule is off falls to `unreadable-model`. */
void report_model_problems(RuleContext *context, const Rule *rule);
