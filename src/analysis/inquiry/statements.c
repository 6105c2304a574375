/* Users' statements as goals, and their answers checked against the statements as written. */
#include "analysis/conflict/study.h"
#include "analysis/core/tautology.h"
#include "analysis/explore/shorten.h"
#include "analysis/hitting/explanations.h"
#include "analysis/hitting/questions.h"
#include "analysis/hitting/target.h"
#include "analysis/inquiry.h"
#include "analysis/parametric/quantified.h"
#include "analysis/reasons.h"

#include <inttypes.h>

static const Condition *condition_to_reach(Task *task, const Statement *statement)
{
    const Condition *condition = condition_of_formula(&task->arena, task->system, statement->formula);
    return condition && statement->kind == STATEMENT_ALWAYS ? condition_not(&task->arena, condition) : condition;
}

static Goal *pose_goal(Task *task, const Net *net, const Statement *statement)
{
    if (network_question_is_own(statement))
        return NULL;
    if (statement->kind != STATEMENT_BOUND) {
        const Condition *condition = target_once_started(&task->arena, net, condition_to_reach(task, statement));
        return condition ? task_add_goal(task, condition, false) : NULL;
    }
    Sum sum = {0};
    bool fits = sum_of_terms(&sum, &task->arena, statement->sum.items, statement->sum.count);
    return fits && sum_value(sum, task->system->initial) <= TOKENS_LIMIT ? task_add_peak(task, sum) : NULL;
}

static bool is_about_markings(const Statement *statement)
{
    StatementKind kind = statement->kind;
    return kind == STATEMENT_CAN || kind == STATEMENT_NEVER || kind == STATEMENT_ALWAYS || kind == STATEMENT_BOUND;
}

/* Poses the question when the statement is new. */
static StatedQuestion *question_for(Facts *facts, const Statement *statement)
{
    uintptr_t address = (uintptr_t)statement;
    bool is_new = false;
    Index number = intern(&facts->stated_addresses, &address, sizeof address, &is_new);
    if (!is_new)
        return &facts->stated.items[number];
    StatedQuestion question = {.statement = statement};
    if (statement_is_quantified(facts->net, statement))
        facts->open_quantified++;
    else if (statement->kind == STATEMENT_FACT)
        facts_want_fact(facts, statement->fact);
    else if (statement_judges_scenario(statement))
        facts->open_scenarios++;
    else if (facts->coloured && is_about_markings(statement))
        question.coloured_question = coloured_want_statement(facts->coloured, statement);
    else if (statement_asks(statement) && statement->kind != STATEMENT_UNSUPPORTED &&
             statement->kind != STATEMENT_CONFLICT_FREE && inquiry_task(facts))
        question.goal = pose_goal(facts->task, facts->net, statement);
    if (question.goal)
        inquiry_ask_goal(facts, question.goal);
    ARENA_PUSH(&facts->arena, facts->stated, question);
    return &VEC_LAST(facts->stated);
}

void facts_want_statement(Facts *facts, const Statement *statement)
{
    question_for(facts, statement);
}

static Answer answer_fact(Facts *facts, const Statement *statement)
{
    Answer answer = *facts_fact(facts, statement->fact);
    if (statement->negated)
        answer.verdict = verdict_opposite(answer.verdict);
    return answer;
}

static Answer answer_unbounded(Facts *facts, const Goal *goal)
{
    IndexVec run = shorten_way_to_loop(facts->task, index_list(goal->run), goal->loop_length);
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    const Witness *witness = inquiry_witness(facts, index_list(run), goal->loop_length);
    VEC_FREE(run);
    if (!witness)
        return inquiry_rejected();
    return (Answer){.verdict = VERDICT_HOLDS,
                    .method = goal->reason.method,
                    .why = "a loop that can be repeated adds to the sum",
                    .witness = witness,
                    .unbounded = true};
}

