#include "analysis/solvers/lp.h"

#include "analysis/solvers/program.h"
#include "analysis/solvers/rational.h"
#include "analysis/solvers/solvers.h"
#include "base/checked.h"
#include "base/library.h"
#include "base/memory.h"

#include <Clp_C_Interface.h>
#include <float.h>
#include <string.h>

// clang-format off
#define CLP_CALLS(X)                                                                                                   \
    X(Clp_newModel) X(Clp_deleteModel) X(Clp_setLogLevel) X(Clp_scaling) X(Clp_loadProblem) X(Clp_addRows)             \
    X(Clp_deleteRows) X(Clp_chgRowLower) X(Clp_chgRowUpper) X(Clp_chgColumnLower) X(Clp_chgColumnUpper)                \
    X(Clp_chgObjCoefficients) X(Clp_setMaximumIterations) X(Clp_numberIterations) X(Clp_dual) X(Clp_primal)            \
    X(Clp_status) X(Clp_getColSolution) X(Clp_getRowActivity) X(Clp_getRowPrice) X(Clp_infeasibilityRay)               \
    X(Clp_unboundedRay) X(Clp_freeRay)
// clang-format on

struct ClpCalls {
    CLP_CALLS(LIBRARY_MEMBER)
};

enum {
    LOADING_TICKS = 4 * 1000 * 1000,
    CALL_TICKS = 40000,
    CALL_TICKS_BY_SIZE = 45,
    PIVOT_TICKS = 1500,
    /* Clp cannot be interrupted, so it runs in pieces of about this much, with a look at the clock between. */
    PIECE_TICKS = 15 * 1000 * 1000,
    BYTES_PER_ENTRY = 200,
};

struct Lp {
    const struct ClpCalls *clp;
    Clp_Simplex *model;
    Task *task;
    size_t held_memory;
    Program program;
    size_t rows_loaded;
    VEC(int64_t) multipliers;
    int64_t scale;
};

static const struct ClpCalls *load_clp(Workspace *workspace)
{
#define SYMBOL(function) LIBRARY_SYMBOL(struct ClpCalls, function)
    static const LibrarySymbol symbols[] = {CLP_CALLS(SYMBOL)};
    struct Solvers *solvers = solvers_of(workspace);
    if (solvers->clp)
        return solvers->clp;
    struct ClpCalls *clp = NEW(struct ClpCalls, 1);
    workspace->spent += LOADING_TICKS;
    if (library_open(clp, clp_files, symbols, COUNT_OF(symbols)))
        return solvers->clp = clp;
    free(clp);
    workspace->missing_library = "Clp";
    return NULL;
}

