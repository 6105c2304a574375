#include "analysis/explore/plan.h"

#include "base/memory.h"

enum {
    DISORDER = 8,
};

void planner_open(Planner *planner, Walker *walker)
{
    const System *system = walker->task->system;
    *planner = (Planner){.walker = walker,
                         .move_stamps = NEW(uint32_t, system->move_count),
                         .lacking = NEW(uint32_t, system->move_count),
                         .place_stamps = NEW(uint32_t, system->place_count),
                         .supplier = NEW(Index, system->place_count),
                         .planned_stamps = NEW(uint32_t, system->move_count)};
}

void planner_close(Planner *planner)
{
    free(planner->move_stamps);
    free(planner->lacking);
    free(planner->place_stamps);
    free(planner->supplier);
    free(planner->planned_stamps);
    VEC_FREE(planner->queue);
    VEC_FREE(planner->put_off);
    VEC_FREE(planner->steps);
}

static uint32_t count_unmet(const Move *move, const Tokens *marking)
{
    uint32_t unmet = 0;
    EACH (need, move->needs)
        unmet += marking[need->place] < need->tokens;
    return unmet;
}

static void supply(Planner *planner, Index place, Index supplier)
{
    const System *system = planner->walker->task->system;
    const Tokens *marking = planner->walker->marking;
    planner->place_stamps[place] = planner->stamp;
    planner->supplier[place] = supplier;
    planner->walker->budget->spent += 8 + 7 * (Ticks)system->users[place].needers.count;
    EACH (needer, system->users[place].needers) {
        const Move *move = &system->moves[*needer];
        if (marking[place] > 0 && marking[place] >= bag_tokens(move->needs, place))
            continue;
        if (planner->move_stamps[*needer] != planner->stamp) {
            planner->move_stamps[*needer] = planner->stamp;
            planner->lacking[*needer] = count_unmet(move, marking);
        }
        if (--planner->lacking[*needer] == 0)
            VEC_PUSH(planner->queue, *needer);
    }
}

/* Leaves the moves that were taken at the front of the queue, in order, and returns how many there are. */
static size_t spread(Planner *planner, const bool *wanted, const bool *shunned)
{
    Walker *walker = planner->walker;
    IndexVec *queue = &planner->queue;
    size_t taken = 0;
    for (size_t next = 0; next < queue->count || planner->put_off.count > 0; next++) {
        bool last_resort = next == queue->count;
        if (last_resort)
            VEC_PUSH(*queue, VEC_POP(planner->put_off));
        /* A little disorder gives another plan each time. */
        size_t other =
            next + random_below(&walker->random, queue->count - next < DISORDER ? queue->count - next : DISORDER);
        Index move = queue->items[other];
        queue->items[other] = queue->items[next];
        walker->budget->spent += 18;
        if (shunned[move] && !wanted[move] && !last_resort) {
            VEC_PUSH(planner->put_off, move);
            continue;
        }
        queue->items[taken++] = move;
        if (wanted[move])
            return taken;
        EACH (change, walker->task->system->moves[move].changes) {
            if (change->tokens > 0 && planner->place_stamps[change->place] != planner->stamp)
                supply(planner, change->place, move);
        }
    }
    return 0;
}

/* A supplier is always taken before the moves that it supplies, so one pass backwards finds them all. */
static void collect_steps(Planner *planner, size_t taken)
{
    const Walker *walker = planner->walker;
    planner->planned_stamps[planner->queue.items[taken - 1]] = planner->stamp;
    for (size_t i = taken; i-- > 0;) {
        Index move = planner->queue.items[i];
        if (planner->planned_stamps[move] != planner->stamp)
            continue;
        EACH (need, walker->task->system->moves[move].needs) {
            if (walker->marking[need->place] < need->tokens)
                planner->planned_stamps[planner->supplier[need->place]] = planner->stamp;
        }
    }
    for (size_t i = 0; i < taken; i++) {
        if (planner->planned_stamps[planner->queue.items[i]] == planner->stamp)
            VEC_PUSH(planner->steps, planner->queue.items[i]);
    }
    walker->budget->spent += 3 * (Ticks)taken;
}

Index planner_plan(Planner *planner, const bool *wanted, const bool *shunned)
{
    planner->stamp++;
    planner->queue.count = planner->put_off.count = planner->steps.count = 0;
    walker_tidy(planner->walker);
    IndexVec awake = planner->walker->awake;
    size_t first = random_below(&planner->walker->random, awake.count);
    for (size_t i = 0; i < awake.count; i++)
        VEC_PUSH(planner->queue, awake.items[(first + i) % awake.count]);
    size_t taken = spread(planner, wanted, shunned);
    if (taken == 0)
        return NO_INDEX;
    collect_steps(planner, taken);
    return VEC_LAST(planner->steps);
}
