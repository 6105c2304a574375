#include "analysis/solvers/flows.h"

#include "analysis/explore/frontier.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    LARGEST_FACTOR = 1 << 20,
};

/*
 * A row is a weighted sum of places. Its first entries say how each move changes it. Then come its weights, with the
 * place's index raised by the number of moves.
 */
typedef struct {
    Terms entries;
    bool is_gone;
} FlowRow;

typedef struct {
    Budget *budget;
    Index move_count;
    FlowRow *rows;
    IndexVec *rows_with; /* for each move; may list a row twice, or one that the move no longer changes */
    Terms scratch;
} Matrix;

static int64_t entry_of(const FlowRow *row, Index column)
{
    return row->is_gone ? 0 : sum_factor((Sum){row->entries.items, row->entries.count}, column);
}

static void fill(Matrix *matrix, const Task *task)
{
    const System *system = task->system;
    for (Index move = 0; move < system->move_count; move++) {
        if (task_is_dead(task, move))
            continue;
        EACH (change, system->moves[move].changes) {
            VEC_PUSH(matrix->rows[change->place].entries, (Term){move, change->tokens});
            VEC_PUSH(matrix->rows_with[move], change->place);
        }
    }
    for (Index place = 0; place < system->place_count; place++)
        VEC_PUSH(matrix->rows[place].entries, (Term){matrix->move_count + place, 1});
    matrix->budget->spent += 60 * system->size;
}

/* Returns false when its numbers stay too large. */
static bool shrink_factors(Terms *entries, Index move_count)
{
    int64_t divisor = 0;
    for (size_t i = entries->count; i-- > 0 && divisor != 1;)
        divisor = gcd_i64(divisor, entries->items[i].factor);
    bool is_modest = true;
    EACH (entry, *entries) {
        entry->factor /= max_i64(divisor, 1);
        is_modest &= llabs(entry->factor) <= (entry->place < move_count ? MODEST_TOKENS : LARGEST_FACTOR);
    }
    return is_modest;
}

/* Adds a multiple of the pivot to a multiple of the row, so that the move no longer changes it. */
static void cancel(Matrix *matrix, Index target, const FlowRow *pivot, Index move)
{
    const Term past_the_end = {NO_INDEX, 0};
    FlowRow *row = &matrix->rows[target];
    int64_t own = entry_of(pivot, move);
    int64_t other = -entry_of(row, move);
    matrix->scratch.count = 0;
    for (size_t i = 0, j = 0; i < row->entries.count || j < pivot->entries.count;) {
        Term mine = i < row->entries.count ? row->entries.items[i] : past_the_end;
        Term theirs = j < pivot->entries.count ? pivot->entries.items[j] : past_the_end;
        Term merged = {mine.place < theirs.place ? mine.place : theirs.place, 0};
        if (mine.place == merged.place)
            merged.factor += own * row->entries.items[i++].factor;
        else if (merged.place < matrix->move_count)
            VEC_PUSH(matrix->rows_with[merged.place], target);
        if (theirs.place == merged.place)
            merged.factor += other * pivot->entries.items[j++].factor;
        if (merged.factor != 0)
            VEC_PUSH(matrix->scratch, merged);
    }
    matrix->budget->spent += 60 + 8 * (Ticks)(row->entries.count + pivot->entries.count);
    row->is_gone = !shrink_factors(&matrix->scratch, matrix->move_count);
    Terms old = row->entries;
    row->entries = matrix->scratch;
    matrix->scratch = old;
}

static void drop_stale_rows(Matrix *matrix, Index move)
{
    IndexVec *rows = &matrix->rows_with[move];
    size_t kept = 0;
    EACH (row, *rows) {
        if (entry_of(&matrix->rows[*row], move) != 0)
            rows->items[kept++] = *row;
    }
    matrix->budget->spent += 40 + 15 * (Ticks)rows->count;
    rows->count = kept;
}

static void eliminate(Matrix *matrix, Index move)
{
    FlowRow *pivot = NULL;
    EACH (row, matrix->rows_with[move]) {
        if (!pivot || matrix->rows[*row].entries.count < pivot->entries.count)
            pivot = &matrix->rows[*row];
    }
    if (!pivot)
        return;
    EACH (row, matrix->rows_with[move]) {
        if (&matrix->rows[*row] != pivot && entry_of(&matrix->rows[*row], move) != 0)
            cancel(matrix, *row, pivot, move);
    }
    pivot->is_gone = true;
    VEC_FREE(pivot->entries);
}

/* The moves that change the fewest rows go first, which keeps the rows short. */
static void eliminate_all(Matrix *matrix)
{
    Frontier moves = {0};
    size_t *queued_with = NEW(size_t, matrix->move_count);
    for (Index move = 0; move < matrix->move_count; move++) {
        queued_with[move] = matrix->rows_with[move].count;
        frontier_push(&moves, (int64_t)queued_with[move], move);
    }
    while (moves.count > 0 && budget_spend(matrix->budget, 60)) {
        Index move = frontier_pop(&moves);
        drop_stale_rows(matrix, move);
        if (matrix->rows_with[move].count <= queued_with[move]) {
            eliminate(matrix, move);
        } else {
            queued_with[move] = matrix->rows_with[move].count;
            frontier_push(&moves, (int64_t)queued_with[move], move);
        }
    }
    free(queued_with);
    VEC_FREE(moves);
}

Sums flows_find(const Task *task, Arena *arena, Budget *budget)
{
    const System *system = task->system;
    Matrix matrix = {.budget = budget, .move_count = (Index)system->move_count};
    matrix.rows = NEW(FlowRow, system->place_count);
    matrix.rows_with = NEW(IndexVec, system->move_count);
    fill(&matrix, task);
    eliminate_all(&matrix);
    Sums flows = {0};
    for (size_t place = 0; place < system->place_count; place++) {
        Terms *entries = &matrix.rows[place].entries;
        if (!matrix.rows[place].is_gone && entries->count > 0 && entries->items[0].place >= matrix.move_count) {
            EACH (entry, *entries)
                entry->place -= matrix.move_count;
            Sum flow = {ARENA_COPY(arena, Term, entries->items, entries->count), entries->count};
            ARENA_PUSH(arena, flows, flow);
        }
        VEC_FREE(*entries);
    }
    for (size_t move = 0; move < system->move_count; move++)
        VEC_FREE(matrix.rows_with[move]);
    VEC_FREE(matrix.scratch);
    free(matrix.rows);
    free(matrix.rows_with);
    return flows;
}
