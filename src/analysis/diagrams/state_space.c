#include "analysis/diagrams/state_space.h"

#include "analysis/diagrams/trace.h"
#include "base/memory.h"

StateSpace *state_space_open(Task *task, const Layout *layout, Budget *budget)
{
    StateSpace *space = NEW(StateSpace, 1);
    space->task = task;
    encoding_open(&space->encoding, task, layout, budget);
    saturator_open(&space->saturator, &space->encoding);
    selector_open(&space->selector, &space->encoding);
    return space;
}

void state_space_close(StateSpace *space)
{
    if (!space)
        return;
    census_close(&space->census);
    selector_close(&space->selector);
    saturator_close(&space->saturator);
    encoding_close(&space->encoding);
    free(space);
}

static void report_ceilings(StateSpace *space)
{
    Task *task = space->task;
    Tokens *highest = NEW(Tokens, task->system->place_count);
    census_highest(&space->census, highest);
    const Reason *kept = task_keep_reason(task, space->reason);
    for (Index place = 0; place < task->system->place_count; place++)
        task_limit_place(task, place, highest[place], kept);
    free(highest);
}

bool state_space_complete(StateSpace *space)
{
    if (space->reachable != DIAGRAM_EMPTY)
        return true;
    Task *task = space->task;
    Forest *forest = &space->encoding.forest;
    uint32_t *tuple = encoding_tuple(&space->encoding, task->system->initial);
    space->initial = forest_singleton(forest, tuple, space->encoding.height);
    free(tuple);
    Diagram reachable = saturate_forward(&space->saturator, space->initial);
    if (forest->halted)
        return false;
    space->reachable = space->unjudged = reachable;
    space->suspects = space->initial;
    census_open(&space->census, &space->encoding, reachable);
    space->reason = task_reason(task, "all %s reachable markings were searched, as a decision diagram",
                                census_size(&space->census, &task->arena));
    report_ceilings(space);
    return true;
}

bool state_space_run_to(StateSpace *space, Diagram set, IndexVec *run)
{
    if (space->encoding.forest.halted)
        return false;
    uint32_t *tuple = NEW(uint32_t, space->encoding.height + 1);
    forest_pick(&space->encoding.forest, set, tuple, space->encoding.height);
    bool found = trace_run(&space->saturator, space->initial, tuple, run);
    free(tuple);
    return found;
}

static Diagram markings_for(StateSpace *space, Goal *goal)
{
    if (!goal->is_peak) {
        Diagram set = goal->at_deadlock ? select_deadlocks(&space->selector, space->reachable) : space->reachable;
        return select_some(&space->selector, set, goal->condition);
    }
    Wide peak = 0;
    Diagram highest = select_peak(&space->selector, space->reachable, goal->sum, &peak);
    if (!space->encoding.forest.halted && peak < TOKENS_LIMIT)
        task_limit_peak(space->task, goal, (Tokens)peak, space->reason);
    return highest;
}

bool state_space_judge_goal(StateSpace *space, Goal *goal)
{
    Task *task = space->task;
    if (goal->move != NO_INDEX) {
        if (census_enables(&space->census, &task->system->moves[goal->move]))
            task_see_enabled(task, goal->move);
        else
            task_refute(task, goal, space->reason);
        return true;
    }
    Diagram met = markings_for(space, goal);
    if (space->encoding.forest.halted)
        return false;
    if (met == DIAGRAM_EMPTY)
        task_refute(task, goal, space->reason);
    if (goal->state != GOAL_OPEN)
        return true;
    IndexVec run = {0};
    bool found = state_space_run_to(space, met, &run);
    if (found)
        task_see_run(task, index_list(run));
    VEC_FREE(run);
    return found;
}
