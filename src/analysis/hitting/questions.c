#include "analysis/hitting/questions.h"

#include "analysis/core/schedule.h"
#include "analysis/explore/shorten.h"
#include "analysis/hitting/cut_sets.h"
#include "analysis/hitting/fixed_points.h"
#include "analysis/hitting/task_sorts.h"
#include "analysis/reasons.h"
#include "analysis/structure/classes.h"
#include "base/checked.h"
#include "base/memory.h"
#include "model/firing.h"
#include "model/network.h"
#include "model/wording.h"

enum {
    USUAL_LISTING = 100,
    LEAST_SHARE = 50,
    SEARCH_SHARE = 10, /* of the work on fixed points, before the solver gets the rest */
};

bool network_question_is_own(const Statement *statement)
{
    StatementKind kind = statement->kind;
    return kind == STATEMENT_FIXED_POINT || kind == STATEMENT_FIXED_POINTS || kind == STATEMENT_CUT_SETS ||
           (statement->formula && statement->formula->kind == FORMULA_THEN);
}

/* What is left, shared among the statements that wait. */
static Ticks fair_share(const Facts *facts)
{
    Ticks waiting = 0;
    EACH (question, facts->stated)
        waiting += !question->answer && network_question_is_own(question->statement);
    Ticks left = facts->workspace.limit - facts->workspace.spent;
    return max_i64(left / max_i64(1, waiting + facts->asked_more), facts->whole_budget / LEAST_SHARE);
}

static Answer ran_out(Facts *facts)
{
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    return inquiry_unknown(facts);
}

/* ---- Successive goals ---- */

static bool meets_in_order(const Net *net, const Formula *sequence, IndexList steps, Arena *arena)
{
    Index started = net->network ? net->network->started : NO_INDEX;
    Tokens *marking = net_initial_marking(net, arena);
    size_t met = 0;
    for (size_t step = 0; step <= steps.count; step++) {
        bool holds = started == NO_INDEX || marking[started] > 0;
        while (holds && met < sequence->operands.count &&
               formula_evaluate(&holds, sequence->operands.items[met], net, marking))
            met += holds;
        if (step < steps.count)
            net_fire(net, marking, steps.items[step]);
    }
    return met == sequence->operands.count;
}

static Answer sequence_reached(Facts *facts, const Statement *statement, Task *task, const Goal *goal)
{
    IndexVec run = shorten_run(task, goal->condition, false, index_list(goal->run));
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    size_t length = 0;
    EACH (move, run) {
        if (*move < facts->net->transitions.count)
            run.items[length++] = *move;
    }
    const Witness *witness = inquiry_witness(facts, (IndexList){run.items, length}, 0);
    VEC_FREE(run);
    if (!witness || !meets_in_order(facts->net, statement->formula, witness->steps, &task->arena))
        return inquiry_rejected();
    return (Answer){.verdict = statement->kind == STATEMENT_CAN ? VERDICT_HOLDS : VERDICT_FAILS,
                    .method = goal->reason.method,
                    .why = arena_format(&facts->arena, "a run of %zu step%s meets the conditions in this order", length,
                                        word_plural(length)),
                    .witness = witness};
}

static Answer answer_sequence(Facts *facts, const Statement *statement, const Target *target)
{
    Task *task = task_open(&facts->workspace, target->system);
    task->sort_of = target->sort_of;
    Goal *goal = task_add_goal(task, target->condition, false);
    goal->asked = true;
    schedule_advance(task, INT64_MAX);
    Answer answer = {.verdict = statement->kind == STATEMENT_CAN ? VERDICT_FAILS : VERDICT_HOLDS,
                     .method = goal->reason.method,
                     .why = "no run meets the conditions in this order"};
    if (goal->state == GOAL_OPEN)
        answer = ran_out(facts);
    if (goal->state == GOAL_REACHED)
        answer = sequence_reached(facts, statement, task, goal);
    task_close(task);
    return answer;
}

/* ---- Listings ---- */

static Answer listed(Facts *facts, const char *method, Listing listing, const char *why)
{
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    return (Answer){.verdict = VERDICT_HOLDS,
                    .method = method,
                    .why = why,
                    .listing = ARENA_COPY(&facts->arena, Listing, &listing, 1)};
}

static Answer answer_cut_sets(Facts *facts, const Statement *statement, const Target *target)
{
    if (facts->net->network->has_gates)
        return (Answer){.why = why_rule_too_large};
    CutLimits limits = {statement->most, USUAL_LISTING};
    Listing listing = cut_sets(&facts->arena, &facts->workspace, facts->net, target, &limits);
    size_t count = listing.items.count;
    if (count == 0 && !listing.complete)
        return ran_out(facts);
    const char *size = "";
    if (limits.largest > 0)
        size = arena_format(&facts->arena, " of up to %zu level%s", limits.largest, word_plural(limits.largest));
    const char *why = arena_format(&facts->arena, "these are all the smallest sets%s whose loss stops it", size);
    if (!listing.complete)
        why = count == USUAL_LISTING
                  ? "the loss of any of these sets stops it, and the list ends at its limit"
                  : "the loss of any of these sets stops it; raise --effort for other or smaller ones";
    if (count == 0)
        why = arena_format(&facts->arena, "there is no set%s whose loss stops it", size);
    if (count > 0 && listing.items.items[0].count == 0)
        why = "no run gets there as it is";
    return listed(facts, "cut-sets", listing, why);
}

