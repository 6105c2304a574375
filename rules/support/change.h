/* What the rules that compare a model with its base share. */
#pragma once

#include "rules/rule.h"

/* The properties that a change must keep. */
#define GUARDED_PROPERTIES                                                                                             \
    (FACT_BIT(FACT_SAFE) | FACT_BIT(FACT_BOUNDED) | FACT_BIT(FACT_DEADLOCK_FREE) | FACT_BIT(FACT_LIVE) |               \
     FACT_BIT(FACT_REVERSIBLE) | FACT_BIT(FACT_SOUND))

bool runs_may_differ(const RuleContext *context);
bool held_in_base(const RuleContext *context, FactId fact);
/* The base was bounded, the net is not, and the user has not accepted that. */
bool bounds_are_lost(const RuleContext *context);

/* The guarded properties that were proved in the base, are not accepted as lost, and have this verdict now. */
FactSet properties_now(RuleContext *context, Verdict verdict);
/* The answer for such a property, after more effort if the usual one left it unknown. */
const Answer *property_answer(RuleContext *context, FactId fact);

/* "`safe`", "`safe` and `live`" and so on, with `last` as the word before the last name. */
const char *word_facts(Arena *arena, FactSet facts, const char *last);
/* The first of a set that is not empty. */
FactId first_fact(FactSet facts);
