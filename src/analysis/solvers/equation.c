#include "analysis/solvers/equation.h"

#include "base/checked.h"
#include "base/memory.h"

#include <string.h>

/* Doubles hold these exactly, and the exact check has room for their products. */
static const int64_t largest_entry = (int64_t)1 << 45;

static void add_place_rows(Equation *equation)
{
    const System *system = equation->task->system;
    LpEntries *rows = NEW(LpEntries, system->place_count);
    Arena scratch = {0};
    for (Index move = 0; move < system->move_count; move++) {
        EACH (change, system->moves[move].effect)
            ARENA_PUSH(&scratch, rows[change->place], (LpEntry){move, change->tokens});
    }
    for (Index place = 0; place < system->place_count; place++) {
        if (equation->loss_column[place] != NO_INDEX)
            ARENA_PUSH(&scratch, rows[place], (LpEntry){equation->loss_column[place], -1});
        lp_add_row(equation->lp, &rows[place]);
        equation_bound_place(equation, place, 0, NO_CEILING);
    }
    arena_free(&scratch);
    free(rows);
}

bool equation_open(Equation *equation, Task *task)
{
    const System *system = task->system;
    *equation = (Equation){task, NULL, system->move_count, NEW(Index, system->place_count), NULL};
    memset(equation->loss_column, 0xFF, system->place_count * sizeof(Index));
    for (size_t move = 0; move < system->move_count; move++) {
        EACH (place, system->moves[move].resets) {
            if (equation->loss_column[*place] == NO_INDEX)
                equation->loss_column[*place] = (Index)equation->column_count++;
        }
    }
    equation->dense = NEW(int64_t, equation->column_count);
    equation->lp = lp_open(task, equation->column_count, (size_t)system->size);
    if (equation->lp)
        add_place_rows(equation);
    return equation->lp != NULL;
}

void equation_close(Equation *equation)
{
    lp_close(equation->lp);
    free(equation->loss_column);
    free(equation->dense);
}

void equation_drop_dead(Equation *equation)
{
    for (Index move = 0; move < equation->task->system->move_count; move++) {
        if (task_is_dead(equation->task, move))
            lp_bound_column(equation->lp, move, 0, 0);
    }
}

void equation_bound_place(Equation *equation, Index place, Tokens least, Tokens most)
{
    Tokens initial = equation->task->system->initial[place];
    int64_t lower = min_i64(least - initial, largest_entry);
    lp_bound_row(equation->lp, place, lower, most > largest_entry ? LP_NO_UPPER : most - initial);
}

/* The most by which the move changes the sum, whose factors are positive on places that it resets. */
static Wide move_gain(const Move *move, const int64_t *factors)
{
    Wide gain = 0;
    EACH (change, move->effect)
        gain += (Wide)factors[change->place] * change->tokens;
    return gain;
}

/* Leaves the change that each column makes to the sum in `dense`. */
static bool weigh_columns(Equation *equation, Sum sum)
{
    const System *system = equation->task->system;
    int64_t *factors = NEW(int64_t, system->place_count);
    bool fits = true;
    EACH (term, sum) {
        factors[term->place] = term->factor;
        fits &= llabs(term->factor) <= MODEST_TOKENS;
        if (equation->loss_column[term->place] != NO_INDEX)
            equation->dense[equation->loss_column[term->place]] = -term->factor;
    }
    for (size_t move = 0; move < system->move_count; move++) {
        Wide gain = move_gain(&system->moves[move], factors);
        fits &= gain <= largest_entry && gain >= -largest_entry;
        equation->dense[move] = (int64_t)gain;
    }
    free(factors);
    return fits;
}

static void clear_dense(Equation *equation)
{
    memset(equation->dense, 0, equation->column_count * sizeof(int64_t));
}

Index equation_add_sum(Equation *equation, Sum sum)
{
    bool fits = weigh_columns(equation, sum);
    LpEntries entries = {0};
    for (Index column = 0; column < equation->column_count; column++) {
        if (equation->dense[column] != 0)
            VEC_PUSH(entries, (LpEntry){column, equation->dense[column]});
    }
    Index row = fits ? lp_add_row(equation->lp, &entries) : NO_INDEX;
    VEC_FREE(entries);
    clear_dense(equation);
    return row;
}

bool equation_maximise_sum(Equation *equation, Sum sum)
{
    bool fits = weigh_columns(equation, sum);
    if (fits)
        lp_maximise(equation->lp, equation->dense);
    clear_dense(equation);
    return fits;
}

void equation_minimise_firings(Equation *equation)
{
    for (size_t move = 0; move < equation->task->system->move_count; move++)
        equation->dense[move] = -1;
    lp_maximise(equation->lp, equation->dense);
    clear_dense(equation);
}

static bool is_never_raised(const Equation *equation, const int64_t *factors)
{
    const System *system = equation->task->system;
    for (size_t place = 0; place < system->place_count; place++) {
        if (llabs(factors[place]) > MODEST_TOKENS || (factors[place] < 0 && equation->loss_column[place] != NO_INDEX))
            return false;
    }
    for (Index move = 0; move < system->move_count; move++) {
        if (!task_is_dead(equation->task, move) && move_gain(&system->moves[move], factors) > 0)
            return false;
    }
    return true;
}

bool equation_weights(const Equation *equation, Sum objective, Arena *arena, Sum *weights)
{
    size_t place_count = equation->task->system->place_count;
    int64_t scale = 0;
    const int64_t *multipliers = lp_multipliers(equation->lp, &scale);
    int64_t *factors = NEW(int64_t, place_count);
    bool valid = true;
    for (size_t place = 0; place < place_count; place++)
        factors[place] = -multipliers[place];
    EACH (term, objective)
        valid &= checked_add_product(&factors[term->place], scale, term->factor);
    valid = valid && is_never_raised(equation, factors);
    int64_t divisor = 0;
    for (size_t place = 0; valid && place < place_count; place++)
        divisor = gcd_i64(divisor, factors[place]);
    Terms terms = {0};
    for (Index place = 0; divisor > 0 && place < place_count; place++) {
        if (factors[place] != 0)
            ARENA_PUSH(arena, terms, (Term){place, factors[place] / divisor});
    }
    free(factors);
    *weights = (Sum){terms.items, terms.count};
    return terms.count > 0;
}
