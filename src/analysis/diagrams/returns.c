/* Whether something can always be reached again, by backward saturation inside the reachable markings. */
#include "analysis/diagrams/state_space.h"

#include "base/memory.h"

static bool judge_return(StateSpace *space, PropertyId property, Diagram target)
{
    Forest *forest = &space->encoding.forest;
    Diagram leading_there = saturate_backward(&space->saturator, target, space->reachable);
    Diagram lost = forest_difference(forest, space->reachable, leading_there);
    if (forest->halted)
        return false;
    if (lost == DIAGRAM_EMPTY) {
        task_prove(space->task, property, space->reason);
        return true;
    }
    IndexVec run = {0};
    bool found = state_space_run_to(space, lost, &run);
    IndexList steps = index_list(run);
    const char *where = property == PROPERTY_REVERSIBLE ? "back to the start" : "to a final marking";
    if (found)
        task_disprove(space->task, property,
                      task_reason(space->task, "once the steps are taken, no run leads %s", where), &steps);
    VEC_FREE(run);
    return found;
}

/* Disproves liveness unless every move is enabled somewhere in `future`, which is all that `marking` leads to. */
static bool judge_future(StateSpace *space, Diagram marking, Diagram future)
{
    const System *system = space->task->system;
    Forest *forest = &space->encoding.forest;
    Census census;
    census_open(&census, &space->encoding, future);
    while (space->moves_seen < system->move_count && forest_spend(forest, 20) &&
           census_enables(&census, &system->moves[space->moves_seen]))
        space->moves_seen++;
    census_close(&census);
    IndexVec run = {0};
    if (space->moves_seen < system->move_count && state_space_run_to(space, marking, &run)) {
        IndexList steps = index_list(run);
        Reason reason = task_reason(space->task, "once the steps are taken, no marking that can follow enables it");
        task_disprove_live(space->task, reason, &steps, space->moves_seen);
    }
    VEC_FREE(run);
    return !forest->halted;
}

static Diagram one_of(StateSpace *space, Diagram set)
{
    uint32_t *tuple = NEW(uint32_t, space->encoding.height + 1);
    forest_pick(&space->encoding.forest, set, tuple, space->encoding.height);
    Diagram marking = forest_singleton(&space->encoding.forest, tuple, space->encoding.height);
    free(tuple);
    return marking;
}

/*
 * A net is live when each bottom component enables every move somewhere. A bottom component with a marking that leads
 * to `marking` is all that `marking` leads to. So once that future is judged, whatever leads to it can be set aside.
 */
static bool judge_one_marking(StateSpace *space)
{
    Forest *forest = &space->encoding.forest;
    Diagram marking = one_of(space, space->suspects);
    Diagram future = saturate_forward(&space->saturator, marking);
    /* That all moves can fire from the start is left to the firing goals, which are sought along with liveness. */
    bool is_judged = marking == space->initial && space->task->fired_count == space->task->system->move_count;
    if (forest->halted || (!is_judged && !judge_future(space, marking, future)))
        return false;
    if (!(space->task->seeks & SEEKS_LIVE))
        return true;
    Diagram past = saturate_backward(&space->saturator, marking, space->unjudged);
    Diagram unjudged = forest_difference(forest, space->unjudged, past);
    Diagram beyond = forest_difference(forest, future, past);
    if (forest->halted)
        return false;
    space->unjudged = unjudged;
    space->suspects = beyond != DIAGRAM_EMPTY ? beyond : unjudged;
    space->moves_seen = 0;
    if (unjudged == DIAGRAM_EMPTY)
        task_prove(space->task, PROPERTY_LIVE, space->reason);
    return true;
}

bool state_space_judge_returns(StateSpace *space)
{
    Task *task = space->task;
    if ((task->seeks & SEEKS_REVERSIBLE) && !judge_return(space, PROPERTY_REVERSIBLE, space->initial))
        return false;
    if ((task->seeks & SEEKS_FINISHES) &&
        !judge_return(space, PROPERTY_FINISHES, select_all(&space->selector, space->reachable, task->finals)))
        return false;
    while (task->seeks & SEEKS_LIVE) {
        if (!judge_one_marking(space))
            return false;
    }
    return true;
}
