/* What a rule is written with. A rule asks the facts a question and words the answer: it runs no search. */
#pragma once

#include "model/wording.h"
#include "rules/rules.h"

#define RULE(name) extern const Rule rule_##name;
#include "rules/table.def"
#undef RULE

typedef struct Ledger Ledger;

struct RuleContext {
    const RuleInput *input;
    const Net *net;
    Facts *facts;
    Statements statements;
    Arena *arena;   /* the result's */
    Arena *scratch; /* freed when all rules have run */
    Ledger *ledger;
};

#define RULE_FORMAT(position) __attribute__((format(printf, position, (position) + 1)))

/* ---- Reporting ---- */

/* A finding of the running rule. It may be completed until the rule returns. */
Finding *rule_report(RuleContext *context, Location location, const char *format, ...) RULE_FORMAT(3);
Finding *rule_report_problem(RuleContext *context, FileRole file, const Problem *problem);
/* The rule could neither find its fault nor rule it out. The summary names it, so silence never passes for proof. */
void rule_cannot_tell(RuleContext *context);

void rule_label(RuleContext *context, Finding *finding, const char *format, ...) RULE_FORMAT(3);
void rule_note(RuleContext *context, Finding *finding, const char *format, ...) RULE_FORMAT(3);
void rule_help(RuleContext *context, Finding *finding, const char *format, ...) RULE_FORMAT(3);
void rule_related(RuleContext *context, Finding *finding, Location location, const char *format, ...) RULE_FORMAT(4);
void rule_element(RuleContext *context, Finding *finding, Element element);
void rule_places(RuleContext *context, Finding *finding, IndexList places);
void rule_transitions(RuleContext *context, Finding *finding, IndexList transitions);
/* Does nothing for a null witness. */
void rule_witness(RuleContext *context, Finding *finding, const Witness *witness, const char *marking_label);

/* "`a`", or a list of such names that is cut when long. */
const char *rule_name(const RuleContext *context, Element element);
const char *rule_place_names(const RuleContext *context, IndexList places);
const char *rule_transition_names(const RuleContext *context, IndexList transitions);
/* The element as the user would type it in a statement. */
const char *rule_spelling(RuleContext *context, Element element);
/* "add `ignore RULE ELEMENT` to m.pnml.expect" for the running rule. The element may be null. */
const char *rule_how_to_ignore(RuleContext *context, const Element *element);

static inline Location in_model(Span at)
{
    return (Location){.file = IN_MODEL, .at = at};
}

static inline Location in_expectations(Span at)
{
    return (Location){.file = IN_EXPECTATIONS, .at = at};
}

static inline Location at_statement(const Statement *statement)
{
    return statement->is_in_model ? in_model(statement->at) : in_expectations(statement->at);
}

static inline Location at_element(const RuleContext *context, Element element)
{
    return in_model(net_node(context->net, element)->at);
}

/* ---- One finding for a cause. These look at rules earlier in the table. ---- */

/* Makes the finding an effect, which is not shown, if `cause` reports anything at the finding's level or higher. */
void rule_effect_of(RuleContext *context, Finding *finding, const Rule *cause);
/* The same, when the finding of `cause` has to be about this element. */
void rule_effect_at(RuleContext *context, Finding *finding, const Rule *cause, Element element);
/* The same for any finding that explains why this fact fails. */
void rule_effect_of_failure(RuleContext *context, Finding *finding, FactId fact);
/* The facts whose failure is explained at the running rule's level or higher. */
FactSet rule_explained(const RuleContext *context);
/* Like rule_effect_of(), for a finding that says nothing more than `cause` does: accepting that one accepts it too. */
void rule_follows_from(RuleContext *context, Finding *finding, const Rule *cause);
/* The same, when the finding of `cause` has to be about this element. */
void rule_follows_at(RuleContext *context, Finding *finding, const Rule *cause, Element element);
/* Whether `cause` reports this element at the running rule's level or higher, or the user accepted it there. */
bool rule_accounts_for(const RuleContext *context, const Rule *cause, Element element);
/* The other way round: if the finding is shown, that of `effect` about this element, or about any for null, is not. */
void rule_absorbs(RuleContext *context, Finding *finding, const Rule *effect, const Element *element);

/* ---- What the user accepts ---- */

/* An `ignore` accepts a finding when it names all of its elements, or one of an example's. A rule that can do better
 * asks here, which counts as a use of the `ignore`, and calls rule_accept() or leaves the element out. */
bool rule_ignores(RuleContext *context, Element element);
void rule_accept(Finding *finding);
/* Whether an earlier rule has a finding about this element that the user accepted. */
bool rule_is_accepted_at(const RuleContext *context, const Rule *rule, Element element);
/* Whether the .expect file states the fact, or with `negated` its opposite. */
bool rule_is_stated(const RuleContext *context, FactId fact, bool negated);
bool rule_is_on(const RuleContext *context, const Rule *rule);
