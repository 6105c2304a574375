/* What the engines' answers on a view mean for the coloured net. */
#include "analysis/colour/lift.h"
#include "analysis/colour/stand_in.h"
#include "analysis/explore/shorten.h"

static Grounds grounds_from(const StandIn *view, const char *why)
{
    Board *board = view->board;
    if (why && !view->unfolding)
        why = arena_format(&board->arena, "whatever the colours, %s", why);
    return board_grounds(board, view->method, why);
}

/* The run is to be freed in any case. */
static bool coloured_run(Play *run, const StandIn *view, IndexList steps, size_t *loop_length, Budget *budget)
{
    const Unfolding *unfolding = view->unfolding;
    Play folded = {0};
    EACH (step, steps)
        play_add_values(view->quotient ? &folded : run, unfolding->coloured, unfolding->transition_origin[*step],
                        unfolding->values_of[*step]);
    if (!view->quotient)
        return true;
    /* A run that was found is worth some work beyond the budget. */
    Budget lifting = budget_of(budget_left(budget) + view->facts->whole_budget / 8, budget->deadline);
    bool lifted = lift_run(run, loop_length, view->quotient, &folded, &lifting);
    budget->spent += lifting.spent;
    play_free(&folded);
    return lifted;
}

/* A loop of the quotient is a proof even where no loop of the very colours is found to show. */
static void settle_with_run(const StandIn *view, Question *question, Verdict verdict, const char *why, IndexList steps,
                            size_t loop_length, Budget *budget)
{
    Play run = {0};
    bool has_loop = loop_length > 0;
    bool lifted = coloured_run(&run, view, steps, &loop_length, budget);
    if ((lifted || has_loop) &&
        board_settle(view->board, question, verdict, grounds_from(view, why), lifted ? &run : NULL)) {
        question->has_run = lifted;
        question->loop_length = loop_length;
    }
    play_free(&run);
}

static void leave_hint(const StandIn *view, const Goal *goal)
{
    Board *board = view->board;
    IndexList run = {ARENA_COPY(&board->arena, Index, goal->run.items, goal->run.count), goal->run.count};
    if (run.count > 0)
        ARENA_PUSH(&board->arena, board->hints, run);
}

/* ---- Goals ---- */

static const char *word_dead_bindings(const StandIn *view, Stretch bindings)
{
    if (bindings.first == bindings.end)
        return "no binding satisfies its guard with colours that its input places can hold";
    const char *why = task_firing(view->facts->task, bindings.first)->reason.why;
    if (bindings.end - bindings.first == 1)
        return why;
    return arena_format(&view->board->arena, "none of its bindings is ever enabled; for `%s`, %s",
                        view->net->transitions.items[bindings.first].node.name, why);
}

static void report_firing(const StandIn *view, Question *question, Budget *budget)
{
    Index transition = question->transition;
    Stretch bindings =
        view->unfolding ? view->unfolding->transitions[transition] : (Stretch){transition, transition + 1};
    bool all_dead = true;
    budget->spent += 4 * (Ticks)(bindings.end - bindings.first);
    for (Index binding = bindings.first; binding < bindings.end; binding++) {
        Verdict fires = behaviour_can_fire(view->facts->task, binding);
        all_dead &= fires == VERDICT_FAILS;
        if (fires == VERDICT_HOLDS && view->unfolding)
            board_settle(view->board, question, VERDICT_HOLDS, grounds_from(view, NULL), NULL);
        if (fires == VERDICT_HOLDS)
            return;
    }
    if (all_dead)
        board_settle(view->board, question, VERDICT_FAILS, grounds_from(view, word_dead_bindings(view, bindings)),
                     NULL);
}

