/* What several rules say about a run of the net and the marking that it ends in. */
#pragma once

#include "rules/rule.h"

/* "after 3 steps", or "at the start". */
const char *word_when(const RuleContext *context, const Witness *witness);
/* "`a` = 1, `b` = 2", cut when long, or "no tokens". */
const char *word_marking(const RuleContext *context, const SparseMarking *marking);

/* The facts that this one run refutes by the marking that it ends in. Takes null. */
FactSet refuted_by(const RuleContext *context, const Witness *witness);
/* The facts whose failure a wrong turn in a workflow explains. */
FactSet refuted_by_unsoundness(void);
/* Attaches the witness of a failed fact, if it has one, with the label that fits the marking it ends in. */
void show_counterexample(RuleContext *context, Finding *finding, FactId fact, const Answer *answer);

/* Whether final markings are declared and none can be reached. */
bool no_final_is_reachable(const RuleContext *context);

/* "add `final done = 1` to m.pnml.expect" */
const char *how_to_declare_final(RuleContext *context, const Tokens *marking);
