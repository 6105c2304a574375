#include "analysis/core/rota.h"

#include "base/checked.h"
#include "base/memory.h"

enum {
    GROWTH = 4,
};

static const Ticks largest_allowance = (Ticks)1 << 50;

void rota_open(Rota *rota, const Task *task, unsigned kinds, Ticks first_allowance)
{
    *rota = (Rota){.kinds = kinds, .allowance = first_allowance, .goal_count = task->goals.count};
    rota->dropped = NEW(bool, rota->goal_count);
}

void rota_close(Rota *rota)
{
    VEC_FREE(rota->queue);
    free(rota->dropped);
}

/* For each place, on the heap: it is known to get a token. */
static bool *marked_places(const Task *task)
{
    const System *system = task->system;
    bool *marked = NEW(bool, system->place_count);
    for (size_t place = 0; place < system->place_count; place++)
        marked[place] = system->initial[place] > 0;
    for (Index move = 0; move < system->move_count; move++) {
        if (task_firing(task, move)->state != GOAL_REACHED)
            continue;
        EACH (change, system->moves[move].changes)
            marked[change->place] = true;
    }
    return marked;
}

/* Settling a move whose inputs are known to get tokens often settles those behind it. */
static bool is_foremost(const Task *task, const Goal *goal, const bool *marked)
{
    if (goal->move == NO_INDEX)
        return true;
    EACH (need, task->system->moves[goal->move].needs) {
        if (!marked[need->place])
            return false;
    }
    return true;
}

static bool is_wanted(const Rota *rota, const Task *task, const Goal *goal)
{
    return goal->sought && goal->number < rota->goal_count && !rota->dropped[goal->number] &&
           (task_goal_kind(task, goal) & rota->kinds);
}

static void start_round(Rota *rota, const Task *task)
{
    bool *marked = marked_places(task);
    rota->queue.count = rota->next = 0;
    for (int pass = 0; pass < 2 && rota->queue.count == 0; pass++) {
        EACH (goal, task->open) {
            if (is_wanted(rota, task, *goal) && (pass > 0 || is_foremost(task, *goal, marked)))
                VEC_PUSH(rota->queue, *goal);
        }
    }
    free(marked);
    /* Neighbouring moves tend to be alike, and a round may be cut short. */
    for (size_t i = 1; (task->seeks & SEEKS_FIRING) && i < rota->queue.count; i++) {
        size_t other = random_below(&rota->random, i + 1);
        Goal *goal = rota->queue.items[i];
        rota->queue.items[i] = rota->queue.items[other];
        rota->queue.items[other] = goal;
    }
}

/* While rounds keep settling goals and bringing up new ones, more work for each is not what is missing. */
static bool round_was_fruitless(const Rota *rota)
{
    size_t still_open = 0;
    EACH (goal, rota->queue)
        still_open += (*goal)->sought && !rota->dropped[(*goal)->number];
    return 2 * still_open > rota->queue.count;
}

Goal *rota_next(Rota *rota, const Task *task)
{
    while (rota->next < rota->queue.count) {
        Goal *goal = rota->queue.items[rota->next++];
        if (is_wanted(rota, task, goal))
            return goal;
    }
    if (round_was_fruitless(rota))
        rota->allowance = min_i64(GROWTH * rota->allowance, largest_allowance);
    start_round(rota, task);
    task->workspace->spent += 5 * task->system->size;
    return rota->queue.count > 0 ? rota->queue.items[rota->next++] : NULL;
}

void rota_drop(Rota *rota, const Goal *goal)
{
    rota->dropped[goal->number] = true;
}