static void report_reach(const StandIn *view, Question *question, Posed *posed, Budget *budget)
{
    Goal *goal = posed->goal;
    if (goal->state == GOAL_OPEN)
        return;
    posed->goal = NULL;
    if (goal->state == GOAL_UNREACHABLE) {
        const char *why = goal->reason.why;
        if (question == view->board->deadlock && !view->unfolding)
            why = "some transition is always enabled";
        board_settle(view->board, question, VERDICT_FAILS, grounds_from(view, why), NULL);
    } else if (!view->unfolding) {
        leave_hint(view, goal);
    } else {
        IndexVec run = shorten_run(view->facts->task, goal->condition, goal->at_deadlock, index_list(goal->run));
        settle_with_run(view, question, VERDICT_HOLDS, NULL, index_list(run), 0, budget);
        VEC_FREE(run);
    }
}

static void raise_peak(const StandIn *view, Question *question, const Goal *goal, Budget *budget)
{
    Task *task = view->facts->task;
    bool is_final = goal->best == goal->most || goal->state == GOAL_UNREACHABLE;
    IndexVec shorter = {0};
    if (is_final)
        shorter = shorten_run(task, condition_atom(&task->arena, goal->sum, goal->best), false, index_list(goal->run));
    Play run = {0};
    if (coloured_run(&run, view, index_list(is_final ? shorter : goal->run), &(size_t){0}, budget))
        board_raise_peak(view->board, question, goal->best, &run);
    play_free(&run);
    VEC_FREE(shorter);
}

static void report_peak(const StandIn *view, Question *question, Posed *posed, Budget *budget)
{
    Goal *goal = posed->goal;
    if (goal->state == GOAL_REACHED) {
        posed->goal = NULL;
        if (view->unfolding)
            settle_with_run(view, question, VERDICT_FAILS, NULL, index_list(goal->run), goal->loop_length, budget);
        return;
    }
    bool is_over = goal->state == GOAL_UNREACHABLE;
    /* The skeleton's runs grow step by step, and only the last and a few on the way are worth following. */
    bool is_news = view->unfolding || is_over ? goal->best > posed->shown : goal->best / 2 > posed->shown;
    if (is_news && goal->best > question->best) {
        posed->shown = goal->best;
        if (view->unfolding)
            raise_peak(view, question, goal, budget);
        else
            leave_hint(view, goal);
    }
    Tokens most = is_over ? goal->best : goal->most;
    if (most < question->most)
        board_limit_peak(view->board, question, most,
                         grounds_from(view, is_over ? goal->reason.why : goal->most_reason.why));
}

/* ---- Properties ---- */

/* Each property is looked at once it has a verdict, and never again. */
static Verdict fresh_verdict(const StandIn *view, const Question *question, PropertyId property)
{
    Verdict verdict = view->facts->task->properties[property].verdict;
    bool *seen = &view->posed.items[question->number].posed;
    bool is_fresh = verdict != VERDICT_UNKNOWN && !*seen;
    *seen |= is_fresh;
    return is_fresh ? verdict : VERDICT_UNKNOWN;
}

static void prove(const StandIn *view, Question *question, PropertyId property)
{
    const char *why = view->facts->task->properties[property].reason.why;
    board_settle(view->board, question, VERDICT_HOLDS, grounds_from(view, why), NULL);
}

static void disprove(const StandIn *view, Question *question, FactId fact, Budget *budget)
{
    Answer answer = behaviour_answer(view->facts, fact);
    if (answer.witness)
        settle_with_run(view, question, VERDICT_FAILS, answer.why, answer.witness->steps, answer.witness->loop_length,
                        budget);
    else if (answer.verdict == VERDICT_FAILS)
        board_settle(view->board, question, VERDICT_FAILS, grounds_from(view, answer.why), NULL);
}

/*
 * A quotient that comes back to its start may do so with other colours. The same goes for one that covers an earlier
 * marking, unless the loop can go on for ever: then Dickson's lemma gives one that covers colour by colour.
 */
static bool is_up_to_classes(const StandIn *view, FactId fact, Verdict verdict)
{
    if (!view->quotient)
        return false;
    if (fact == FACT_REVERSIBLE)
        return verdict == VERDICT_HOLDS;
    bool is_monotone = !(view->facts->task->system->features & (FEATURE_LIMITS | FEATURE_PRIORITIES));
    return fact == FACT_DYNAMICALLY_ACYCLIC && verdict == VERDICT_FAILS && !is_monotone;
}

