/*
 * Walks a long way, then asks what has been lost on the way. First linear passes look for a siphon that was emptied
 * or a trap that was marked. Now and then all engines get to look at the net as it starts from the later marking.
 */
#include "analysis/core/closure.h"
#include "analysis/core/engine.h"
#include "analysis/core/later.h"
#include "analysis/core/schedule.h"
#include "analysis/explore/walker.h"
#include "base/memory.h"

enum {
    LONGEST_WALK = 200000,
    FIRST_ALLOWANCE = 1000000,
};

typedef struct {
    Walker walker;
    size_t walk_length;
    size_t walks;
    bool *places; /* scratch */
    bool *moves;
    Later *later; /* null while walking */
    Ticks allowance;
    Ticks left;
} NoReturn;

static void judge_siphon(NoReturn *state)
{
    Task *task = state->walker.task;
    const System *system = task->system;
    IndexList run = index_list(state->walker.run);
    closure_from(task, state->walker.marking, state->places, state->moves);
    for (Index place = 0; place < system->place_count; place++) {
        IndexList needers = system->users[place].needers;
        bool loses_move = needers.count > 0 && (task->seeks & SEEKS_LIVE);
        bool loses_start = system->initial[place] > 0 && (task->seeks & SEEKS_REVERSIBLE);
        if (state->places[place] || (!loses_move && !loses_start))
            continue;
        Reason reason = task_reason(task, "`%s` can become empty for good", system->place_names[place]);
        if (loses_move)
            task_disprove_live(task, reason, &run, needers.items[0]);
        if (loses_start)
            task_disprove(task, PROPERTY_REVERSIBLE, reason, &run);
    }
}

/* A trap that starts empty and has a token now can never be empty again. */
static void judge_trap(NoReturn *state)
{
    Task *task = state->walker.task;
    const System *system = task->system;
    for (size_t place = 0; place < system->place_count; place++)
        state->places[place] = system->initial[place] == 0;
    closure_trap_within(task, state->places);
    for (size_t place = 0; place < system->place_count && (task->seeks & SEEKS_REVERSIBLE); place++) {
        if (state->places[place] && state->walker.marking[place] > 0) {
            IndexList run = index_list(state->walker.run);
            Reason reason =
                task_reason(task, "a token in `%s` is in a trap that starts empty", system->place_names[place]);
            task_disprove(task, PROPERTY_REVERSIBLE, reason, &run);
        }
    }
}

static void walk(NoReturn *state)
{
    Walker *walker = &state->walker;
    walker_restart(walker);
    Pick pick = state->walks++ % 3 == 2 ? PICK_NEWEST : PICK_ANY;
    while (walker->run.count < state->walk_length) {
        Index move = walker_pick(walker, pick);
        if (move == NO_INDEX || !walker_fire(walker, move))
            break;
    }
    walker_end_turn(walker);
    state->walk_length += state->walk_length < LONGEST_WALK ? state->walk_length / 3 : 0;
}

static void pose_later_task(NoReturn *state)
{
    Task *task = state->walker.task;
    Later *later = state->later = later_open(task, task->workspace, state->walker.marking);
    later->task->demand = task->seeks & SEEKS_LIVE ? DEMAND_ONE_DEAD_MOVE : 0;
    later->start->asked = task->seeks & SEEKS_REVERSIBLE;
    later->end->asked = task->seeks & SEEKS_FINISHES;
    state->left = state->allowance;
    state->allowance += state->allowance < task->workspace->limit ? state->allowance : 0;
}

static void report_loss(NoReturn *state, PropertyId id, Index lost_move)
{
    Task *task = state->walker.task;
    const Goal *goal = later_goal(state->later, id, lost_move);
    if (goal->state != GOAL_UNREACHABLE || task->properties[id].verdict != VERDICT_UNKNOWN)
        return;
    IndexList run = index_list(state->walker.run);
    Reason reason = {arena_format(&task->arena, "%s+%s", task->method, goal->reason.method),
                     later_why(&task->arena, id, goal)};
    task_disprove(task, id, reason, &run)->lost_move = lost_move;
}

static void advance_later_task(NoReturn *state, Ticks ticks)
{
    const Workspace *workspace = state->walker.task->workspace;
    Task *later = state->later->task;
    Ticks before = workspace->spent;
    bool more = schedule_advance(later, ticks);
    state->left -= workspace->spent - before;
    if (later->first_dead != NO_INDEX)
        report_loss(state, PROPERTY_LIVE, later->first_dead);
    report_loss(state, PROPERTY_REVERSIBLE, NO_INDEX);
    report_loss(state, PROPERTY_FINISHES, NO_INDEX);
    if (!more || state->left <= 0) {
        later_close(state->later);
        state->later = NULL;
    }
}

static Progress step(Turn *turn)
{
    const System *system = turn->task->system;
    NoReturn *state = turn->state;
    if (!state) {
        state = turn->state = NEW(NoReturn, 1);
        walker_open(&state->walker, turn->task, 5);
        state->places = NEW(bool, system->place_count);
        state->moves = NEW(bool, system->move_count);
        state->walk_length = 20 + system->move_count;
        state->allowance = FIRST_ALLOWANCE + 1000 * system->size;
    }
    if (state->later) {
        advance_later_task(state, turn->budget.limit);
        return ENGINE_GOES_ON;
    }
    walker_begin_turn(&state->walker, &turn->budget);
    do {
        walk(state);
        if (!state->walker.is_sound)
            continue;
        judge_siphon(state);
        if (turn->task->seeks & SEEKS_REVERSIBLE)
            judge_trap(state);
        if (state->walks % 4 == 0 && (turn->task->seeks & SEEKS_RETURN))
            pose_later_task(state);
    } while (budget_spend(&turn->budget, 30 * system->size) && !state->later && (turn->task->seeks & SEEKS_RETURN));
    return ENGINE_GOES_ON;
}

static void close_no_return(void *any)
{
    NoReturn *state = any;
    later_close(state->later);
    walker_close(&state->walker);
    free(state->places);
    free(state->moves);
    free(state);
}

const Engine engine_no_return = {.name = "no-return",
                                 .answers = SEEKS_RETURN,
                                 .sound_for = FEATURES_ALL,
                                 .share = 14,
                                 .delay = 30000,
                                 .delay_by_size = 50,
                                 .step = step,
                                 .close = close_no_return};
