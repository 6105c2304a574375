/* A marked graph is live when every circuit has a token, which is when every move can fire once. */
#include "analysis/core/engine.h"
#include "analysis/explore/persistent.h"
#include "base/memory.h"

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    const System *system = task->system;
    turn->budget.spent += (Ticks)system->place_count;
    if (!system_is_conflict_free(system))
        return ENGINE_DONE;
    int64_t *once_each = NEW(int64_t, system->move_count);
    for (size_t move = 0; move < system->move_count; move++)
        once_each[move] = 1;
    turn_extend(turn, 200 * system->size);
    if (persistent_can_repeat(system, once_each, &turn->budget))
        task_prove(task, PROPERTY_LIVE, task_reason(task, "no transitions compete, and every circuit has a token"));
    free(once_each);
    return ENGINE_DONE;
}

const Engine engine_marked_graph = {.name = "marked-graph",
                                    .answers = SEEKS_LIVE | SEEKS_DEADLOCK | SEEKS_FIRING,
                                    .sound_for = FEATURE_HUGE_NUMBERS,
                                    .share = 10,
                                    .step = step};
