/* Final markings: which they are, whether they can be reached, and deadlocks away from them. */
#include "analysis/inquiry.h"
#include "base/checked.h"
#include "base/memory.h"

const SparseMarkings *facts_finals(Facts *facts)
{
    if (facts->finals)
        return facts->finals;
    SparseMarkings *finals = ARENA_NEW(&facts->arena, SparseMarkings, 1);
    EACH (final, facts->net->finals)
        ARENA_PUSH(&facts->arena, *finals, *final);
    for (size_t i = 0; facts->options.statements && i < facts->options.statements->count; i++) {
        const Statement *statement = &facts->options.statements->items[i];
        if (statement->kind == STATEMENT_FINAL)
            ARENA_PUSH(&facts->arena, *finals, statement->marking);
    }
    facts->finals = finals;
    return finals;
}

static bool marking_equals(const SparseMarking *final, const Tokens *marking, size_t marked_count)
{
    EACH (held, final->places) {
        if (marking[held->place] != held->tokens)
            return false;
    }
    return final->places.count == marked_count;
}

bool facts_is_final(Facts *facts, const Tokens *marking)
{
    const SparseMarkings *finals = facts_finals(facts);
    const bool *sinks = facts_shape(facts)->sinks;
    size_t marked_count = 0;
    bool only_sinks = true;
    for (size_t place = 0; place < facts->net->places.count; place++) {
        marked_count += marking[place] > 0;
        only_sinks &= marking[place] <= (sinks[place] ? 1 : 0);
    }
    EACH (final, *finals) {
        if (marking_equals(final, marking, marked_count))
            return true;
    }
    return finals->count == 0 && only_sinks;
}

/* On the heap. */
static Tokens *dense_marking(const Net *net, const SparseMarking *sparse)
{
    Tokens *marking = NEW(Tokens, net->places.count);
    EACH (held, sparse->places)
        marking[held->place] = held->tokens;
    return marking;
}

typedef struct {
    const Condition *condition;
    Tokens *most; /* for each place, in any final marking */
    bool are_dead;
} Ends;

static void declared_ends(Facts *facts, Ends *ends)
{
    Task *task = facts->task;
    Conditions alternatives = {0};
    EACH (final, *facts_finals(facts)) {
        Tokens *marking = dense_marking(facts->net, final);
        VEC_PUSH(alternatives, condition_marking(&task->arena, marking, task->system->place_count));
        ends->are_dead &= system_is_deadlock(task->system, marking);
        EACH (held, final->places)
            ends->most[held->place] = max_i64(ends->most[held->place], held->tokens);
        free(marking);
    }
    ends->condition = condition_join(&task->arena, CONDITION_ANY, &alternatives);
}

static void sink_ends(Facts *facts, Ends *ends)
{
    Task *task = facts->task;
    const bool *sinks = facts_shape(facts)->sinks;
    Conditions limits = {0};
    for (Index place = 0; place < task->system->place_count; place++) {
        ends->most[place] = sinks[place];
        VEC_PUSH(limits, condition_at_most(&task->arena, place, ends->most[place]));
    }
    ends->condition = condition_join(&task->arena, CONDITION_ALL, &limits);
    for (size_t move = 0; move < task->system->move_count; move++) {
        bool needs_more = false;
        EACH (need, task->system->moves[move].needs)
            needs_more |= need->tokens > ends->most[need->place];
        ends->are_dead &= needs_more;
    }
}

void finals_pose(Facts *facts)
{
    Task *task = facts->task;
    if (task->finals)
        return;
    Ends ends = {.most = NEW(Tokens, task->system->place_count), .are_dead = true};
    if (facts_finals(facts)->count > 0)
        declared_ends(facts, &ends);
    else
        sink_ends(facts, &ends);
    Conditions overfull = {0};
    for (Index place = 0; place < task->system->place_count; place++) {
        if (task->system->users[place].lowerers.count == 0)
            VEC_PUSH(overfull, condition_at_least(&task->arena, place, ends.most[place] + 1));
    }
    task_set_finals(task, ends.condition, condition_join(&task->arena, CONDITION_ANY, &overfull), ends.are_dead);
    free(ends.most);
}