/* With no rows loaded. */
static void start_model(Lp *lp)
{
    const struct ClpCalls *clp = lp->clp;
    lp->model = clp->Clp_newModel();
    lp->rows_loaded = 0;
    clp->Clp_setLogLevel(lp->model, 0);
    clp->Clp_scaling(lp->model, 0);
    CoinBigIndex *starts = NEW(CoinBigIndex, lp->program.column_count + 1);
    clp->Clp_loadProblem(lp->model, (int)lp->program.column_count, 0, starts, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    free(starts);
}

Lp *lp_open(Task *task, size_t column_count, size_t entry_count)
{
    size_t held = 0;
    const struct ClpCalls *clp = load_clp(task->workspace);
    if (!clp || entry_count > INT32_MAX / 8 || !task_hold_memory(task, &held, BYTES_PER_ENTRY * entry_count))
        return NULL;
    Lp *lp = NEW(Lp, 1);
    *lp = (Lp){.clp = clp, .task = task, .held_memory = held};
    lp->program.column_count = column_count;
    lp->program.columns = NEW(Bounds, column_count);
    lp->program.objective = NEW(int64_t, column_count);
    for (size_t column = 0; column < column_count; column++)
        lp->program.columns[column].upper = LP_NO_UPPER;
    start_model(lp);
    return lp;
}

void lp_close(Lp *lp)
{
    if (!lp)
        return;
    lp->clp->Clp_deleteModel(lp->model);
    task_release_memory(lp->task, &lp->held_memory);
    free(lp->program.columns);
    free(lp->program.objective);
    VEC_FREE(lp->program.rows);
    VEC_FREE(lp->program.entries);
    VEC_FREE(lp->multipliers);
    free(lp);
}

Index lp_add_row(Lp *lp, const LpEntries *entries)
{
    EACH (entry, *entries)
        VEC_PUSH(lp->program.entries, *entry);
    VEC_PUSH(lp->program.rows, (ProgramRow){lp->program.entries.count, {LP_NO_LOWER, LP_NO_UPPER}});
    return (Index)lp->program.rows.count - 1;
}

void lp_truncate_rows(Lp *lp, size_t count)
{
    lp->program.entries.count = program_row_start(&lp->program, count);
    lp->program.rows.count = count;
    if (lp->rows_loaded <= count)
        return;
    size_t dropped = lp->rows_loaded - count;
    int *which = NEW(int, dropped);
    for (size_t i = 0; i < dropped; i++)
        which[i] = (int)(count + i);
    lp->clp->Clp_deleteRows(lp->model, (int)dropped, which);
    lp->rows_loaded = count;
    free(which);
}

size_t lp_row_count(const Lp *lp)
{
    return lp->program.rows.count;
}

void lp_bound_row(Lp *lp, Index row, int64_t lower, int64_t upper)
{
    lp->program.rows.items[row].bounds = (Bounds){lower, upper};
}

void lp_bound_column(Lp *lp, Index column, int64_t lower, int64_t upper)
{
    lp->program.columns[column] = (Bounds){lower, upper};
}

void lp_maximise(Lp *lp, const int64_t *objective)
{
    memcpy(lp->program.objective, objective, lp->program.column_count * sizeof(int64_t));
}

static void load_rows(Lp *lp, Arena *scratch)
{
    size_t count = lp->program.rows.count - lp->rows_loaded;
    size_t first = program_row_start(&lp->program, lp->rows_loaded);
    CoinBigIndex *starts = ARENA_NEW(scratch, CoinBigIndex, count + 1);
    int *columns = ARENA_NEW(scratch, int, lp->program.entries.count - first);
    double *values = ARENA_NEW(scratch, double, lp->program.entries.count - first);
    for (size_t i = 0; i < count; i++)
        starts[i + 1] = (CoinBigIndex)(lp->program.rows.items[lp->rows_loaded + i].end - first);
    for (size_t i = first; i < lp->program.entries.count; i++) {
        columns[i - first] = (int)lp->program.entries.items[i].at;
        values[i - first] = (double)lp->program.entries.items[i].value;
    }
    const double *zeros = ARENA_NEW(scratch, double, count);
    lp->clp->Clp_addRows(lp->model, (int)count, zeros, zeros, starts, columns, values);
    lp->rows_loaded = lp->program.rows.count;
}

static double as_double(int64_t bound)
{
    return bound == LP_NO_LOWER ? -DBL_MAX : bound == LP_NO_UPPER ? DBL_MAX : (double)bound;
}

static void load_changes(Lp *lp)
{
    Arena scratch = {0};
    if (lp->rows_loaded < lp->program.rows.count)
        load_rows(lp, &scratch);
    size_t room = lp->program.rows.count + lp->program.column_count;
    double *lower = ARENA_NEW(&scratch, double, room);
    double *upper = ARENA_NEW(&scratch, double, room);
    for (size_t i = 0; i < room; i++) {
        Bounds bounds = i < lp->program.rows.count ? lp->program.rows.items[i].bounds
                                                   : lp->program.columns[i - lp->program.rows.count];
        lower[i] = as_double(bounds.lower);
        upper[i] = as_double(bounds.upper);
    }
    lp->clp->Clp_chgRowLower(lp->model, lower);
    lp->clp->Clp_chgRowUpper(lp->model, upper);
    lp->clp->Clp_chgColumnLower(lp->model, lower + lp->program.rows.count);
    lp->clp->Clp_chgColumnUpper(lp->model, upper + lp->program.rows.count);
    for (size_t column = 0; column < lp->program.column_count; column++)
        lower[column] = -(double)lp->program.objective[column];
    lp->clp->Clp_chgObjCoefficients(lp->model, lower);
    arena_free(&scratch);
}

static bool has_gainful_column(const Lp *lp)
{
    for (size_t column = 0; column < lp->program.column_count; column++) {
        if (lp->program.objective[column] > 0)
            return true;
    }
    return false;
}

LpStatus lp_solve(Lp *lp, Budget *budget)
{
    static const LpStatus statuses[] = {LP_OPTIMAL, LP_INFEASIBLE, LP_UNBOUNDED, LP_UNFINISHED};
    if (lp->program.rows.count == 0 || lp->program.column_count == 0 || lp->program.entries.count == 0)
        return LP_FAILED;
    /* Only the dual method gives a certificate of infeasibility, and only the primal one a direction. */
    bool uses_primal = has_gainful_column(lp);
    load_changes(lp);
    Ticks size = (Ticks)(lp->program.rows.count + lp->program.column_count + lp->program.entries.count);
    Ticks pivot_ticks = PIVOT_TICKS + 2 * size;
    int status = 3;
    do {
        Ticks piece = min_i64(budget_left(budget), PIECE_TICKS);
        lp->clp->Clp_setMaximumIterations(lp->model, (int)(100 + piece / pivot_ticks));
        (uses_primal ? lp->clp->Clp_primal : lp->clp->Clp_dual)(lp->model, 0);
        status = lp->clp->Clp_status(lp->model);
        budget->spent +=
            CALL_TICKS + CALL_TICKS_BY_SIZE * size + pivot_ticks * lp->clp->Clp_numberIterations(lp->model);
    } while (status == 3 && budget_spend(budget, 0));
    return status >= 0 && status < (int)COUNT_OF(statuses) ? statuses[status] : LP_FAILED;
}

const double *lp_columns(const Lp *lp)
{
    return lp->clp->Clp_getColSolution(lp->model);
}

const double *lp_rows(const Lp *lp)
{
    return lp->clp->Clp_getRowActivity(lp->model);
}

bool lp_direction(const Lp *lp, int64_t *direction)
{
    double *ray = lp->clp->Clp_unboundedRay(lp->model);
    bool found = ray && rational_direction(ray, lp->program.column_count, direction);
    if (ray)
        lp->clp->Clp_freeRay(lp->model, ray);
    return found;
}

static void negate_multipliers(Lp *lp)
{
    for (size_t row = 0; row < lp->program.rows.count; row++)
        lp->multipliers.items[row] = -lp->multipliers.items[row];
}

static bool ray_certifies(Lp *lp)
{
    double *ray = lp->clp->Clp_infeasibilityRay(lp->model);
    if (!ray)
        return false;
    VEC_RESERVE(lp->multipliers, lp->program.rows.count);
    bool whole = rational_direction(ray, lp->program.rows.count, lp->multipliers.items);
    lp->clp->Clp_freeRay(lp->model, ray);
    lp->scale = 0;
    for (int sign = 0; whole && sign < 2; sign++) {
        Wide bound = 0;
        if (program_bound(&lp->program, lp->multipliers.items, lp->scale, &bound) && bound < 0)
            return true;
        negate_multipliers(lp);
    }
    return false;
}

bool lp_certify_infeasible(Lp *lp, Budget *budget)
{
    if (ray_certifies(lp))
        return true;
    /* After a warm start, Clp's ray is now and then no certificate. */
    lp->clp->Clp_deleteModel(lp->model);
    start_model(lp);
    return lp_solve(lp, budget) == LP_INFEASIBLE && ray_certifies(lp);
}

bool lp_certify_bound(Lp *lp, int64_t *bound)
{
    VEC_RESERVE(lp->multipliers, lp->program.rows.count);
    if (!rational_scale(lp->clp->Clp_getRowPrice(lp->model), lp->program.rows.count, lp->multipliers.items, &lp->scale))
        return false;
    negate_multipliers(lp); /* Clp minimised the negated objective */
    Wide scaled = 0;
    if (!program_bound(&lp->program, lp->multipliers.items, lp->scale, &scaled) || scaled > TOKENS_LIMIT ||
        scaled < -TOKENS_LIMIT)
        return false;
    *bound = floor_div((int64_t)scaled, lp->scale);
    return true;
}

const int64_t *lp_multipliers(const Lp *lp, int64_t *scale)
{
    *scale = lp->scale;
    return lp->multipliers.items;
}
