/*
 * Proves that the net can always return to its start, by a strategy. Each place gets a weight, its distance from the
 * places that start marked. The moves that lower the total weight cannot go on for ever. So it is enough that the
 * initial marking is the only reachable one to enable none of them, and that is a goal which the other engines refute.
 */
#include "analysis/core/engine.h"
#include "analysis/core/schedule.h"
#include "analysis/explore/frontier.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    UNWEIGHED = -1,
    HEAVIEST = 1 << 30,
};

typedef struct {
    Task *task;
    Goal *astray; /* a marking away from the start that has no move homewards */
} Homing;

typedef struct {
    const System *system;
    int64_t *weights;
    size_t *unweighed_outputs; /* for each move */
    int64_t *output_weights;   /* for each move */
    Frontier ready;            /* moves whose outputs all have a weight */
} Scales;

static void weigh(Scales *scales, Index place, int64_t weight)
{
    scales->weights[place] = weight;
    EACH (move, scales->system->users[place].raisers) {
        int64_t added = weight * bag_tokens(scales->system->moves[*move].changes, place);
        scales->output_weights[*move] = min_i64(HEAVIEST, scales->output_weights[*move] + added);
        if (--scales->unweighed_outputs[*move] == 0)
            frontier_push(&scales->ready, scales->output_weights[*move], *move);
    }
}

/* A place weighs one more than the outputs of its lightest consumer. On the heap, and never negative. */
static int64_t *weights_of(const Task *task)
{
    const System *system = task->system;
    Scales scales = {system,
                     NEW(int64_t, system->place_count),
                     NEW(size_t, system->move_count),
                     NEW(int64_t, system->move_count),
                     {0}};
    for (Index move = 0; move < system->move_count; move++) {
        EACH (change, system->moves[move].changes)
            scales.unweighed_outputs[move] += change->tokens > 0;
        if (scales.unweighed_outputs[move] == 0)
            frontier_push(&scales.ready, 0, move);
    }
    for (Index place = 0; place < system->place_count; place++) {
        scales.weights[place] = UNWEIGHED;
        if (system->initial[place] > 0)
            weigh(&scales, place, 0);
    }
    while (scales.ready.count > 0) {
        Index move = frontier_pop(&scales.ready);
        EACH (change, system->moves[move].changes) {
            if (scales.weights[change->place] == UNWEIGHED && !task_is_dead(task, move))
                weigh(&scales, change->place, scales.output_weights[move] + 1);
        }
    }
    for (size_t place = 0; place < system->place_count; place++)
        scales.weights[place] = scales.weights[place] == UNWEIGHED ? HEAVIEST : scales.weights[place];
    free(scales.unweighed_outputs);
    free(scales.output_weights);
    VEC_FREE(scales.ready);
    return scales.weights;
}

static const Condition *astray(const Task *task, Arena *arena)
{
    const System *system = task->system;
    int64_t *weights = weights_of(task);
    Conditions parts = {0};
    VEC_PUSH(parts, condition_not(arena, condition_marking(arena, system->initial, system->place_count)));
    for (Index move = 0; move < system->move_count; move++) {
        Wide gain = 0;
        EACH (change, system->moves[move].changes)
            gain += (Wide)weights[change->place] * change->tokens;
        if (gain < 0 && !task_is_dead(task, move))
            VEC_PUSH(parts, condition_not(arena, condition_concession(arena, &system->moves[move])));
    }
    free(weights);
    return condition_join(arena, CONDITION_ALL, &parts);
}

static Homing *open_homing(Turn *turn)
{
    const Task *parent = turn->task;
    Homing *homing = NEW(Homing, 1);
    Task *task = homing->task = task_open(parent->workspace, parent->system);
    task->ancestry = parent->ancestry | SUBTASK_SAME_NET;
    task_inherit_ceilings(task, parent);
    homing->astray = task_add_goal(task, astray(parent, &task->arena), false);
    homing->astray->asked = true;
    turn->budget.spent += 200 * parent->system->size;
    return homing;
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    if (!turn->state)
        turn->state = open_homing(turn);
    Homing *homing = turn->state;
    bool more = schedule_advance(homing->task, turn->budget.limit);
    if (homing->astray->state == GOAL_UNREACHABLE) {
        Reason reason = task_reason(task, "away from the start, some transition always moves tokens nearer to it");
        reason.method = arena_format(&task->arena, "%s+%s", task->method, homing->astray->reason.method);
        task_prove(task, PROPERTY_REVERSIBLE, reason);
    }
    return more ? ENGINE_GOES_ON : ENGINE_DONE;
}

static void close_homing(void *state)
{
    Homing *homing = state;
    task_close(homing->task);
    free(homing);
}

const Engine engine_homing = {.name = "homing",
                              .answers = SEEKS_LIVE | SEEKS_REVERSIBLE,
                              .sound_for = FEATURE_LIMITS,
                              .share = 40,
                              .delay = 2000000,
                              .delay_by_size = 2000,
                              .step = step,
                              .close = close_homing};