void finals_want_reachable(Facts *facts)
{
    Task *task = facts->task;
    const SparseMarkings *finals = facts_finals(facts);
    facts->final_questions = ARENA_NEW(&facts->arena, GoalQuestion, finals->count);
    for (size_t i = 0; i < finals->count; i++) {
        Tokens *marking = dense_marking(facts->net, &finals->items[i]);
        const Condition *exactly = condition_marking(&task->arena, marking, task->system->place_count);
        /* The engines have more ways to find a marking that they know to be a deadlock. */
        facts->final_questions[i].goal = task_add_goal(task, exactly, system_is_deadlock(task->system, marking));
        inquiry_ask_goal(facts, facts->final_questions[i].goal);
        free(marking);
    }
}

const Answer *facts_final_reachable(Facts *facts, size_t index)
{
    facts_want(facts, TOPIC_FINALS);
    if (facts->coloured)
        return inquiry_keep(facts, coloured_final_reachable(facts->coloured, index));
    if (!facts->task)
        return inquiry_keep(facts, inquiry_unknown(facts));
    GoalQuestion *question = &facts->final_questions[index];
    if (!question->answer) {
        inquiry_settle(facts);
        Answer answer = inquiry_goal_answer(facts, question->goal, VERDICT_HOLDS);
        bool wrong = answer.witness && !facts_is_final(facts, answer.witness->marking);
        question->answer = inquiry_keep(facts, wrong ? inquiry_rejected() : answer);
    }
    return question->answer;
}

void finals_want_stuck(Facts *facts)
{
    Task *task = facts->task;
    if (facts_finals(facts)->count > 0) {
        finals_pose(facts);
        facts->stuck.goal = task->stranded;
    } else {
        Conditions caught = {0};
        for (Index place = 0; place < task->system->place_count; place++) {
            if (facts_shape(facts)->enclosed[place])
                VEC_PUSH(caught, condition_at_least(&task->arena, place, 1));
        }
        facts->stuck.goal = task_add_goal(task, condition_join(&task->arena, CONDITION_ANY, &caught), true);
    }
    inquiry_ask_goal(facts, facts->stuck.goal);
}

/* Those that no final marking accounts for; when tokens are only missing, all that are marked. */
static Elements stuck_places(Facts *facts, const Tokens *marking)
{
    const SparseMarkings *finals = facts_finals(facts);
    Tokens *allowed = NEW(Tokens, facts->net->places.count);
    EACH (final, *finals) {
        EACH (held, final->places)
            allowed[held->place] = max_i64(allowed[held->place], held->tokens);
    }
    Elements surplus = {0};
    Elements marked = {0};
    for (Index place = 0; place < facts->net->places.count; place++) {
        if (marking[place] == 0 || (finals->count == 0 && !facts_shape(facts)->enclosed[place]))
            continue;
        ARENA_PUSH(&facts->arena, marked, place_element(place));
        if (marking[place] > allowed[place])
            ARENA_PUSH(&facts->arena, surplus, place_element(place));
    }
    free(allowed);
    return surplus.count > 0 ? surplus : marked;
}

const Answer *facts_never_stuck(Facts *facts)
{
    if (facts->stuck.answer)
        return facts->stuck.answer;
    facts_want(facts, TOPIC_STUCK);
    inquiry_settle(facts);
    Answer answer = facts->task ? inquiry_goal_answer(facts, facts->stuck.goal, VERDICT_FAILS) : inquiry_unknown(facts);
    if (facts->coloured)
        answer = coloured_never_stuck(facts->coloured);
    if (answer.witness) {
        answer.elements = stuck_places(facts, answer.witness->marking);
        bool declared = facts_finals(facts)->count > 0;
        if (declared ? facts_is_final(facts, answer.witness->marking) : answer.elements.count == 0)
            answer = inquiry_rejected();
    }
    facts->stuck.answer = inquiry_keep(facts, answer);
    return facts->stuck.answer;
}
