#include "analysis/core/schedule.h"

#include "analysis/core/engine.h"
#include "base/checked.h"
#include "base/memory.h"

#include <string.h>

enum {
    LEAST_TURN = 20000,
    LEAST_TURN_BY_SIZE = 30,
    TURN_OVERHEAD = 1000,
};

typedef struct {
    const Engine *engine;
    void *state;
    unsigned share;
    Progress progress;
    uint64_t seen_version;
    Ticks spent;
    Ticks due; /* its work so far, divided by its share */
} Seat;

struct Schedule {
    VEC(Seat) seats;
};

static bool may_run(const Task *task, const Engine *engine)
{
    if (engine->needs_network && !task->sort_of)
        return false;
    const char *only = task->workspace->only_engine;
    if (only && task->ancestry == 0 && strcmp(only, engine->name) != 0)
        return false;
    return !(task->system->features & ~engine->sound_for) && !(task->ancestry & engine->not_within);
}

static struct Schedule *schedule_open(const Task *task)
{
    struct Schedule *schedule = NEW(struct Schedule, 1);
    EngineList engines = engine_table();
    EACH (row, engines) {
        const Engine *engine = *row;
        Ticks delay = engine->delay + engine->delay_by_size * task->system->size;
        if (may_run(task, engine))
            VEC_PUSH(schedule->seats, (Seat){.engine = engine, .share = engine->share, .due = delay / engine->share});
    }
    return schedule;
}

static void vacate(Seat *seat)
{
    if (seat->state && seat->engine->close)
        seat->engine->close(seat->state);
    seat->state = NULL;
    seat->progress = ENGINE_DONE;
}

void schedule_restart(Task *task)
{
    task->version++;
    if (!task->schedule)
        return;
    EACH (seat, task->schedule->seats)
        vacate(seat);
    VEC_FREE(task->schedule->seats);
    free(task->schedule);
    task->schedule = NULL;
}

static Seat *next_seat(const Task *task)
{
    Seat *next = NULL;
    EACH (seat, task->schedule->seats) {
        if (!(seat->engine->answers & task->seeks))
            vacate(seat);
        bool waiting = seat->progress == ENGINE_WAITS && seat->seen_version == task->version;
        if (seat->progress != ENGINE_DONE && !waiting && (!next || seat->due < next->due))
            next = seat;
    }
    return next;
}

void turn_extend(Turn *turn, Ticks ticks)
{
    const Workspace *workspace = turn->task->workspace;
    Ticks wanted = max_i64(turn->budget.limit, turn->budget.spent + ticks);
    turn->budget.limit = min_i64(wanted, workspace->limit - workspace->spent);
    turn->budget.checkpoint = turn->budget.spent;
}

static void take_turn(Task *task, Seat *seat)
{
    Workspace *workspace = task->workspace;
    Ticks before = workspace->spent;
    Turn turn = {task, budget_of(0, workspace->deadline), seat->state, seat->share};
    turn_extend(&turn, max_i64(LEAST_TURN + LEAST_TURN_BY_SIZE * task->system->size, seat->spent / 4));
    task->method = seat->engine->name;
    seat->progress = seat->engine->step(&turn);
    seat->state = turn.state;
    seat->share = turn.share;
    workspace->spent += turn.budget.spent + TURN_OVERHEAD;
    task_refresh(task);
    seat->seen_version = task->version;
    seat->spent += workspace->spent - before;
    seat->due += (workspace->spent - before) / seat->share;
    if (seat->progress == ENGINE_DONE)
        vacate(seat);
}

bool workspace_is_spent(const Workspace *workspace)
{
    return workspace->spent >= workspace->limit || deadline_passed(workspace->deadline);
}

bool schedule_advance(Task *task, Ticks ticks)
{
    task_refresh(task);
    if (!task->schedule)
        task->schedule = schedule_open(task);
    Ticks start = task->workspace->spent;
    for (Seat *seat = next_seat(task); seat; seat = next_seat(task)) {
        if (task->workspace->spent - start >= ticks || workspace_is_spent(task->workspace))
            return true;
        take_turn(task, seat);
    }
    return false;
}
