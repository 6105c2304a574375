/* Posing the board's questions to the engines. */
#include "analysis/colour/stand_in.h"

#include "analysis/colour/skeleton.h"
#include "analysis/core/schedule.h"
#include "base/checked.h"

enum {
    TICKS_PER_TERM = 60,
};

void stand_in_open(StandIn *view, Board *board, const Net *net, const FactsOptions *options)
{
    *view = (StandIn){.board = board, .net = net, .options = *options};
    view->options.statements = NULL;
    view->options.only_engine = NULL;
    view->facts = facts_open(net, &view->options);
}

void stand_in_close(StandIn *view)
{
    facts_close(view->facts);
    facts_close(view->side);
    VEC_FREE(view->posed);
    *view = (StandIn){0};
}

/* ---- From coloured nodes to plain ones ---- */

static Terms unfolded_terms(const StandIn *view, Arena *arena, const Terms *sum)
{
    if (!view->unfolding)
        return *sum;
    Terms terms = {0};
    EACH (term, *sum) {
        Stretch places = view->unfolding->places[term->place];
        for (Index place = places.first; place < places.end; place++)
            ARENA_PUSH(arena, terms, (Term){place, term->factor});
    }
    return terms;
}

static const Formula *unfolded_formula(const StandIn *view, Arena *arena, const Formula *formula)
{
    Formula *copy = ARENA_NEW(arena, Formula, 1);
    *copy = (Formula){.kind = formula->kind,
                      .sum = unfolded_terms(view, arena, &formula->sum),
                      .relation = formula->relation,
                      .constant = formula->constant};
    EACH (operand, formula->operands)
        ARENA_PUSH(arena, copy->operands, unfolded_formula(view, arena, *operand));
    EACH (transition, formula->transitions) {
        Stretch bindings = view->unfolding->transitions[*transition];
        for (Index binding = bindings.first; binding < bindings.end; binding++)
            ARENA_PUSH(arena, copy->transitions, binding);
    }
    return copy;
}

/* The terms that the formula has on this view. */
static Ticks breadth_of(const StandIn *view, const Formula *formula)
{
    const Unfolding *unfolding = view->unfolding;
    Ticks breadth = 1;
    EACH (operand, formula->operands)
        breadth += breadth_of(view, *operand);
    EACH (term, formula->sum)
        breadth += unfolding ? unfolding->places[term->place].end - unfolding->places[term->place].first : 1;
    EACH (transition, formula->transitions) {
        Stretch bindings = unfolding ? unfolding->transitions[*transition] : (Stretch){*transition, *transition + 1};
        breadth += 2 * (Ticks)(view->net->transition_start[bindings.end] - view->net->transition_start[bindings.first]);
    }
    return breadth;
}

/* Null when it is too large for what is left of the budget. */
static const Condition *condition_for(const StandIn *view, Task *task, const Question *question, Budget *budget)
{
    Ticks price = TICKS_PER_TERM * breadth_of(view, question->formula);
    if (price > budget_left(budget) / 16 && price > 100000)
        return NULL;
    budget->spent += price;
    Arena scratch = {0};
    const Formula *formula =
        view->unfolding ? unfolded_formula(view, &scratch, question->formula)
                        : skeleton_formula(&scratch, view->board->net, question->formula, question->at_deadlock);
    const Condition *condition = condition_of_formula(&task->arena, task->system, formula);
    arena_free(&scratch);
    return condition;
}

static Goal *goal_for(const StandIn *view, const Question *question, Budget *budget)
{
    Task *task = view->facts->task;
    if (question == view->board->deadlock && view->unfolding)
        return task->deadlock;
    if (question->kind == ASK_REACH) {
        const Condition *condition = condition_for(view, task, question, budget);
        return condition ? task_add_goal(task, condition, question->at_deadlock && view->unfolding) : NULL;
    }
    Arena scratch = {0};
    Terms terms = unfolded_terms(view, &scratch, &question->sum);
    Sum sum = {0};
    bool fits = sum_of_terms(&sum, &task->arena, terms.items, terms.count);
    arena_free(&scratch);
    return fits && sum_value(sum, task->system->initial) <= TOKENS_LIMIT ? task_add_peak(task, sum) : NULL;
}

/* ---- Keeping the engines on what is sought ---- */

static void set_asked(const StandIn *view, bool *asked, bool sought)
{
    view->facts->asked_more |= sought && !*asked;
    view->facts->task->version += sought != *asked;
    *asked = sought;
}

