/* Walks along relaxed plans: towards the nearest move not yet seen to fire, or towards what a condition still lacks. */
#include "analysis/core/engine.h"
#include "analysis/explore/plan.h"
#include "base/memory.h"

enum {
    PLANS_PER_MOVE = 12,
    MISSES_PER_RUN = 6,
};

typedef struct {
    Walker walker;
    Planner planner;
    bool *wanted;    /* for each move */
    bool *shunned;   /* for each move: it would undo what has been achieved */
    bool *unfired;   /* for each move: sought, and not yet tried in vain in this run */
    IndexVec marked; /* the moves that are set in `wanted` or `shunned` */
    size_t next_goal;
    uint64_t runs;
} Chaser;

static void mark(Chaser *chaser, bool *flags, IndexList moves)
{
    chaser->walker.budget->spent += 3 * (Ticks)moves.count;
    EACH (move, moves) {
        flags[*move] = true;
        VEC_PUSH(chaser->marked, *move);
    }
}

static void unmark_all(Chaser *chaser)
{
    EACH (move, chaser->marked)
        chaser->wanted[*move] = chaser->shunned[*move] = false;
    chaser->marked.count = 0;
}

/* Fires what it can of the plan, in order. Returns false when the run can go no further. */
static bool follow_plan(Chaser *chaser)
{
    Walker *walker = &chaser->walker;
    size_t before = walker->run.count;
    EACH (move, chaser->planner.steps) {
        walker->budget->spent += 8;
        if (walker_enables(walker, *move) && !walker_fire(walker, *move))
            return false;
    }
    if (walker->run.count > before)
        return true;
    Index move = walker_pick(walker, PICK_ANY);
    return move != NO_INDEX && walker_fire(walker, move);
}

static void protect_inputs(Chaser *chaser, const Move *move)
{
    const System *system = chaser->walker.task->system;
    EACH (need, move->needs) {
        Tokens tokens = chaser->walker.marking[need->place];
        if (tokens > 0 && tokens <= need->tokens)
            mark(chaser, chaser->shunned, system->users[need->place].lowerers);
    }
}

/* Returns false when the run can go no further. */
static bool chase_move(Chaser *chaser, Index target)
{
    Walker *walker = &chaser->walker;
    const Goal *goal = task_firing(walker->task, target);
    size_t plans = (size_t)PLANS_PER_MOVE << random_below(&walker->random, 1 + (chaser->runs > 20 ? 3 : 0));
    bool going = follow_plan(chaser);
    for (; going && goal->state == GOAL_OPEN && plans > 0; plans--) {
        mark(chaser, chaser->wanted, (IndexList){&target, 1});
        if (random_below(&walker->random, 4) > 0)
            protect_inputs(chaser, &walker->task->system->moves[target]);
        Index planned = planner_plan(&chaser->planner, chaser->wanted, chaser->shunned);
        unmark_all(chaser);
        if (planned == NO_INDEX)
            break;
        going = follow_plan(chaser);
    }
    return going;
}

/* Some runs head for one move at random, since the nearest ones may always spoil the way to the others. */
static void list_unfired(Chaser *chaser, const Goal *first)
{
    const Task *task = chaser->walker.task;
    for (Index move = 0; move < task->system->move_count; move++)
        chaser->unfired[move] = first ? move == first->move : task_firing(task, move)->sought;
    chaser->walker.budget->spent += 3 * (Ticks)task->system->move_count;
}

static void chase_unfired(Chaser *chaser, const Goal *first)
{
    Walker *walker = &chaser->walker;
    list_unfired(chaser, first);
    for (size_t misses = 0; misses < MISSES_PER_RUN && !deadline_passed(walker->budget->deadline);) {
        Index target = planner_plan(&chaser->planner, chaser->unfired, chaser->shunned);
        if (target == NO_INDEX)
            return;
        chaser->unfired[target] = false;
        const Goal *goal = task_firing(walker->task, target);
        if (goal->state == GOAL_OPEN && !chase_move(chaser, target))
            return;
        misses += goal->state == GOAL_OPEN;
        if (first)
            list_unfired(chaser, first = NULL);
        if (walker->budget->spent > 4 * walker->budget->limit)
            return;
    }
}

/* Marks the moves that bring the sum nearer, or with `harmful` those that take it further away. */
static void mark_by_effect(Chaser *chaser, Sum sum, bool harmful)
{
    const System *system = chaser->walker.task->system;
    EACH (term, sum) {
        const Users *users = &system->users[term->place];
        IndexList moves = (term->factor > 0) != harmful ? users->raisers : users->lowerers;
        EACH (move, moves) {
            Wide gain = 0;
            EACH (change, system->moves[*move].effect)
                gain += (Wide)change->tokens * sum_factor(sum, change->place);
            chaser->walker.budget->spent += 10 * (Ticks)system->moves[*move].effect.count;
            if (harmful ? gain < 0 : gain > 0)
                mark(chaser, harmful ? chaser->shunned : chaser->wanted, (IndexList){move, 1});
        }
    }
}

