/* Depth-first search with stubborn sets. It reaches every deadlock, and skips most orders of concurrent moves. */
#include "analysis/explore/stubborn.h"
#include "analysis/core/engine.h"
#include "analysis/explore/space.h"
#include "base/memory.h"

typedef struct {
    Space space;
    Stubborn stubborn;
    IndexVec stack;
} Search;

static bool expand_next(Search *search)
{
    Space *space = &search->space;
    space_visit(space, VEC_POP(search->stack));
    IndexList moves =
        stubborn_for_deadlock(&search->stubborn, space->marking, index_list(space->enabled), false, space->budget);
    EACH (move, moves) {
        bool is_new = false;
        Index target = space_step(space, *move, &is_new);
        if (target == NO_INDEX)
            return false;
        if (is_new)
            VEC_PUSH(search->stack, target);
    }
    return true;
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    Search *search = turn->state;
    if (!search) {
        search = turn->state = NEW(Search, 1);
        space_open(&search->space, task);
        stubborn_open(&search->stubborn, task);
        VEC_PUSH(search->stack, 0);
        turn->budget.spent += 10 * task->system->size;
    }
    space_begin_turn(&search->space, &turn->budget);
    while (search->stack.count > 0) {
        if (!budget_spend(&turn->budget, 0))
            return ENGINE_GOES_ON;
        if (!expand_next(search))
            return ENGINE_DONE;
    }
    Reason reason =
        task_reason(task, "%zu markings, which include every deadlock, were searched", space_size(&search->space));
    EACH (goal, task->open) {
        if ((*goal)->at_deadlock)
            task_refute(task, *goal, reason);
    }
    return ENGINE_DONE;
}

static void close_search(void *state)
{
    Search *search = state;
    space_close(&search->space);
    stubborn_close(&search->stubborn);
    VEC_FREE(search->stack);
    free(search);
}

const Engine engine_stubborn = {.name = "stubborn-sets",
                                .answers = SEEKS_DEADLOCK,
                                .sound_for = FEATURE_LIMITS | FEATURE_HUGE_NUMBERS,
                                .share = 8,
                                .delay = 20000,
                                .step = step,
                                .close = close_search};