/* Checked on the net as it was read, as a run would be. */
static bool is_fixed_point(Facts *facts, const Formula *formula, IndexList levels)
{
    const Net *net = facts->net;
    Tokens *marking = NEW(Tokens, net->places.count);
    EACH (level, levels)
        marking[*level] = 1;
    bool meets = false;
    bool is_one = levels.count == sorts_count(task_network_sorts(facts->task)) && net_is_deadlock(net, marking) &&
                  formula_evaluate(&meets, formula, net, marking) && meets;
    free(marking);
    return is_one;
}

static Answer answer_fixed_points(Facts *facts, const Statement *statement, const Target *target)
{
    bool lists = statement->kind == STATEMENT_FIXED_POINTS;
    size_t most = statement->most ? statement->most : USUAL_LISTING;
    Workspace *workspace = &facts->workspace;
    const Sorts *sorts = task_network_sorts(facts->task);
    Budget budget = budget_of(max_i64(workspace->limit - workspace->spent, 1), workspace->deadline);
    Budget searching = budget_part(&budget, budget.limit / SEARCH_SHARE);
    Listing listing = fixed_points(&facts->arena, sorts, target->condition, most, !lists, &searching);
    if (budget_spend(&budget, searching.spent) && !listing.complete && listing.items.count < (lists ? most : 1))
        fixed_points_by_solver(&listing, &facts->arena, facts->task, target->condition, lists ? most : 1, &budget);
    workspace->spent += budget.spent;
    size_t count = listing.items.count;
    if (count == 0 && !listing.complete)
        return ran_out(facts);
    EACH (levels, listing.items) {
        if (!is_fixed_point(facts, statement->formula, *levels))
            return inquiry_rejected();
    }
    const char *such =
        statement->formula->kind == FORMULA_AND && statement->formula->operands.count == 0 ? "" : " such";
    const char *why = arena_format(&facts->arena, "the network has no%s fixed point", such);
    if (count > 0)
        why = arena_format(&facts->arena, "the network has %s%zu%s fixed point%s", listing.complete ? "" : "at least ",
                           count, such, word_plural(count));
    if (count > 0 && !lists)
        why = *such ? "the network has such a fixed point" : "the network has a fixed point";
    Answer answer = listed(facts, "fixed-points", listing, why);
    if (!lists && (count > 0) == statement->negated)
        answer.verdict = VERDICT_FAILS;
    return answer;
}

Answer network_question_answer(Facts *facts, const Statement *statement)
{
    Arena arena = {0};
    Target target;
    Answer answer = {.why =
                         "its conditions are too large to follow; around `then`, each comparison can have one place"};
    Ticks limit = inquiry_allow_ticks(facts, fair_share(facts));
    if (target_of(&target, &arena, facts->task, facts->net, statement->formula, false)) {
        if (statement->kind == STATEMENT_CUT_SETS)
            answer = answer_cut_sets(facts, statement, &target);
        else if (target.stage_count > 0)
            answer = answer_sequence(facts, statement, &target);
        else
            answer = answer_fixed_points(facts, statement, &target);
    }
    facts->workspace.limit = limit;
    arena_free(&arena);
    return answer;
}

/* ---- Where the net has steps that the network has not ---- */

bool network_has_hidden_steps(const Net *net)
{
    return net->network && (net->network->started != NO_INDEX || net->network->has_gates);
}

const char *network_distorts_fact(const Net *net, FactId fact)
{
    const Network *network = net->network;
    if (!network || fact == FACT_SAFE || fact == FACT_BOUNDED || fact == FACT_DEADLOCK_FREE ||
        fact == FACT_DYNAMICALLY_ACYCLIC)
        return NULL;
    bool depends_on_start = fact_info(fact)->group == GROUP_BEHAVIOUR || fact == FACT_STATICALLY_REDUCED;
    if (network->started != NO_INDEX && depends_on_start)
        return "it is defined for one initial state, and the network has several";
    return network->has_gates && fact != FACT_REVERSIBLE ? why_rule_too_large : NULL;
}

Answer network_class_answer(Facts *facts, FactId fact)
{
    Arena *arena = &facts->arena;
    Arena scratch = {0};
    Network network = *facts->net->network;
    IndexVec firsts = {0};
    EACH (automaton, network.automata) {
        if (automaton->starts.count > 1)
            ARENA_PUSH(&scratch, firsts, automaton->starts.items[0]);
    }
    network_set_starts(&network, &scratch, index_list(firsts));
    const Net *net = network_net(&scratch, &network);
    Answer answer = class_answer(net, shape_of(net, &scratch), fact, arena);
    answer.why = arena_text(arena, answer.why);
    arena_free(&scratch);
    return answer;
}
