#include "analysis/solvers/constraints.h"

#include "analysis/core/closure.h"
#include "base/memory.h"

enum {
    TRAPS_AT_ONCE = 8,
};

static void assert_flows(Constraints *constraints, const Sums *flows)
{
    EACH (flow, *flows) {
        Wide total = sum_value(*flow, constraints->task->system->initial);
        if (total < TOKENS_LIMIT && total > -TOKENS_LIMIT)
            smt_assert(constraints->smt, smt_exactly(constraints->smt, *flow, (int64_t)total));
    }
}

static Index count_of_move(const Constraints *constraints, Index move)
{
    return (Index)constraints->task->system->place_count + move;
}

static void assert_equation(Constraints *constraints)
{
    const System *system = constraints->task->system;
    Terms terms = {0};
    for (Index place = 0; place < system->place_count; place++) {
        terms.count = 0;
        VEC_PUSH(terms, (Term){place, 1});
        const IndexList changers[] = {system->users[place].raisers, system->users[place].lowerers};
        for (size_t i = 0; i < COUNT_OF(changers); i++) {
            EACH (move, changers[i]) {
                Tokens change = bag_tokens(system->moves[*move].changes, place);
                if (!task_is_dead(constraints->task, *move))
                    VEC_PUSH(terms, (Term){count_of_move(constraints, *move), -change});
            }
        }
        Sum sum = {terms.items, terms.count};
        smt_assert(constraints->smt, smt_exactly(constraints->smt, sum, system->initial[place]));
    }
    VEC_FREE(terms);
}

bool constraints_open(Constraints *constraints, Task *task, ConstraintsKind kind, const Sums *flows, size_t spare_count)
{
    const System *system = task->system;
    size_t variable_count = system->place_count + (kind == CONSTRAINTS_EQUATION ? system->move_count : spare_count);
    *constraints = (Constraints){.task = task, .kind = kind, .ceilings = NEW(Tokens, system->place_count)};
    constraints->smt = smt_open(task, kind == CONSTRAINTS_SAFE ? SMT_BOOLEAN : SMT_INTEGER, variable_count);
    if (!constraints->smt)
        return false;
    for (size_t place = 0; place < system->place_count; place++)
        constraints->ceilings[place] = kind == CONSTRAINTS_SAFE ? 1 : NO_CEILING;
    if (kind == CONSTRAINTS_EQUATION)
        assert_equation(constraints);
    else
        assert_flows(constraints, flows);
    return true;
}

void constraints_close(Constraints *constraints)
{
    smt_close(constraints->smt);
    free(constraints->ceilings);
    *constraints = (Constraints){0};
}

static void assert_at_most(Smt *smt, Sum sum, Tokens most)
{
    smt_assert(smt, smt_not(smt, smt_at_least(smt, sum, most + 1)));
}

/* The state equation implies the invariants. */
static void catch_up_with_task(Constraints *constraints)
{
    const Task *task = constraints->task;
    for (Index place = 0; place < task->system->place_count; place++) {
        if (task->ceilings[place] >= constraints->ceilings[place])
            continue;
        assert_at_most(constraints->smt, (Sum){&(Term){place, 1}, 1}, task->ceilings[place]);
        constraints->ceilings[place] = task->ceilings[place];
    }
    while (constraints->kind != CONSTRAINTS_EQUATION && constraints->invariant_count < task->invariants.count) {
        const Invariant *invariant = &task->invariants.items[constraints->invariant_count++];
        assert_at_most(constraints->smt, invariant->sum, invariant->total);
    }
}

/* If the place is marked, none is that it excludes. */
static void assert_exclusion(Constraints *constraints, Index place, Budget *budget)
{
    const Task *task = constraints->task;
    Smt *smt = constraints->smt;
    SmtTerms excluded = {0};
    for (Index other = 0; other < task->system->place_count; other++) {
        if (!pairs_allow(&task->pairs, place, other))
            VEC_PUSH(excluded, smt_positive(smt, other));
    }
    SmtTerms either = {0};
    VEC_PUSH(either, smt_not(smt, smt_positive(smt, place)));
    VEC_PUSH(either, smt_not(smt, smt_join(smt, CONDITION_ANY, &excluded)));
    smt_assert(smt, smt_join(smt, CONDITION_ANY, &either));
    budget->spent += 20 * (Ticks)task->system->place_count;
}