static void report_property(const StandIn *view, Question *question, PropertyId property, FactId fact, Budget *budget)
{
    Verdict verdict = question->sought ? fresh_verdict(view, question, property) : VERDICT_UNKNOWN;
    if (is_up_to_classes(view, fact, verdict)) {
        question->needs_all_colours = true;
        view->board->version++;
    } else if (verdict == VERDICT_HOLDS) {
        prove(view, question, property);
    } else if (verdict == VERDICT_FAILS && view->unfolding) {
        disprove(view, question, fact, budget);
    }
}

static void report_reversibility(const StandIn *view, Question *question, Budget *budget)
{
    Board *board = view->board;
    if (view->facts->task->properties[PROPERTY_REVERSIBLE].verdict == VERDICT_HOLDS && !board->totals_return) {
        Grounds grounds = {view->method, "the net can always do again what it could do at its start"};
        board->totals_return = ARENA_COPY(&board->arena, Grounds, &grounds, 1);
        board->version++;
    }
    report_property(view, question, PROPERTY_REVERSIBLE, FACT_REVERSIBLE, budget);
}

/* A transition is live when one of its bindings is, and may be so though none of them is. */
static void report_liveness(const StandIn *view, Question *question)
{
    Verdict verdict = question->sought ? fresh_verdict(view, question, PROPERTY_LIVE) : VERDICT_UNKNOWN;
    Index lost = view->facts->task->properties[PROPERTY_LIVE].lost_move;
    if (verdict == VERDICT_FAILS)
        board_split_liveness(view->board, lost == NO_INDEX ? 0 : view->unfolding->transition_origin[lost]);
    for (Index transition = 0; transition < view->board->net->transitions.count; transition++) {
        if (view->unfolding->transitions[transition].first == view->unfolding->transitions[transition].end)
            return;
    }
    if (verdict == VERDICT_HOLDS)
        prove(view, question, PROPERTY_LIVE);
}

void stand_in_report(StandIn *view, Question *question, Budget *budget)
{
    Posed *posed = &view->posed.items[question->number];
    if (question->kind == ASK_REVERSIBLE && view->unfolding)
        report_reversibility(view, question, budget);
    if (question->verdict != VERDICT_UNKNOWN)
        return;
    if (question->kind == ASK_FIRING && question->sought)
        report_firing(view, question, budget);
    else if (question->kind == ASK_REACH && posed->goal)
        report_reach(view, question, posed, budget);
    else if (question->kind == ASK_PEAK && posed->goal)
        report_peak(view, question, posed, budget);
    else if (question->kind == ASK_BOUNDED)
        report_property(view, question, PROPERTY_BOUNDED, FACT_BOUNDED, budget);
    else if (question->kind == ASK_ACYCLIC)
        report_property(view, question, PROPERTY_ACYCLIC, FACT_DYNAMICALLY_ACYCLIC, budget);
    else if (question->kind == ASK_LIVE && view->unfolding)
        report_liveness(view, question);
}

void stand_in_report_return(StandIn *view, Budget *budget)
{
    Task *task = view->side->task;
    const Property *finishes = &task->properties[PROPERTY_FINISHES];
    if (finishes->verdict == VERDICT_HOLDS)
        board_settle(view->board, view->side_question, VERDICT_HOLDS, grounds_from(view, finishes->reason.why), NULL);
    if (finishes->verdict != VERDICT_FAILS)
        return;
    Property shown = shorten_failure(task, PROPERTY_FINISHES);
    if (shown.has_run)
        settle_with_run(view, view->side_question, VERDICT_FAILS, shown.reason.why, index_list(shown.run), 0, budget);
    else
        board_settle(view->board, view->side_question, VERDICT_FAILS, grounds_from(view, shown.reason.why), NULL);
    VEC_FREE(shown.run);
}
