/*
 * If each move can be undone with only the tokens that it leaves behind, it can be undone wherever it fires, since more
 * tokens never disable a move. Then every run can be taken back step by step, however many markings there are.
 */
#include "analysis/core/catalogue.h"
#include "analysis/core/engine.h"
#include "base/checked.h"
#include "base/memory.h"

enum {
    MOST_NUMBERS = 400000, /* in the markings that are searched for one move */
};

/* A marking is a row with each marked place and its tokens. */
typedef struct {
    Task *task;
    Index move;     /* the one to be undone now */
    Catalogue seen; /* the first is the marking to get back to */
    Index next;
    Tokens *marking;     /* all 0 between expansions */
    IndexVec free_moves; /* those that need nothing that can run out */
    RowVec from;
    RowVec to;
} Undo;

static bool is_enabled(const Undo *undo, const Move *move)
{
    EACH (need, move->needs) {
        if (max_i64(undo->marking[need->place], undo->task->floors[need->place]) < need->tokens)
            return false;
    }
    return true;
}

/* Returns the number of the marking that the move leads to. */
static Index take_step(Undo *undo, const Move *move, Budget *budget)
{
    const RowVec *from = &undo->from;
    undo->to.count = 0;
    for (size_t i = 0, j = 0; i < from->count || j < move->changes.count;) {
        int64_t held = i < from->count ? from->items[i] : NO_INDEX;
        int64_t changed = j < move->changes.count ? move->changes.items[j].place : NO_INDEX;
        int64_t place = min_i64(held, changed);
        Tokens tokens = undo->marking[place] + (changed == place ? move->changes.items[j++].tokens : 0);
        i += held == place ? 2 : 0;
        if (tokens > 0) {
            VEC_PUSH(undo->to, place);
            VEC_PUSH(undo->to, tokens);
        }
    }
    budget->spent += 80 + 10 * (Ticks)undo->to.count;
    return catalogue_number(&undo->seen, &undo->to);
}

static bool some_step_returns(Undo *undo, IndexList moves, Budget *budget)
{
    budget->spent += 6 * (Ticks)moves.count;
    EACH (move, moves) {
        const Move *of = &undo->task->system->moves[*move];
        if (is_enabled(undo, of) && take_step(undo, of, budget) == 0)
            return true;
    }
    return false;
}

static void stand_on(Undo *undo, Index number)
{
    Row row = catalogue_row(&undo->seen, number);
    undo->from.count = 0;
    EACH (entry, row)
        VEC_PUSH(undo->from, *entry);
    for (size_t i = 0; i < row.count; i += 2)
        undo->marking[row.items[i]] = row.items[i + 1];
}

static void step_off(Undo *undo)
{
    for (size_t i = 0; i < undo->from.count; i += 2)
        undo->marking[undo->from.items[i]] = 0;
}

/* Returns whether the move changes nothing. */
static bool begin_move(Undo *undo, Budget *budget)
{
    const Move *move = &undo->task->system->moves[undo->move];
    undo->to.count = 0;
    EACH (need, move->needs) {
        VEC_PUSH(undo->to, need->place);
        VEC_PUSH(undo->to, need->tokens);
    }
    stand_on(undo, catalogue_number(&undo->seen, &undo->to));
    bool is_idle = take_step(undo, move, budget) == 0;
    step_off(undo);
    undo->next = 1;
    budget->spent += 400;
    return is_idle;
}

static bool expand_next(Undo *undo, Budget *budget)
{
    stand_on(undo, undo->next++);
    bool returns = some_step_returns(undo, index_list(undo->free_moves), budget);
    for (size_t i = 0; i < undo->from.count && !returns; i += 2)
        returns = some_step_returns(undo, undo->task->system->users[undo->from.items[i]].needers, budget);
    step_off(undo);
    return returns;
}

static Undo *open_undo(Task *task)
{
    Undo *undo = NEW(Undo, 1);
    undo->task = task;
    undo->marking = NEW(Tokens, task->system->place_count);
    for (Index move = 0; move < task->system->move_count; move++) {
        if (is_enabled(undo, &task->system->moves[move]))
            VEC_PUSH(undo->free_moves, move);
    }
    return undo;
}

static Progress step(Turn *turn)
{
    Task *task = turn->task;
    if (!turn->state)
        turn->state = open_undo(task);
    Undo *undo = turn->state;
    while (undo->move < task->system->move_count) {
        size_t seen = catalogue_size(&undo->seen);
        bool is_undone = task_is_dead(task, undo->move);
        if (!is_undone && seen > 0 && (undo->next == seen || undo->seen.numbers.count > MOST_NUMBERS))
            return ENGINE_DONE;
        if (!budget_spend(&turn->budget, 30))
            return ENGINE_GOES_ON;
        if (is_undone || (seen == 0 ? begin_move(undo, &turn->budget) : expand_next(undo, &turn->budget))) {
            catalogue_free(&undo->seen);
            undo->move++;
        }
    }
    task_prove(task, PROPERTY_REVERSIBLE, task_reason(task, "every firing can be undone by others"));
    return ENGINE_DONE;
}

static void close_undo(void *state)
{
    Undo *undo = state;
    catalogue_free(&undo->seen);
    free(undo->marking);
    VEC_FREE(undo->free_moves);
    VEC_FREE(undo->from);
    VEC_FREE(undo->to);
    free(undo);
}

const Engine engine_undo = {.name = "undo",
                            .answers = SEEKS_LIVE | SEEKS_REVERSIBLE,
                            .sound_for = FEATURES_NONE,
                            .share = 6,
                            .delay = 30000,
                            .delay_by_size = 20,
                            .step = step,
                            .close = close_undo};
