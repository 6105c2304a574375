#include "analysis/core/later.h"

#include "analysis/core/engine.h"
#include "base/memory.h"

Later *later_open(const Task *earlier, Workspace *workspace, Tokens *marking)
{
    const System *system = earlier->system;
    Later *later = NEW(Later, 1);
    later->system = *system;
    later->system.initial = marking;
    for (size_t place = 0; place < system->place_count; place++)
        later->system.features |= marking[place] > MODEST_TOKENS ? FEATURE_HUGE_NUMBERS : 0;
    Task *task = later->task = task_open(workspace, &later->system);
    task->ancestry = earlier->ancestry | SUBTASK_LATER;
    task_inherit_ceilings(task, earlier);
    later->start = task_add_goal(task, condition_marking(&task->arena, system->initial, system->place_count), false);
    later->end = task_add_goal(task, earlier->finals ? earlier->finals : condition_constant(true), false);
    return later;
}

void later_close(Later *later)
{
    if (later)
        task_close(later->task);
    free(later);
}

Goal *later_goal(const Later *later, PropertyId property, Index lost_move)
{
    if (property == PROPERTY_LIVE)
        return task_firing(later->task, lost_move);
    return property == PROPERTY_REVERSIBLE ? later->start : later->end;
}

const char *later_why(Arena *arena, PropertyId property, const Goal *goal)
{
    if (property == PROPERTY_LIVE)
        return arena_format(arena, "once the steps are taken, %s", goal->reason.why);
    return arena_format(arena, "once the steps are taken, no run leads %s (%s)",
                        property == PROPERTY_REVERSIBLE ? "back to the start" : "to a final marking", goal->reason.why);
}
