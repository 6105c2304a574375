/* What the rules about biological networks share. */
#pragma once

#include "analysis/network_facts.h"
#include "rules/rule.h"

static inline const Network *network_of(const RuleContext *context)
{
    return context->net->network;
}

/* For `applies`: what can be reached is only judged from a start that the user gave. */
bool has_given_start(const RuleContext *context);

/* "`a`", or a list of such names that is cut when long. */
const char *component_name(const RuleContext *context, Index automaton);
const char *component_names(const RuleContext *context, IndexList automata);
/* "hit", or "transition" outside Process Hitting. */
const char *hit_noun(const RuleContext *context);
/* Makes the component's levels elements of the finding. An `ignore` of the component then accepts it. */
void rule_component(RuleContext *context, Finding *finding, Index automaton);
/* "add `ignore RULE a` to m.ph.expect" */
const char *how_to_ignore_component(RuleContext *context, Index automaton);

/* For each automaton: a hit changes it, and a hit on another tests it. */
typedef struct {
    bool *changes;
    bool *regulates;
} Involvement;

Involvement involvement_of(const RuleContext *context);

/* Where to look for the cause of a level that cannot be reached: a hit that should lead there, or the component. */
Location at_missing_level(const RuleContext *context, const Causes *causes, Index level);
/* Adds the stall's levels as elements and its effects as notes. An `ignore` of its root accepts all of it. */
void describe_stall(RuleContext *context, Finding *finding, const Stall *stall);
/* Whether the user gave a start from which no component can change at all. */
bool nothing_can_happen(const RuleContext *context);
