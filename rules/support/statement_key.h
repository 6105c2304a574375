/* Statements in a form that does not depend on how they were typed or on what the nodes are called. */
#pragma once

#include "rules/rule.h"

/* Where the nodes of a statement's net lie in the net that keys are compared in. Null arrays keep each index. */
typedef struct {
    const Index *places;
    const Index *transitions;
} NodeMap;

/* Equal for statements that say the same about the same nodes. */
const char *statement_key(Arena *arena, const Statement *statement, NodeMap map);
/* The same with every constant of a comparison left out. */
const char *statement_outline(Arena *arena, const Statement *statement, NodeMap map);

/* Gives a finding about a statement an identity that survives the renaming of nodes: a subject and elements. */
void identify_by_statement(RuleContext *context, Finding *finding, const Statement *statement);