static void follow_firing(const StandIn *view, const Question *question)
{
    Index transition = question->transition;
    Stretch bindings =
        view->unfolding ? view->unfolding->transitions[transition] : (Stretch){transition, transition + 1};
    Task *task = view->facts->task;
    if (bindings.first == bindings.end || task_firing(task, bindings.first)->asked == question->sought)
        return;
    for (Index binding = bindings.first; binding < bindings.end; binding++)
        set_asked(view, &task_firing(task, binding)->asked, question->sought);
}

static void follow_goal(StandIn *view, const Question *question, Budget *budget)
{
    Posed *posed = &view->posed.items[question->number];
    if (question->sought && !posed->posed) {
        posed->posed = true;
        posed->goal = goal_for(view, question, budget);
    }
    if (!posed->goal)
        return;
    set_asked(view, &posed->goal->asked, question->sought);
    if (question->sought && question->most < posed->goal->most && posed->goal->is_peak)
        task_limit_peak(view->facts->task, posed->goal, question->most,
                        (Reason){question->grounds.method, question->grounds.why});
}

static void follow_board(StandIn *view, Budget *budget)
{
    const Board *board = view->board;
    Property *properties = view->facts->task->properties;
    EACH (question, board->questions) {
        if ((*question)->kind == ASK_FIRING)
            follow_firing(view, *question);
        else if ((*question)->kind == ASK_REACH || (*question)->kind == ASK_PEAK)
            follow_goal(view, *question, budget);
    }
    set_asked(view, &properties[PROPERTY_BOUNDED].asked, board->bounded->sought);
    set_asked(view, &properties[PROPERTY_ACYCLIC].asked, board->acyclic->sought);
    if (!view->unfolding)
        return;
    bool for_liveness = board->live->sought && !board->totals_return;
    set_asked(view, &properties[PROPERTY_LIVE].asked, for_liveness);
    set_asked(view, &properties[PROPERTY_REVERSIBLE].asked, board->reversible->sought || for_liveness);
}

/* ---- Turns ---- */

static bool run_engines(StandIn *view, Facts *facts, Budget *budget, Ticks slice)
{
    Workspace *workspace = &facts->workspace;
    Ticks before = workspace->spent;
    workspace->limit = before + budget_left(budget);
    if (facts->asked_more)
        schedule_restart(facts->task);
    facts->asked_more = false;
    bool more = schedule_advance(facts->task, slice);
    budget->spent += workspace->spent - before;
    view->memory_ran_out |= workspace->memory_ran_out;
    return more;
}

static void advance_main(StandIn *view, Budget *budget, Ticks slice)
{
    Workspace *workspace = &view->facts->workspace;
    view->idle = !run_engines(view, view->facts, budget, slice);
    Ticks before = workspace->spent;
    for (size_t i = 0; i < view->posed.count; i++)
        stand_in_report(view, view->board->questions.items[i], budget);
    budget->spent += workspace->spent - before + 20 * (Ticks)view->posed.count;
}

/* Takes up the next question of returning that has not been tried. The others are settled or beyond this view. */
static void renew_side(StandIn *view, Budget *budget)
{
    if (view->side && view->side_question->sought)
        return;
    facts_close(view->side);
    view->side = NULL;
    for (size_t i = 0; view->unfolding && !view->side && i < view->posed.count; i++) {
        Question *question = view->board->questions.items[i];
        if (question->kind != ASK_RETURN || !question->sought || view->posed.items[i].posed)
            continue;
        view->posed.items[i].posed = true;
        Facts *side = facts_open(view->net, &view->options);
        Task *task = inquiry_task(side);
        budget->spent += TICKS_PER_TERM * task->system->size;
        const Condition *condition = condition_for(view, task, question, budget);
        if (!condition) {
            facts_close(side);
            continue;
        }
        task_set_finals(task, condition, condition_constant(false), false);
        inquiry_ask_property(side, PROPERTY_FINISHES);
        view->side = side;
        view->side_question = question;
    }
}

static void advance_side(StandIn *view, Budget *budget, Ticks slice)
{
    bool more = run_engines(view, view->side, budget, slice);
    stand_in_report_return(view, budget);
    if (!more) {
        facts_close(view->side);
        view->side = NULL;
    }
}

bool stand_in_advance(StandIn *view, Budget *budget, Ticks slice)
{
    Task *task = inquiry_task(view->facts);
    while (view->posed.count < view->board->questions.count)
        VEC_PUSH(view->posed, (Posed){0});
    uint64_t version = task->version;
    follow_board(view, budget);
    view->idle &= task->version == version;
    renew_side(view, budget);
    Ticks before = budget->spent;
    if (view->side && (view->idle || view->side_spent < view->main_spent)) {
        advance_side(view, budget, slice);
        view->side_spent += budget->spent - before;
        return true;
    }
    if (view->idle)
        return false;
    advance_main(view, budget, slice);
    view->main_spent += view->side ? budget->spent - before : 0;
    return true;
}