static bool refine_by_pairs(Constraints *constraints, const Tokens *marking, Budget *budget)
{
    const Task *task = constraints->task;
    IndexVec marked = {0};
    bool refined = false;
    for (Index place = 0; task->pairs.rows && place < task->system->place_count; place++) {
        if (marking[place] == 0)
            continue;
        size_t allowed = 0;
        while (allowed < marked.count && pairs_allow(&task->pairs, place, marked.items[allowed]))
            allowed++;
        budget->spent += 2 * (Ticks)allowed;
        refined |= allowed < marked.count;
        if (allowed < marked.count)
            assert_exclusion(constraints, place, budget);
        else
            VEC_PUSH(marked, place);
    }
    VEC_FREE(marked);
    return refined;
}

/* Several traps that do not overlap save as many checks. */
static bool refine_by_traps(Constraints *constraints, const Tokens *marking, Budget *budget)
{
    const System *system = constraints->task->system;
    Arena arena = {0};
    bool *allowed = ARENA_NEW(&arena, bool, system->place_count);
    for (size_t place = 0; place < system->place_count; place++)
        allowed[place] = marking[place] == 0;
    size_t found = 0;
    for (; found < TRAPS_AT_ONCE; found++) {
        Sum trap = closure_marked_trap(constraints->task, allowed, &arena);
        budget->spent += 20 * system->size;
        if (trap.count == 0)
            break;
        smt_assert(constraints->smt, smt_at_least(constraints->smt, trap, 1));
        EACH (term, trap)
            allowed[term->place] &= system->initial[term->place] == 0;
    }
    arena_free(&arena);
    constraints->trap_count += found;
    return found > 0;
}

static bool needs_any(const Move *move, const bool *marked)
{
    EACH (need, move->needs) {
        if (!marked[need->place])
            return true;
    }
    return false;
}

static bool fills_any(const Move *move, const bool *marked)
{
    EACH (change, move->changes) {
        if (change->tokens > 0 && !marked[change->place])
            return true;
    }
    return false;
}

/*
 * Some places get no token from the moves that the solution counts. A move that needs one of them can fire only after
 * a move that fills one and needs none.
 */
static bool refine_by_causes(Constraints *constraints, const Tokens *counts, Budget *budget)
{
    const Task *task = constraints->task;
    const System *system = task->system;
    Smt *smt = constraints->smt;
    bool *marked = NEW(bool, system->place_count);
    bool *moves = NEW(bool, system->move_count);
    for (Index move = 0; move < system->move_count; move++)
        moves[move] = counts[move] > 0;
    closure_within(task, system->initial, marked, moves);
    budget->spent += 15 * system->size;
    SmtTerms stuck = {0};
    SmtTerms either = {0};
    for (Index move = 0; move < system->move_count; move++) {
        if (counts[move] > 0 && !task_is_dead(task, move) && needs_any(&system->moves[move], marked))
            VEC_PUSH(stuck, smt_positive(smt, count_of_move(constraints, move)));
    }
    bool refined = stuck.count > 0;
    for (Index move = 0; refined && move < system->move_count; move++) {
        const Move *of = &system->moves[move];
        if (!task_is_dead(task, move) && !needs_any(of, marked) && fills_any(of, marked))
            VEC_PUSH(either, smt_positive(smt, count_of_move(constraints, move)));
    }
    if (refined) {
        VEC_PUSH(either, smt_not(smt, smt_join(smt, CONDITION_ANY, &stuck)));
        smt_assert(smt, smt_join(smt, CONDITION_ANY, &either));
    }
    free(marked);
    free(moves);
    return refined;
}

SmtStatus constraints_solve(Constraints *constraints, SmtTerm assumption, Budget *budget)
{
    catch_up_with_task(constraints);
    for (;;) {
        SmtStatus status = smt_check(constraints->smt, assumption, budget);
        if (status != SMT_SATISFIABLE)
            return status;
        const Tokens *values = smt_values(constraints->smt);
        bool refined = refine_by_traps(constraints, values, budget) || refine_by_pairs(constraints, values, budget);
        if (!refined && constraints->kind == CONSTRAINTS_EQUATION)
            refined = refine_by_causes(constraints, values + count_of_move(constraints, 0), budget);
        if (!refined)
            return status;
    }
}
