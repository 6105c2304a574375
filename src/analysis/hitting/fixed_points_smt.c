/* The fixed points that the plain search did not get to, by a solver that learns from its conflicts. */
#include "analysis/hitting/fixed_points.h"
#include "analysis/solvers/smt.h"

static void forbid_together(Smt *smt, IndexList levels)
{
    SmtTerms absent = {0};
    EACH (level, levels)
        VEC_PUSH(absent, smt_not(smt, smt_positive(smt, *level)));
    smt_assert(smt, smt_join(smt, CONDITION_ANY, &absent));
}

static void assert_fixed_point(Smt *smt, const Sorts *sorts)
{
    Terms terms = {0};
    for (Index sort = 0; sort < sorts_count(sorts); sort++)
        smt_assert(smt, smt_exactly(smt, sorts_sum(sorts, sort, &terms), 1));
    VEC_FREE(terms);
    for (size_t move = 0; move < sorts->system->move_count; move++) {
        if (!sorts->steps[move].impossible)
            forbid_together(smt, sorts->steps[move].needs);
    }
}

static IndexList state_found(Arena *arena, const Smt *smt, const Sorts *sorts)
{
    IndexVec levels = {0};
    for (Index level = 0; level < sorts->level_count; level++) {
        if (smt_values(smt)[level] > 0)
            ARENA_PUSH(arena, levels, level);
    }
    return index_list(levels);
}

void fixed_points_by_solver(Listing *listing, Arena *arena, Task *task, const Condition *condition, size_t most,
                            Budget *budget)
{
    const Sorts *sorts = task->sorts;
    if (!budget_spend(budget, 300 * sorts->system->size))
        return;
    Smt *smt = smt_open(task, SMT_BOOLEAN, sorts->level_count);
    if (!smt)
        return;
    assert_fixed_point(smt, sorts);
    smt_assert(smt, smt_condition(smt, condition));
    EACH (known, listing->items)
        forbid_together(smt, *known);
    while (listing->items.count < most && budget_left(budget) > 0) {
        SmtStatus status = smt_check(smt, NULL, budget);
        listing->complete = status == SMT_UNSATISFIABLE;
        if (status != SMT_SATISFIABLE)
            break;
        ARENA_PUSH(arena, listing->items, state_found(arena, smt, sorts));
        forbid_together(smt, VEC_LAST(listing->items));
    }
    smt_close(smt);
}
