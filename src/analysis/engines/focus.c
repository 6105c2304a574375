/* Reduces the net for one goal at a time. One goal watches few places, so far more of the net can go. */
#include "analysis/core/engine.h"
#include "analysis/core/rota.h"
#include "analysis/reduce/proxy.h"
#include "base/memory.h"

enum {
    REDUCING_TICKS_BY_SIZE = 1500,
    FIRST_ALLOWANCE = 500000,
};

typedef struct {
    Rota rota;
    Goal *goal;
    Proxy *proxy;
    Ticks left; /* of the goal's allowance */
} Focus;

static void end_attempt(Focus *focus)
{
    proxy_close(focus->proxy);
    focus->proxy = NULL;
}

static void start_attempt(Turn *turn, Focus *focus)
{
    Ticks size = turn->task->system->size;
    Goals alone = {&focus->goal, 1, 1};
    turn_extend(turn, REDUCING_TICKS_BY_SIZE * size);
    focus->proxy = proxy_open(turn->task, PRESERVE_MARKINGS, &alone, size, &turn->budget);
    focus->left = focus->rota.allowance;
    if (!focus->proxy)
        rota_drop(&focus->rota, focus->goal);
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    Focus *focus = turn->state;
    if (!focus) {
        focus = turn->state = NEW(Focus, 1);
        rota_open(&focus->rota, task, SEEKS_MARKING, FIRST_ALLOWANCE + 300 * task->system->size);
    }
    /* The reduction for all goals is the same thing when there is only one. */
    if (task->open.count < 2 && !task->workspace->only_engine)
        return ENGINE_DONE;
    Ticks ticks = budget_left(&turn->budget);
    if (!focus->proxy) {
        focus->goal = rota_next(&focus->rota, task);
        if (!focus->goal)
            return ENGINE_DONE;
        start_attempt(turn, focus);
    }
    if (!focus->proxy)
        return ENGINE_GOES_ON;
    Ticks before = task->workspace->spent;
    bool more = proxy_advance(focus->proxy, ticks < focus->left ? ticks : focus->left);
    focus->left -= task->workspace->spent - before;
    if (!more)
        rota_drop(&focus->rota, focus->goal);
    if (!more || focus->left <= 0)
        end_attempt(focus);
    return ENGINE_GOES_ON;
}

static void close_focus(void *state)
{
    Focus *focus = state;
    end_attempt(focus);
    rota_close(&focus->rota);
    free(focus);
}

const Engine engine_focus = {.name = "focus",
                             .answers = SEEKS_MARKING,
                             .sound_for = FEATURES_NONE,
                             .not_within = SUBTASK_REDUCED | SUBTASK_SAME_NET,
                             .share = 15,
                             .delay = 2000000,
                             .delay_by_size = 1000,
                             .step = step,
                             .close = close_focus};