/* The atoms of one way to meet the condition, chosen at random with a leaning to near ones. */
static void choose_atoms(Chaser *chaser, const Condition *condition, Conditions *atoms)
{
    Walker *walker = &chaser->walker;
    if (condition->kind == CONDITION_ATOM) {
        VEC_PUSH(*atoms, condition);
    } else if (condition->kind == CONDITION_ALL) {
        EACH (part, condition->parts)
            choose_atoms(chaser, *part, atoms);
    } else if (condition->parts.count > 0) {
        const Condition *one = condition->parts.items[random_below(&walker->random, condition->parts.count)];
        const Condition *other = condition->parts.items[random_below(&walker->random, condition->parts.count)];
        walker->budget->spent += condition_ticks(one) + condition_ticks(other);
        bool nearer = condition_distance(other, walker->marking) < condition_distance(one, walker->marking);
        choose_atoms(chaser, nearer ? other : one, atoms);
    }
}

/* Marks the moves for one failing atom, and returns how far all of them are. */
static int64_t aim(Chaser *chaser, const Conditions *atoms, bool is_peak)
{
    Walker *walker = &chaser->walker;
    const Condition *aimed = NULL;
    size_t failing = 0;
    int64_t distance = 0;
    EACH (each, *atoms) {
        const Condition *atom = *each;
        Wide slack = sum_value(atom->sum, walker->marking) - atom->least;
        walker->budget->spent += 3 * (Ticks)atom->size;
        if ((slack < 0 || is_peak) && random_below(&walker->random, ++failing) == 0)
            aimed = atom;
        if (slack <= 0 || is_peak)
            mark_by_effect(chaser, atom->sum, true);
        if (slack < 0 || is_peak)
            distance -= (int64_t)(slack < -(Wide)MODEST_TOKENS ? -MODEST_TOKENS
                                  : slack > MODEST_TOKENS      ? MODEST_TOKENS
                                                               : slack);
    }
    if (aimed)
        mark_by_effect(chaser, aimed->sum, false);
    return distance;
}

static void chase_condition(Chaser *chaser, const Goal *goal)
{
    Walker *walker = &chaser->walker;
    Conditions atoms = {0};
    choose_atoms(chaser, goal->condition, &atoms);
    size_t patience = (PLANS_PER_MOVE + 2 * atoms.count) << random_below(&walker->random, chaser->runs > 40 ? 4 : 1);
    int64_t nearest = INT64_MAX;
    bool going = true;
    for (size_t idle = 0; going && idle < patience && goal->state == GOAL_OPEN; idle++) {
        int64_t distance = aim(chaser, &atoms, goal->is_peak);
        idle = distance < nearest ? 0 : idle;
        nearest = distance < nearest ? distance : nearest;
        going = planner_plan(&chaser->planner, chaser->wanted, chaser->shunned) != NO_INDEX && follow_plan(chaser);
        going &= walker->budget->spent < 8 * walker->budget->limit && !deadline_passed(walker->budget->deadline);
        unmark_all(chaser);
    }
    VEC_FREE(atoms);
}

/* Goals other than firings come first in the task's list, and each of them gets as many runs as all firings do. */
static const Goal *pick_goal(Chaser *chaser)
{
    const Goals *open = &chaser->walker.task->open;
    size_t position = chaser->next_goal++;
    if (position < open->count && open->items[position]->move == NO_INDEX)
        return open->items[position];
    chaser->next_goal = 0;
    if (position >= open->count)
        return NULL;
    return open->items[position + random_below(&chaser->walker.random, open->count - position)];
}

static Progress step(Turn *turn)
{
    Chaser *chaser = turn->state;
    if (!chaser) {
        size_t move_count = turn->task->system->move_count;
        chaser = turn->state = NEW(Chaser, 1);
        walker_open(&chaser->walker, turn->task, 4);
        planner_open(&chaser->planner, &chaser->walker);
        chaser->wanted = NEW(bool, move_count);
        chaser->shunned = NEW(bool, move_count);
        chaser->unfired = NEW(bool, move_count);
    }
    walker_begin_turn(&chaser->walker, &turn->budget);
    while (budget_spend(&turn->budget, 50)) {
        const Goal *goal = pick_goal(chaser);
        if (!goal || !goal->sought || goal->at_deadlock)
            continue;
        if (goal->move == NO_INDEX)
            chase_condition(chaser, goal);
        else
            chase_unfired(chaser, random_below(&chaser->walker.random, 2) ? goal : NULL);
        chaser->runs++;
        walker_restart(&chaser->walker);
    }
    walker_end_turn(&chaser->walker);
    return ENGINE_GOES_ON;
}

static void close_chaser(void *state)
{
    Chaser *chaser = state;
    planner_close(&chaser->planner);
    walker_close(&chaser->walker);
    free(chaser->wanted);
    free(chaser->shunned);
    free(chaser->unfired);
    VEC_FREE(chaser->marked);
    free(chaser);
}

const Engine engine_planner = {.name = "planner",
                               .answers = SEEKS_MARKING,
                               .sound_for = FEATURES_ALL & ~FEATURE_HUGE_NUMBERS,
                               .not_within = SUBTASK_SAME_NET,
                               .share = 12,
                               .delay = 30000,
                               .delay_by_size = 50,
                               .step = step,
                               .close = close_chaser};
