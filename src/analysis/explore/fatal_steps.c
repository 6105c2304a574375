#include "analysis/explore/fatal_steps.h"

#include "analysis/core/later.h"
#include "analysis/core/schedule.h"
#include "base/memory.h"

enum {
    ALL_TRIALS_TICKS = 4000000,
    TRIAL_TICKS = 50000,
    TRIAL_TICKS_BY_SIZE = 200,
    LONGEST_TO_THIN = 40,
};

typedef struct {
    Task *task;
    PropertyId id;
    Property *failure;
    Ticks left;
} Cutting;

static bool is_fatal(Cutting *cutting, Tokens *marking)
{
    Task *task = cutting->task;
    static const char *const provers[] = {"structure", "directed-search", "search", "pairs"};
    Workspace workspace = {.deadline = task->workspace->deadline, .memory_limit = task->workspace->memory_limit};
    Later *later = later_open(task, &workspace, marking);
    Goal *goal = later_goal(later, cutting->id, cutting->failure->lost_move);
    goal->asked = true;
    later->task->ancestry = 0;
    for (size_t i = 0; i < COUNT_OF(provers) && goal->state == GOAL_OPEN; i++) {
        workspace.only_engine = provers[i];
        workspace.limit = workspace.spent + TRIAL_TICKS + TRIAL_TICKS_BY_SIZE * task->system->size;
        schedule_restart(later->task);
        schedule_advance(later->task, INT64_MAX);
    }
    bool fatal = goal->state == GOAL_UNREACHABLE;
    if (fatal)
        cutting->failure->reason.why = later_why(&task->arena, cutting->id, goal);
    cutting->left -= workspace.spent + 100 * task->system->size;
    later_close(later);
    return fatal;
}

/* Plays the first `length` steps without the one at `skipped`, and any that then cannot fire. Keeps that if fatal. */
static bool try_cut(Cutting *cutting, size_t length, size_t skipped)
{
    const System *system = cutting->task->system;
    IndexVec *run = &cutting->failure->run;
    if (cutting->left < TRIAL_TICKS_BY_SIZE * system->size)
        return false;
    Tokens *marking = system_initial_marking(system);
    IndexVec played = {0};
    bool fits = true;
    for (size_t i = 0; i < length && fits; i++) {
        if (i != skipped && system_enables(system, marking, run->items[i])) {
            fits = move_apply(&system->moves[run->items[i]], marking);
            VEC_PUSH(played, run->items[i]);
        }
    }
    cutting->left -= 20 * (Ticks)length;
    bool fatal = fits && is_fatal(cutting, marking);
    free(marking);
    free(fatal ? run->items : played.items);
    if (fatal)
        *run = played;
    return fatal;
}

void fatal_steps_keep(Task *task, PropertyId id, Property *failure)
{
    if (id == PROPERTY_LIVE && failure->lost_move == NO_INDEX)
        return;
    Cutting cutting = {task, id, failure, ALL_TRIALS_TICKS};
    /* What is lost stays lost, so the fatal beginnings of the run are those from some length on. */
    for (size_t too_short = 0; too_short + 1 < failure->run.count;) {
        size_t middle = too_short + 1 + (failure->run.count - too_short - 1) / 4;
        if (!try_cut(&cutting, middle, SIZE_MAX))
            too_short = middle;
    }
    for (size_t step = 0; step + 1 < failure->run.count && failure->run.count <= LONGEST_TO_THIN;)
        step += !try_cut(&cutting, failure->run.count, step);
}
