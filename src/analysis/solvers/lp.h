/*
 * Linear programs over integer data, solved in floating point by Clp. What Clp says is a guess. Only the
 * lp_certify_ functions prove anything, by checking multipliers against the data in exact arithmetic.
 */
#pragma once

#include "analysis/core/task.h"

#define LP_NO_LOWER INT64_MIN
#define LP_NO_UPPER INT64_MAX

typedef struct {
    Index at;
    int64_t value;
} LpEntry;

typedef VEC(LpEntry) LpEntries;

typedef enum {
    LP_OPTIMAL,
    LP_INFEASIBLE,
    LP_UNBOUNDED,
    LP_UNFINISHED, /* the budget ran out; the next call goes on from there */
    LP_FAILED,
} LpStatus;

typedef struct Lp Lp;

/* Columns start at 0 and have no upper bound. Null when Clp cannot be loaded, or that many entries have no room. */
Lp *lp_open(Task *task, size_t column_count, size_t entry_count);
void lp_close(Lp *lp);

/* Each column at most once. The row starts free. Returns its number. */
Index lp_add_row(Lp *lp, const LpEntries *entries);
/* Keeps the first `count` rows. */
void lp_truncate_rows(Lp *lp, size_t count);
size_t lp_row_count(const Lp *lp);
void lp_bound_row(Lp *lp, Index row, int64_t lower, int64_t upper);
void lp_bound_column(Lp *lp, Index column, int64_t lower, int64_t upper);
/* One factor for each column. */
void lp_maximise(Lp *lp, const int64_t *objective);

LpStatus lp_solve(Lp *lp, Budget *budget);
const double *lp_columns(const Lp *lp);
const double *lp_rows(const Lp *lp);
/* After LP_UNBOUNDED: a direction of endless gain, as small integers. Returns false when there is none to give. */
bool lp_direction(const Lp *lp, int64_t *direction);

/* After LP_INFEASIBLE. */
bool lp_certify_infeasible(Lp *lp, Budget *budget);
/* After LP_OPTIMAL: the objective is at most `*bound` in every integer solution. */
bool lp_certify_bound(Lp *lp, int64_t *bound);

/*
 * The last certificate: `scale` times the objective is at most the sum of the rows times their multipliers. A negative
 * multiplier uses the row's lower bound. The scale is 0 for infeasibility.
 */
const int64_t *lp_multipliers(const Lp *lp, int64_t *scale);
