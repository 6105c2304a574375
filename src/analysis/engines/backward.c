/*
 * Searches back from a goal for the least markings from which it can be covered. By Dickson's lemma that ends, even in
 * an unbounded net. A marking that the state equation shows never to be covered is dropped (Blondin, Finkel, Haase and
 * Haddad, "Approaching the coverability problem continuously"), and the invariant that shows it drops others for free.
 */
#include "analysis/core/engine.h"
#include "analysis/core/rota.h"
#include "analysis/explore/frontier.h"
#include "analysis/explore/minimal.h"
#include "analysis/solvers/equation.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    FIRST_ALLOWANCE = 2000000,
    FIRST_ALLOWANCE_BY_SIZE = 1000,
    /* A search that is this small is over before Clp is loaded. */
    MARKINGS_WITHOUT_SOLVER = 20,
};

typedef struct {
    Task *task;
    Arena arena;
    Rota rota;
    Equation equation;
    bool equation_was_opened;
    VEC(Invariant) cuts;
    Index *last_tried; /* for each move, the marking after it plus one */
    size_t held_memory;

    Goal *goal;
    Ticks left; /* of its allowance */
    Covers markings;
    Frontier frontier;
    BagVec before;
} Backward;

static bool passes_cut(const Invariant *cut, Bag marking)
{
    Wide weight = 0;
    EACH (held, marking)
        weight += (Wide)sum_factor(cut->sum, held->place) * held->tokens;
    return weight <= cut->total;
}

static bool seems_coverable(const Backward *search, Bag marking, Budget *budget)
{
    const Task *task = search->task;
    for (size_t i = 0; i < marking.count; i++) {
        Index place = marking.items[i].place;
        if (marking.items[i].tokens > task->ceilings[place])
            return false;
        for (size_t j = 0; task->pairs.rows && j < i; j++) {
            if (!pairs_allow(&task->pairs, place, marking.items[j].place))
                return false;
        }
    }
    EACH (cut, search->cuts) {
        budget->spent += 12 * (Ticks)marking.count;
        if (!passes_cut(cut, marking))
            return false;
    }
    return true;
}

static void keep_cut(Backward *search)
{
    Sum weights = {0};
    if (!equation_weights(&search->equation, (Sum){0}, &search->arena, &weights))
        return;
    EACH (term, weights) {
        if (term->factor < 0)
            return;
    }
    Wide total = sum_value(weights, search->task->system->initial);
    if (total < TOKENS_LIMIT)
        VEC_PUSH(search->cuts, (Invariant){weights, (Tokens)total, NULL});
}

static bool equation_allows(Backward *search, Bag marking, Budget *budget)
{
    Equation *equation = &search->equation;
    if (!search->equation_was_opened && search->markings.all.count > MARKINGS_WITHOUT_SOLVER) {
        search->equation_was_opened = true;
        if (equation_open(equation, search->task))
            equation_minimise_firings(equation);
    }
    if (!equation->lp)
        return true;
    equation_drop_dead(equation);
    EACH (held, marking)
        equation_bound_place(equation, held->place, held->tokens, NO_CEILING);
    bool refuted = lp_solve(equation->lp, budget) == LP_INFEASIBLE && lp_certify_infeasible(equation->lp, budget);
    if (refuted)
        keep_cut(search);
    EACH (held, marking)
        equation_bound_place(equation, held->place, 0, NO_CEILING);
    return !refuted;
}

static Tokens lacking_at_start(const System *system, Bag marking)
{
    Tokens lack = 0;
    EACH (held, marking)
        lack = min_i64(MODEST_TOKENS, lack + max_i64(0, held->tokens - system->initial[held->place]));
    return lack;
}

static void enqueue(Backward *search, Index number)
{
    Bag marking = search->markings.all.items[number].marking;
    Tokens lack = lacking_at_start(search->task->system, marking);
    frontier_push(&search->frontier, lack > 0 ? lack + (Tokens)marking.count : 0, number);
}

/* The least marking from which the move covers `after`. Returns false when a reset rules that out. */
static bool find_before(Backward *search, const Move *move, Bag after)
{
    search->before.count = 0;
    for (size_t i = 0, j = 0; i < after.count || j < move->needs.count;) {
        Index wanted = i < after.count ? after.items[i].place : NO_INDEX;
        Index needed = j < move->needs.count ? move->needs.items[j].place : NO_INDEX;
        Index place = wanted < needed ? wanted : needed;
        Tokens rest = wanted == place ? after.items[i++].tokens - bag_tokens(move->changes, place) : 0;
        if (rest > 0 && move_resets(move, place))
            return false;
        Tokens tokens = max_i64(rest, needed == place ? move->needs.items[j++].tokens : 0);
        if (tokens > 0)
            VEC_PUSH(search->before, (PlaceTokens){place, tokens});
    }
    return true;
}

/*
 * Only a move that raises one of its places can lead from a marking that does not cover it already. Returns false
 * when it could not try them all.
 */
