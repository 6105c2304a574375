#include "analysis/explore/guide.h"

#include "base/memory.h"

#include <math.h>

enum {
    ATTEMPTS = 3,
    LOOP_ATTEMPTS = 24,
    MOST_FIRINGS = 2 * 1000 * 1000,
};

void guide_open(Guide *guide, Task *task)
{
    *guide = (Guide){.task = task};
}

void guide_close(Guide *guide)
{
    if (guide->is_open)
        walker_close(&guide->walker);
    free(guide->counts);
    VEC_FREE(guide->pending);
}

static void begin(Guide *guide, Budget *budget)
{
    if (!guide->is_open) {
        walker_open(&guide->walker, guide->task, 2);
        guide->counts = NEW(int64_t, guide->task->system->move_count);
        guide->is_open = true;
    }
    walker_begin_turn(&guide->walker, budget);
}

/* Returns false when there are too many firings to try. */
static bool list_pending(Guide *guide)
{
    guide->pending.count = 0;
    int64_t total = 0;
    for (Index move = 0; move < guide->task->system->move_count && total <= MOST_FIRINGS; move++) {
        if (guide->counts[move] <= 0)
            continue;
        total += guide->counts[move];
        size_t other = random_below(&guide->walker.random, guide->pending.count + 1);
        VEC_PUSH(guide->pending, move);
        VEC_LAST(guide->pending) = guide->pending.items[other];
        guide->pending.items[other] = move;
    }
    return total <= MOST_FIRINGS;
}

/* Goes round the pending moves until none can fire. Returns whether all counts were used up. */
static bool use_counts(Guide *guide, bool in_bulk)
{
    Walker *walker = &guide->walker;
    for (bool progress = true; progress && !deadline_passed(walker->budget->deadline);) {
        progress = false;
        size_t kept = 0;
        walker->budget->spent += 30 + 8 * (Ticks)guide->pending.count;
        for (size_t i = 0; i < guide->pending.count; i++) {
            Index move = guide->pending.items[i];
            for (bool again = true; again && guide->counts[move] > 0 && walker_enables(walker, move); again = in_bulk) {
                if (!walker_fire(walker, move))
                    return false;
                guide->counts[move]--;
                progress = true;
            }
            if (guide->counts[move] > 0)
                guide->pending.items[kept++] = move;
        }
        guide->pending.count = kept;
    }
    return guide->pending.count == 0;
}

void guide_follow(Guide *guide, const double *counts, Budget *budget)
{
    begin(guide, budget);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        for (size_t move = 0; move < guide->task->system->move_count; move++)
            guide->counts[move] = (int64_t)ceil(fmin(counts[move], MOST_FIRINGS) - 1e-6);
        if (!list_pending(guide))
            break;
        walker_restart(&guide->walker);
        bool complete = use_counts(guide, attempt == 1);
        if (guide->walker.is_sound)
            walker_pick(&guide->walker, PICK_ANY);
        if (complete)
            break;
    }
    walker_end_turn(&guide->walker);
}

static void wander(Walker *walker, size_t steps)
{
    for (size_t i = 0; i < steps; i++) {
        Index move = walker_pick(walker, PICK_ANY);
        if (move == NO_INDEX || !walker_fire(walker, move)) {
            walker_restart(walker);
            return;
        }
    }
}

void guide_find_loop(Guide *guide, const int64_t *counts, Budget *budget)
{
    Walker *walker = &guide->walker;
    begin(guide, budget);
    walker_restart(walker);
    for (size_t attempt = 0; attempt < LOOP_ATTEMPTS; attempt++) {
        for (size_t move = 0; move < guide->task->system->move_count; move++)
            guide->counts[move] = counts[move];
        size_t start = walker->run.count;
        if (!list_pending(guide) || guide->pending.count == 0)
            break;
        if (use_counts(guide, false)) {
            task_see_loop(guide->task, index_list(walker->run), walker->run.count - start);
            break;
        }
        if (!walker->is_sound)
            walker_restart(walker);
        wander(walker, 1 + attempt * attempt);
    }
    walker_end_turn(walker);
}
