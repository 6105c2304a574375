/* A linear program in integers, and the exact check behind every proof that comes from one. */
#pragma once

#include "analysis/solvers/lp.h"

typedef struct {
    int64_t lower;
    int64_t upper;
} Bounds;

typedef struct {
    size_t end; /* of its entries, which start where the row before ends */
    Bounds bounds;
} ProgramRow;

typedef struct {
    size_t column_count;
    Bounds *columns;
    int64_t *objective;
    VEC(ProgramRow) rows;
    LpEntries entries;
} Program;

static inline size_t program_row_start(const Program *program, size_t row)
{
    return row ? program->rows.items[row - 1].end : 0;
}

/*
 * A number that `scale` times the objective never passes, from any one multiplier for each row. Returns false when
 * these give none. With a scale of 0, a negative bound shows that there is no solution.
 */
bool program_bound(const Program *program, const int64_t *multipliers, int64_t scale, Wide *bound);
