#include "analysis/hitting/task_sorts.h"

#include "analysis/core/schedule.h"
#include "base/memory.h"

enum {
    READING_TICKS_BY_SIZE = 20,
    GROWING_TICKS_BY_SIZE = 600,
};

const Sorts *task_network_sorts(Task *task)
{
    if (task->sort_of && !task->sorts) {
        task->sorts = sorts_of(&task->arena, task->system, task->sort_of, false);
        task->workspace->spent += READING_TICKS_BY_SIZE * task->system->size;
    }
    return task->sorts;
}

void task_list_dead(const Task *task, bool *dead)
{
    for (Index move = 0; move < task->system->move_count; move++)
        dead[move] = task_is_dead(task, move);
}

/* ---- Sorts from invariants ---- */

static size_t count_free_places(const Index *sort_of, Sum sum)
{
    size_t count = 0;
    EACH (term, sum)
        count += sort_of[term->place] == NO_INDEX;
    return count;
}

/* Whole invariants go first. A part of one is still a set with one token at most. */
static Index take_invariants(const Task *source, Index *sort_of, Index sort_count)
{
    for (int pass = 0; pass < 2; pass++) {
        EACH (invariant, source->invariants) {
            size_t free_count = invariant->total == 1 ? count_free_places(sort_of, invariant->sum) : 0;
            if (free_count == 0 || (pass == 0 && free_count < invariant->sum.count))
                continue;
            EACH (term, invariant->sum) {
                if (sort_of[term->place] == NO_INDEX)
                    sort_of[term->place] = sort_count;
            }
            sort_count++;
        }
    }
    return sort_count;
}

static Index take_sorts(const Task *source, Index *sort_of)
{
    Index sort_count = take_invariants(source, sort_of, 0);
    for (size_t place = 0; place < source->system->place_count; place++) {
        if (sort_of[place] == NO_INDEX && source->ceilings[place] <= 1)
            sort_of[place] = sort_count++;
    }
    return sort_count;
}

/* For a task in which no other engine looks for invariants. */
static Index grow_sorts(Task *task, Index *sort_of)
{
    Workspace workspace = {.limit = 100000 + GROWING_TICKS_BY_SIZE * task->system->size,
                           .deadline = task->workspace->deadline,
                           .memory_limit = task->workspace->memory_limit,
                           .only_engine = "invariants"};
    Task *brief = task_open(&workspace, task->system);
    brief->hints = task->hints;
    task_unsafe(brief)->asked = true;
    schedule_advance(brief, INT64_MAX);
    Index sort_count = take_sorts(brief, sort_of);
    task_close(brief);
    task->workspace->spent += workspace.spent;
    return sort_count;
}

const Sorts *task_invariant_sorts(Task *task, Arena *arena)
{
    Index *sort_of = ARENA_NEW(arena, Index, task->system->place_count);
    for (size_t place = 0; place < task->system->place_count; place++)
        sort_of[place] = NO_INDEX;
    bool is_alone = task->workspace->only_engine && task->ancestry == 0;
    if ((is_alone ? grow_sorts(task, sort_of) : take_sorts(task, sort_of)) == 0)
        return NULL;
    task->workspace->spent += READING_TICKS_BY_SIZE * task->system->size;
    return sorts_of(arena, task->system, sort_of, true);
}