static bool expand(Backward *search, Index number, Budget *budget)
{
    const System *system = search->task->system;
    Bag after = search->markings.all.items[number].marking;
    EACH (held, after) {
        EACH (move, system->users[held->place].raisers) {
            bool is_new = search->last_tried[*move] != number + 1 && !task_is_dead(search->task, *move);
            search->last_tried[*move] = number + 1;
            budget->spent += is_new ? 60 + 20 * (Ticks)after.count : 5;
            if (!is_new || !find_before(search, &system->moves[*move], after) ||
                !seems_coverable(search, bag_of(search->before), budget))
                continue;
            Cover before = cover_of(bag_of(search->before), number, *move);
            Index added = covers_add(&search->markings, before, KEEP_SMALLEST, budget);
            if (added != NO_INDEX)
                enqueue(search, added);
            if (budget_is_overrun(budget))
                return false;
        }
    }
    return true;
}

static void report_run(Backward *search, Index number)
{
    IndexVec run = {0};
    for (const Cover *at = &search->markings.all.items[number]; at->parent != NO_INDEX;) {
        VEC_PUSH(run, at->move);
        at = &search->markings.all.items[at->parent];
    }
    task_see_run(search->task, index_list(run));
    VEC_FREE(run);
}

/* Returns false when there is no more to do for the goal. */
static bool take_next(Backward *search, Budget *budget)
{
    Task *task = search->task;
    if (search->frontier.count == 0) {
        task_refute(task, search->goal, task_reason(task, "no marking that leads there lies below the initial one"));
        return false;
    }
    Index number = frontier_pop(&search->frontier);
    Cover next = search->markings.all.items[number];
    if (lacking_at_start(task->system, next.marking) == 0) {
        report_run(search, number);
        return false;
    }
    bool is_needed = !next.is_spare && seems_coverable(search, next.marking, budget) &&
                     equation_allows(search, next.marking, budget);
    if (is_needed && !expand(search, number, budget))
        return false;
    return task_hold_memory(task, &search->held_memory, covers_memory(&search->markings) + search->arena.bytes);
}

static void end_attempt(Backward *search)
{
    covers_free(&search->markings);
    search->frontier.count = 0;
    search->goal = NULL;
}

static bool start_attempt(Backward *search, Turn *turn)
{
    Task *task = search->task;
    for (size_t move = 0; move < task->system->move_count; move++)
        search->last_tried[move] = 0;
    search->left = search->rota.allowance;
    turn_extend(turn, FIRST_ALLOWANCE + FIRST_ALLOWANCE_BY_SIZE * task->system->size);
    turn->budget.spent += task->system->size;
    if (!minimal_markings(&search->markings, task_condition(task, search->goal), task->system->place_count,
                          &turn->budget))
        return false;
    EACH (number, search->markings.kept)
        enqueue(search, *number);
    return true;
}

static bool is_bounded(const Task *task)
{
    return task->properties[PROPERTY_BOUNDED].verdict == VERDICT_HOLDS;
}

static Backward *open_backward(Task *task)
{
    Backward *search = NEW(Backward, 1);
    search->task = task;
    search->last_tried = NEW(Index, task->system->move_count);
    rota_open(&search->rota, task, SEEKS_MARKING & ~SEEKS_PEAK,
              FIRST_ALLOWANCE + FIRST_ALLOWANCE_BY_SIZE * task->system->size);
    return search;
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    if (!turn->state)
        turn->state = open_backward(task);
    Backward *search = turn->state;
    turn->share = is_bounded(task) ? 5 : 40;
    bool going = true;
    if (!search->goal) {
        search->goal = rota_next(&search->rota, task);
        if (!search->goal)
            return ENGINE_DONE;
        going = start_attempt(search, turn);
    }
    while (going && search->goal->sought && budget_spend(&turn->budget, 40))
        going = take_next(search, &turn->budget);
    search->left -= turn->budget.spent;
    if (!going)
        rota_drop(&search->rota, search->goal);
    if (!going || !search->goal->sought || (search->left <= 0 && task->open.count > 1))
        end_attempt(search);
    return ENGINE_GOES_ON;
}

static void close_backward(void *state)
{
    Backward *search = state;
    end_attempt(search);
    if (search->equation_was_opened)
        equation_close(&search->equation);
    task_release_memory(search->task, &search->held_memory);
    rota_close(&search->rota);
    VEC_FREE(search->cuts);
    VEC_FREE(search->frontier);
    VEC_FREE(search->before);
    free(search->last_tried);
    arena_free(&search->arena);
    free(search);
}

const Engine engine_backward = {.name = "backward-search",
                                .answers = SEEKS_MARKING & ~SEEKS_PEAK,
                                .sound_for = FEATURE_RESETS,
                                .not_within = SUBTASK_SAME_NET,
                                .share = 10,
                                .delay = 500000,
                                .delay_by_size = 200,
                                .step = step,
                                .close = close_backward};
