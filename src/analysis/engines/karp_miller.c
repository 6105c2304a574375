/* Bounds all reachable markings of an unbounded net from above by a finite tree. It refutes, and leaves runs to others.
 */
#include "analysis/core/engine.h"
#include "analysis/explore/omega.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    /* With no OMEGA by then, this is only a slow way to do what `search` does. */
    PATIENCE = 2000,
};

/* Whether the condition holds for some marking below this one, as far as each atom alone can tell. */
static bool may_hold_below(const Condition *condition, Bag marking)
{
    if (condition->kind == CONDITION_ATOM) {
        Wide most = 0;
        EACH (term, condition->sum)
            most += term->factor > 0 ? (Wide)term->factor * bag_tokens(marking, term->place) : 0;
        return most >= condition->least || most >= OMEGA;
    }
    EACH (part, condition->parts) {
        if (may_hold_below(*part, marking) == (condition->kind == CONDITION_ANY))
            return condition->kind == CONDITION_ANY;
    }
    return condition->kind == CONDITION_ALL;
}

static void judge_goal(OmegaTree *tree, Goal *goal, Reason reason, Budget *budget)
{
    EACH (node, tree->nodes.kept) {
        budget->spent += 10 * (Ticks)goal->condition->size;
        if (may_hold_below(goal->condition, tree->nodes.all.items[*node].marking))
            return;
    }
    task_refute(tree->task, goal, reason);
}

static void conclude(OmegaTree *tree, Budget *budget)
{
    Task *task = tree->task;
    size_t count = tree->nodes.kept.count;
    Reason reason = task_reason(task, "every reachable marking lies below one of %zu in the coverability tree", count);
    Tokens *highest = NEW(Tokens, task->system->place_count);
    EACH (node, tree->nodes.kept) {
        EACH (held, tree->nodes.all.items[*node].marking)
            highest[held->place] = max_i64(highest[held->place], held->tokens);
    }
    const Reason *kept = task_keep_reason(task, reason);
    for (Index place = 0; place < task->system->place_count; place++)
        task_limit_place(task, place, highest[place] == OMEGA ? NO_CEILING : highest[place], kept);
    free(highest);
    for (Index move = 0; move < task->system->move_count; move++)
        task_refute(task, task_firing(task, move), reason);
    EACH (goal, task->open) {
        if ((*goal)->state == GOAL_OPEN)
            judge_goal(tree, *goal, reason, budget);
    }
}

static Progress step(Turn *turn)
{
    OmegaTree *tree = turn->state;
    if (!tree) {
        tree = turn->state = NEW(OmegaTree, 1);
        omega_open(tree, turn->task, NULL);
    }
    OmegaStep last = OMEGA_EXPANDED;
    while (last == OMEGA_EXPANDED && budget_spend(&turn->budget, 0))
        last = omega_step(tree, &turn->budget);
    if (last == OMEGA_COMPLETE)
        conclude(tree, &turn->budget);
    turn->share = tree->has_omega ? 16 : turn->share;
    bool is_promising = tree->has_omega || tree->nodes.all.count < PATIENCE;
    return last == OMEGA_EXPANDED && is_promising ? ENGINE_GOES_ON : ENGINE_DONE;
}

static void close_tree(void *state)
{
    omega_close(state);
    free(state);
}

const Engine engine_karp_miller = {.name = "karp-miller",
                                   .answers = SEEKS_MARKING,
                                   .sound_for = FEATURES_NONE,
                                   .not_within = SUBTASK_SAME_NET,
                                   .share = 3,
                                   .delay = 50000,
                                   .delay_by_size = 50,
                                   .step = step,
                                   .close = close_tree};
