/*
 * Liveness of ordinary nets with simple choices (Desel and Esparza, "Free Choice Petri Nets"). An asymmetric-choice net
 * that is not live can empty a siphon, so Z3 looks for a marking that does, under the flows and the marked traps. A
 * siphon that is empty there holds no marked trap, and by Commoner's theorem a free-choice net with one is not live.
 */
#include "analysis/core/closure.h"
#include "analysis/core/engine.h"
#include "analysis/core/phrase.h"
#include "analysis/solvers/constraints.h"
#include "base/memory.h"
#include "base/sorted_lists.h"

enum {
    LARGEST_SYSTEM = 200000,
    TICKS_BY_SIZE = 3000,
    LEAST_CHECK = 3000000,
};

typedef enum {
    CHOICE_FREE,
    CHOICE_ASYMMETRIC,
    CHOICE_OTHER,
} Choice;

typedef struct {
    Arena arena;
    Constraints constraints;
    Choice choice;
} Siphons;

static bool is_ordinary(const Move *move)
{
    EACH (need, move->needs) {
        if (need->tokens != 1)
            return false;
    }
    EACH (change, move->changes) {
        if (bag_tokens(move->needs, change->place) + change->tokens > 1)
            return false;
    }
    return true;
}

static Choice choice_at(const System *system, const Move *move, Budget *budget)
{
    Choice choice = CHOICE_FREE;
    for (size_t i = 0; i < move->needs.count; i++) {
        for (size_t j = 0; j < i; j++) {
            IndexList a = system->users[move->needs.items[i].place].needers;
            IndexList b = system->users[move->needs.items[j].place].needers;
            if (!budget_spend(budget, 5 + (Ticks)(a.count + b.count)) ||
                !(sorted_includes(a, b) || sorted_includes(b, a)))
                return CHOICE_OTHER;
            choice = a.count == b.count ? choice : CHOICE_ASYMMETRIC;
        }
    }
    return choice;
}

static Choice choice_of(const System *system, Budget *budget)
{
    Choice choice = CHOICE_FREE;
    for (size_t move = 0; move < system->move_count && choice != CHOICE_OTHER; move++) {
        Choice here =
            is_ordinary(&system->moves[move]) ? choice_at(system, &system->moves[move], budget) : CHOICE_OTHER;
        choice = here > choice ? here : choice;
    }
    return choice;
}

static SmtTerm in_siphon(Constraints *constraints, Index place)
{
    return smt_positive(constraints->smt, constraints_spare_variable(constraints, place));
}

static void assert_unless_outside(Constraints *constraints, Index place, SmtTerms *alternatives)
{
    VEC_PUSH(*alternatives, smt_not(constraints->smt, in_siphon(constraints, place)));
    smt_assert(constraints->smt, smt_join(constraints->smt, CONDITION_ANY, alternatives));
}

/* A set of empty places, one of which some move needs, such that whatever fills one needs one. */
static void assert_empty_siphon(Constraints *constraints)
{
    const System *system = constraints->task->system;
    SmtTerms needed = {0};
    for (Index place = 0; place < system->place_count; place++) {
        SmtTerms alternatives = {0};
        VEC_PUSH(alternatives, smt_not(constraints->smt, smt_positive(constraints->smt, place)));
        assert_unless_outside(constraints, place, &alternatives);
        EACH (move, system->users[place].raisers) {
            EACH (need, system->moves[*move].needs)
                VEC_PUSH(alternatives, in_siphon(constraints, need->place));
            assert_unless_outside(constraints, place, &alternatives);
        }
        if (system->users[place].needers.count > 0)
            VEC_PUSH(needed, in_siphon(constraints, place));
    }
    smt_assert(constraints->smt, smt_join(constraints->smt, CONDITION_ANY, &needed));
}

/* The solution empties no marked trap. The siphon is worked out again here, from its marking alone. */
static void report_siphon(Siphons *siphons, Task *task)
{
    const System *system = task->system;
    bool *markable = ARENA_NEW(&siphons->arena, bool, system->place_count);
    bool *moves = ARENA_NEW(&siphons->arena, bool, system->move_count);
    closure_from(task, smt_values(siphons->constraints.smt), markable, moves);
    IndexVec members = {0};
    bool is_needed = false;
    for (Index place = 0; place < system->place_count; place++) {
        if (!markable[place]) {
            ARENA_PUSH(&siphons->arena, members, place);
            is_needed |= system->users[place].needers.count > 0;
        }
    }
    if (!is_needed)
        return;
    Reason reason = task_reason(task, "the net is free-choice, and the siphon of %s has no marked trap in it",
                                phrase_places(&siphons->arena, system, index_list(members)));
    task_disprove_live(task, reason, NULL, NO_INDEX);
}

static Siphons *open_siphons(Turn *turn)
{
    Task *task = turn->task;
    Siphons *siphons = NEW(Siphons, 1);
    turn_extend(turn, TICKS_BY_SIZE * task->system->size);
    siphons->choice = task->system->size <= LARGEST_SYSTEM ? choice_of(task->system, &turn->budget) : CHOICE_OTHER;
    if (siphons->choice == CHOICE_OTHER)
        return siphons;
    Sums flows = flows_find(task, &siphons->arena, &turn->budget);
    if (constraints_open(&siphons->constraints, task, CONSTRAINTS_FLOWS, &flows, task->system->place_count))
        assert_empty_siphon(&siphons->constraints);
    return siphons;
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    if (!turn->state)
        turn->state = open_siphons(turn);
    Siphons *siphons = turn->state;
    if (!siphons->constraints.smt)
        return ENGINE_DONE;
    turn_extend(turn, LEAST_CHECK + 4 * task->system->size * TICKS_BY_SIZE);
    SmtStatus status = constraints_solve(&siphons->constraints, NULL, &turn->budget);
    if (status == SMT_UNSATISFIABLE)
        task_prove(task, PROPERTY_LIVE,
                   task_reason(task, "the net is %s, and traps and invariants keep a token in every siphon",
                               siphons->choice == CHOICE_FREE ? "free-choice" : "asymmetric-choice"));
    if (status == SMT_SATISFIABLE && siphons->choice == CHOICE_FREE)
        report_siphon(siphons, task);
    return status == SMT_UNFINISHED ? ENGINE_GOES_ON : ENGINE_DONE;
}

static void close_siphons(void *state)
{
    Siphons *siphons = state;
    constraints_close(&siphons->constraints);
    arena_free(&siphons->arena);
    free(siphons);
}

const Engine engine_siphons = {.name = "siphons",
                               .answers = SEEKS_LIVE,
                               .sound_for = FEATURES_NONE,
                               .share = 16,
                               .delay = 6000000,
                               .delay_by_size = 500,
                               .step = step,
                               .close = close_siphons};
