/* Between turns: what follows from all that is known, and which questions are still of use. */
#include "analysis/colour/board.h"

/* ---- Conclusions ---- */

static Grounds because(const Question *cause, const char *why)
{
    return (Grounds){cause->grounds.method, why};
}

static void refute_by_run(Board *board, Question *question, Question *cause, const char *why)
{
    if (board_settle(board, question, VERDICT_FAILS, because(cause, why), NULL))
        question->shown_by = cause;
}

/* A dead transition is lost from the start. */
static void lose(Board *board, Index transition, Question *cause, const char *why)
{
    if (board->live->verdict != VERDICT_UNKNOWN)
        return;
    board->live->transition = transition;
    if (cause->kind == ASK_FIRING)
        board_settle(board, board->live, VERDICT_FAILS, because(cause, why), &(Play){0});
    else
        refute_by_run(board, board->live, cause, why);
}

static void conclude_from_deadlock(Board *board)
{
    Question *deadlock = board->deadlock;
    if (deadlock->verdict == VERDICT_HOLDS) {
        const char *why = "the net can reach a deadlock";
        if (board->net->transitions.count > 0)
            lose(board, 0, deadlock, why);
        if (deadlock->run.steps.count > 0)
            refute_by_run(board, board->reversible, deadlock, why);
        else
            board_settle(board, board->reversible, VERDICT_HOLDS,
                         because(deadlock, "the initial marking is the only one"), NULL);
    }
    if (deadlock->verdict != VERDICT_FAILS)
        return;
    board_settle(board, board->acyclic, VERDICT_FAILS, because(deadlock, "the net never stops"), NULL);
    EACH (question, board->questions) {
        if ((*question)->at_deadlock)
            board_settle(board, *question, VERDICT_FAILS, deadlock->grounds, NULL);
    }
}

static void conclude_from_returns(Board *board)
{
    size_t live_count = 0;
    for (Index transition = 0; transition < board->net->transitions.count; transition++) {
        Question *returns = board->returns[transition];
        if (returns->verdict == VERDICT_FAILS)
            lose(board, transition, returns, "no binding of it can be enabled any more");
        live_count += returns->verdict == VERDICT_HOLDS;
    }
    if (live_count == board->net->transitions.count)
        board_settle(board, board->live, VERDICT_HOLDS,
                     because(board->returns[0], "each transition can always fire again, under some binding"), NULL);
}

static void conclude_about_liveness(Board *board)
{
    size_t count = board->net->transitions.count;
    size_t firing_count = 0;
    for (Index transition = 0; transition < count; transition++) {
        if (board->live->verdict == VERDICT_HOLDS)
            board_settle(board, board_firing(board, transition), VERDICT_HOLDS, board->live->grounds, NULL);
        firing_count += board_firing(board, transition)->verdict == VERDICT_HOLDS;
    }
    if (board->first_dead != NO_INDEX)
        lose(board, board->first_dead, board_firing(board, board->first_dead),
             board_firing(board, board->first_dead)->grounds.why);
    if (count == 0)
        board_settle(board, board->live, VERDICT_HOLDS, (Grounds){"structure", "the net has no transition"}, NULL);
    else if (board->live->verdict == VERDICT_HOLDS)
        board_settle(board, board->deadlock, VERDICT_FAILS, board->live->grounds, NULL);
    if (board->returns)
        conclude_from_returns(board);
    if (!board->totals_return || firing_count == 0)
        return;
    board_settle(board, board->deadlock, VERDICT_FAILS, *board->totals_return, NULL);
    if (firing_count == count)
        board_settle(board, board->live, VERDICT_HOLDS,
                     (Grounds){board->totals_return->method, "every transition can fire, and can always fire again"},
                     NULL);
}

