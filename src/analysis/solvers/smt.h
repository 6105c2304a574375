/* Formulas over Booleans and integers, decided by Z3, whose arithmetic is exact. */
#pragma once

#include "analysis/solvers/solvers.h"

typedef struct Smt Smt;
typedef struct SmtNode *SmtTerm; /* lives as long as the model's solvers */
typedef VEC(SmtTerm) SmtTerms;

typedef enum {
    SMT_BOOLEAN, /* every variable; it counts as 0 or 1 in a sum */
    SMT_INTEGER, /* every variable; it is never negative */
} SmtDomain;

typedef enum {
    SMT_SATISFIABLE,
    SMT_UNSATISFIABLE,
    SMT_UNFINISHED, /* the budget ran out; the next call starts from what was learnt */
    SMT_FAILED,
} SmtStatus;

/* Variables are numbered from 0. Null when Z3 cannot be loaded or there is no room. */
Smt *smt_open(Task *task, SmtDomain domain, size_t variable_count);
void smt_close(Smt *smt);
void smt_unload(struct Z3Calls *z3);

/* The sum's "places" are variables. */
SmtTerm smt_at_least(Smt *smt, Sum sum, int64_t least);
SmtTerm smt_exactly(Smt *smt, Sum sum, int64_t total);
SmtTerm smt_positive(Smt *smt, Index variable);
SmtTerm smt_not(Smt *smt, SmtTerm term);
/* Takes the terms and frees their vector. */
SmtTerm smt_join(Smt *smt, ConditionKind kind, SmtTerms *terms);
SmtTerm smt_condition(Smt *smt, const Condition *condition);

void smt_assert(Smt *smt, SmtTerm term);
/* A term that asserts this one in the checks that assume it. */
SmtTerm smt_switch(Smt *smt, SmtTerm term);

/* `assumption` is a switch or null. Books the work of making terms too. */
SmtStatus smt_check(Smt *smt, SmtTerm assumption, Budget *budget);
/* After SMT_SATISFIABLE. Values are cut off at MODEST_TOKENS. */
const Tokens *smt_values(const Smt *smt);
