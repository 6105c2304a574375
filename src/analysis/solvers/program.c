#include "analysis/solvers/program.h"

#include "base/memory.h"

/* Adds the most that `factor` times a quantity within the bounds can be. Returns false when there is no most. */
static bool add_greatest(Wide *total, Wide factor, Bounds bounds)
{
    int64_t bound = factor > 0 ? bounds.upper : bounds.lower;
    Wide product = 0;
    if (factor == 0)
        return true;
    return bound != LP_NO_LOWER && bound != LP_NO_UPPER && !__builtin_mul_overflow(factor, bound, &product) &&
           !__builtin_add_overflow(*total, product, total);
}

/*
 * scale * objective = the rows times their multipliers + a rest on each column. Bounding each of those from above
 * bounds the left side, whatever the multipliers are.
 */
bool program_bound(const Program *program, const int64_t *multipliers, int64_t scale, Wide *bound)
{
    Wide *rest = NEW(Wide, program->column_count);
    for (size_t column = 0; column < program->column_count; column++)
        rest[column] = (Wide)scale * program->objective[column];
    bool finite = true;
    *bound = 0;
    for (size_t row = 0; finite && row < program->rows.count; row++) {
        int64_t multiplier = multipliers[row];
        finite = add_greatest(bound, multiplier, program->rows.items[row].bounds);
        for (size_t i = program_row_start(program, row); finite && multiplier && i < program->rows.items[row].end;
             i++) {
            Wide *own = &rest[program->entries.items[i].at];
            finite = !__builtin_sub_overflow(*own, (Wide)multiplier * program->entries.items[i].value, own);
        }
    }
    for (size_t column = 0; finite && column < program->column_count; column++)
        finite = add_greatest(bound, rest[column], program->columns[column]);
    free(rest);
    return finite;
}