static void conclude_about_finishing(Board *board)
{
    Ending *ending = &board->ending;
    Question *finishes = ending->finishes;
    if (ending->stranded->verdict == VERDICT_HOLDS)
        refute_by_run(board, finishes, ending->stranded, "the net can stop at a marking that is not final");
    if (ending->overfull->verdict == VERDICT_HOLDS)
        refute_by_run(board, finishes, ending->overfull,
                      "a place that never loses a token can get more than a final marking has");
    if (ending->some_end->verdict == VERDICT_FAILS)
        board_settle(board, finishes, VERDICT_FAILS, because(ending->some_end, "no run reaches a final marking"),
                     &(Play){0});
    if (ending->stranded->verdict == VERDICT_FAILS && board->acyclic->verdict == VERDICT_HOLDS)
        board_settle(board, finishes, VERDICT_HOLDS,
                     because(ending->stranded, "every run ends, and only at a final marking"), NULL);
}

static void conclude(Board *board)
{
    if (board->ending.finishes)
        conclude_about_finishing(board);
    if (board->acyclic->verdict == VERDICT_HOLDS)
        board_settle(board, board->bounded, VERDICT_HOLDS, because(board->acyclic, "every run ends"), NULL);
    conclude_from_deadlock(board);
    conclude_about_liveness(board);
}

/* ---- What is still of use ---- */

static void seek(Board *board, Question *question)
{
    if (question->sought || question->verdict != VERDICT_UNKNOWN)
        return;
    question->sought = true;
    ARENA_PUSH(&board->arena, board->open, question);
}

static void seek_changes(Board *board)
{
    const char *method = NULL;
    bool has_constant = false;
    for (Index place = 0; place < board->net->places.count; place++)
        has_constant |= board_place_changes(board, place, &method) == VERDICT_FAILS;
    for (Index place = 0; place < board->net->places.count; place++) {
        bool for_marks = (board->wants & WANT_EVERY_FIRING) && board->initial[place] == 0;
        bool wanted =
            for_marks || (board->wants & WANT_EVERY_CONSTANT) || ((board->wants & WANT_ONE_CONSTANT) && !has_constant);
        if (!wanted || board_place_changes(board, place, &method) != VERDICT_UNKNOWN)
            continue;
        if (board->changes[place]) {
            seek(board, board->changes[place]);
            continue;
        }
        IndexList arcs = net_place_arcs(board->net, place);
        EACH (index, arcs) {
            if (arc_changes_total(board->net, &board->net->arcs.items[*index]))
                seek(board, board_firing(board, board->net->arcs.items[*index].transition));
        }
    }
}

static void list_open_questions(Board *board)
{
    EACH (question, board->open)
        (*question)->sought = false;
    board->open.count = 0;
    bool seeks_live = board->live->asked && board->live->verdict == VERDICT_UNKNOWN;
    const Ending *ending = &board->ending;
    bool may_be_sound = (board->wants & WANT_SOUNDNESS) && ending->finishes->verdict != VERDICT_FAILS;
    bool one_dead_settles = seeks_live || may_be_sound || (board->wants & WANT_ONE_DEAD);
    bool every_firing = (board->wants & WANT_EVERY_FIRING) || (one_dead_settles && board->first_dead == NO_INDEX);
    EACH (question, board->questions) {
        bool for_liveness =
            (*question)->kind == ASK_RETURN && (*question)->formula->kind == FORMULA_ENABLED && seeks_live;
        if ((*question)->asked || for_liveness || ((*question)->kind == ASK_FIRING && every_firing))
            seek(board, *question);
    }
    if (seeks_live || board->reversible->sought)
        seek(board, board->deadlock);
    if (may_be_sound && board->first_dead == NO_INDEX && ending->finishes->verdict == VERDICT_UNKNOWN) {
        seek(board, ending->finishes);
        seek(board, ending->stranded);
        seek(board, ending->overfull);
        seek(board, ending->some_end);
    }
    seek_changes(board);
}

void board_refresh(Board *board)
{
    if (board->refreshed_version == board->version)
        return;
    while (board->refreshed_version != board->version) {
        board->refreshed_version = board->version;
        conclude(board);
    }
    list_open_questions(board);
}
