/* What the rules have reported in one run, and what has become of each finding. */
#pragma once

#include "rules/rule.h"

typedef struct {
    const Rule *rule;
    bool any_element;
    Element element;
} Absorbed;

typedef struct {
    Finding finding; /* first, so that a rule's Finding leads back to its Report */
    bool accepted;   /* the user has declared it intended */
    VEC(Absorbed) absorbs;
} Report;

typedef struct {
    Level level;
    bool undecided;
    VEC(Report *) reports;
    Report **report_of_node; /* places, then transitions; null until the rule has ended with a finding */
    size_t standing;         /* reports that are not accepted */
    FactSet explains;        /* of those */

    bool ignored;      /* by an `ignore` that names no element */
    bool *named;       /* for each node: an `ignore` of this rule names it; null when none names any */
    bool *name_needed; /* for each node: naming it has hidden something */
} RuleRecord;

struct Ledger {
    RuleRecord *records; /* for each rule of the table */
    Index running;
    FactSet stated;
    FactSet denied;
    size_t spellings; /* names spelt out so far */
    Facts *retry;     /* a second analysis of the net with more effort, or null */
};

Ledger *ledger_open(const RuleContext *context);
RuleRecord *ledger_record(const RuleContext *context, const Rule *rule);
/* The position of an element in a record's arrays. */
size_t ledger_node(const RuleContext *context, Element element);
/* Ends the running rule: applies what the user accepts, and makes its findings known to later rules. */
void ledger_settle(RuleContext *context);

static inline Report *report_of(Finding *finding)
{
    return (Report *)finding;
}
