/* Reduces the net once for each kind of open question, and lets all engines loose on the smaller nets. */
#include "analysis/core/engine.h"
#include "analysis/reduce/proxy.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    KINDS = PRESERVE_FINISHING + 1,
    REDUCING_TICKS_BY_SIZE = 1500,
    /* More firing goals than this would keep most of the net, and go to the reduction for liveness instead. */
    MOST_FIRING_GOALS = 16,
};

typedef struct {
    Proxy *proxy;
    size_t questions; /* that were open when it was last reduced; 0 before the first time */
} Slot;

typedef struct {
    Slot slots[KINDS];
    size_t next;
} Reductions;

static size_t count_firing_goals(const Task *task)
{
    size_t count = 0;
    EACH (goal, task->open)
        count += (*goal)->move != NO_INDEX;
    return count;
}

/* Lists the goals for this kind of reduction, and returns how many questions it would serve. */
static size_t gather(const Task *task, Preserve preserve, Goals *goals)
{
    size_t firings = count_firing_goals(task);
    if (preserve == PRESERVE_FINISHING)
        return (task->seeks & SEEKS_FINISHES) != 0;
    if (preserve == PRESERVE_LIVENESS)
        return (task->seeks & SEEKS_LIVE) || (firings > 0 && !(task->seeks & SEEKS_FINISHES));
    EACH (open, task->open) {
        Goal *goal = *open;
        bool only_helps_finishing = !goal->asked && (goal == task->stranded || goal == task->overfull);
        bool is_served = goal->move == NO_INDEX ? !only_helps_finishing : firings <= MOST_FIRING_GOALS;
        if (goal->sought && is_served && goal->at_deadlock == (preserve == PRESERVE_DEADLOCKS))
            VEC_PUSH(*goals, goal);
    }
    return goals->count;
}

/* Fewer goals watch fewer places, so it pays to reduce again each time that half of them are settled. */
static void renew(Turn *turn, Slot *slot, Preserve preserve)
{
    Goals goals = {0};
    size_t questions = gather(turn->task, preserve, &goals);
    if (questions > 0 && (slot->questions == 0 || 2 * questions <= slot->questions || questions > slot->questions)) {
        Ticks size = turn->task->system->size;
        bool adds_goals = questions > slot->questions;
        turn_extend(turn, REDUCING_TICKS_BY_SIZE * size);
        Ticks size_to_beat = slot->proxy && !adds_goals ? slot->proxy->task->system->size : size;
        Proxy *fresh = proxy_open(turn->task, preserve, &goals, size_to_beat, &turn->budget);
        if (fresh) {
            proxy_close(slot->proxy);
            slot->proxy = fresh;
        }
        slot->questions = questions;
    }
    VEC_FREE(goals);
}

/* The smaller the nets, the more of the work they deserve. */
static unsigned share_for(const Task *task, const Reductions *reductions)
{
    unsigned share = 0;
    for (size_t kind = 0; kind < KINDS; kind++) {
        const Proxy *proxy = reductions->slots[kind].proxy;
        if (proxy)
            share += (unsigned)min_i64(800, 200 * (Ticks)(task->system->place_count + 1) /
                                                (Ticks)(proxy->task->system->place_count + 1));
    }
    return share;
}

static Progress step(Turn *turn)
{
    if (!turn->state)
        turn->state = NEW(Reductions, 1);
    Reductions *reductions = turn->state;
    Ticks ticks = budget_left(&turn->budget);
    for (size_t tried = 0; tried < KINDS; tried++) {
        Preserve preserve = (Preserve)(reductions->next++ % KINDS);
        Slot *slot = &reductions->slots[preserve];
        renew(turn, slot, preserve);
        if (!slot->proxy)
            continue;
        if (!proxy_advance(slot->proxy, ticks / 2)) {
            proxy_close(slot->proxy);
            slot->proxy = NULL;
        }
        turn->share = 10 + share_for(turn->task, reductions);
        return ENGINE_GOES_ON;
    }
    turn->budget.spent += 5 * (Ticks)turn->task->open.count;
    return ENGINE_WAITS;
}

static void close_reductions(void *state)
{
    Reductions *reductions = state;
    for (size_t kind = 0; kind < KINDS; kind++)
        proxy_close(reductions->slots[kind].proxy);
    free(reductions);
}

const Engine engine_reduction = {.name = "reduction",
                                 .answers = SEEKS_GOAL | SEEKS_LIVE | SEEKS_FINISHES,
                                 .sound_for = FEATURES_NONE,
                                 .not_within = SUBTASK_REDUCED | SUBTASK_SAME_NET,
                                 .share = 30,
                                 .delay = 100000,
                                 .delay_by_size = 200,
                                 .step = step,
                                 .close = close_reductions};