static Answer answer_bound(Facts *facts, const Statement *statement, const Goal *goal)
{
    if (goal->state == GOAL_REACHED)
        return answer_unbounded(facts, goal);
    if (goal->state == GOAL_OPEN) {
        Answer answer = inquiry_unknown(facts);
        answer.why = arena_format(&facts->arena, "it is at least %" PRId64 "; %s", goal->best, answer.why);
        return answer;
    }
    const Condition *highest = condition_atom(&facts->arena, goal->sum, goal->best);
    IndexVec run = shorten_run(facts->task, highest, false, index_list(goal->run));
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    const Witness *witness = inquiry_witness(facts, index_list(run), 0);
    VEC_FREE(run);
    int64_t value = 0;
    if (!witness || !terms_evaluate(&value, &statement->sum, witness->marking) || value != goal->best)
        return inquiry_rejected();
    return (Answer){.verdict = VERDICT_HOLDS,
                    .method = goal->reason.method,
                    .why = goal->reason.why,
                    .witness = witness,
                    .bound = goal->best};
}

static Answer answer_formula(Facts *facts, const Statement *statement, const Goal *goal)
{
    Answer answer = inquiry_goal_answer(facts, goal, statement->kind == STATEMENT_CAN ? VERDICT_HOLDS : VERDICT_FAILS);
    if (!answer.witness)
        return answer;
    bool value = false;
    if (!formula_evaluate(&value, statement->formula, facts->net, answer.witness->marking))
        return (Answer){.why = why_numbers_too_large};
    return value == (statement->kind != STATEMENT_ALWAYS) ? answer : inquiry_rejected();
}

static Answer decide(Facts *facts, const Statement *statement, const Goal *goal)
{
    if (statement_is_quantified(facts->net, statement))
        return quantified_answer(facts, statement);
    if (statement->kind == STATEMENT_FACT)
        return answer_fact(facts, statement);
    if (statement_judges_scenario(statement) && network_has_hidden_steps(facts->net))
        return (Answer){.why = "a scenario needs one initial state, and rules small enough to list their transitions"};
    if (statement_judges_scenario(statement))
        return scenarios_answer(facts, statement);
    if (statement->kind == STATEMENT_CONFLICT_FREE)
        return conflict_free_answer(facts, statement);
    if (statement->kind == STATEMENT_UNSUPPORTED)
        return (Answer){.why = arena_format(&facts->arena, "not understood: %s", statement->unsupported)};
    if (facts->task && network_question_is_own(statement))
        return network_question_answer(facts, statement);
    if (!goal && facts->task)
        return (Answer){.why = why_numbers_too_large};
    if (!goal)
        return inquiry_unknown(facts);
    inquiry_settle(facts);
    return goal->is_peak ? answer_bound(facts, statement, goal) : answer_formula(facts, statement, goal);
}

const Answer *facts_statement(Facts *facts, const Statement *statement)
{
    StatedQuestion *question = question_for(facts, statement);
    if (!question->answer && facts->coloured && is_about_markings(statement))
        question->answer =
            inquiry_keep(facts, coloured_statement(facts->coloured, statement, question->coloured_question));
    if (!question->answer)
        question->answer =
            inquiry_keep(facts, network_answer_explained(facts, statement, decide(facts, statement, question->goal)));
    return question->answer;
}

bool facts_is_vacuous(Facts *facts, const Statement *statement)
{
    /* Whether a transition is enabled depends on its arcs, which the next change may alter. */
    if (!statement->formula || network_question_is_own(statement) || formula_tests_transitions(statement->formula) ||
        (!facts->coloured && !inquiry_task(facts)))
        return false;
    Arena arena = {0};
    const System *system = facts->task ? facts->task->system : system_of_net(facts->net, &arena);
    const Condition *condition = condition_of_formula(&arena, system, statement->formula);
    if (condition && statement->kind == STATEMENT_NEVER)
        condition = condition_not(&arena, condition);
    bool vacuous = condition && condition_is_tautology(condition);
    arena_free(&arena);
    return vacuous;
}
