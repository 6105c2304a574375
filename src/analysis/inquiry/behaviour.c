/* The behaviour facts: which questions each one poses, and how their answers are put together and worded. */
#include "analysis/explore/shorten.h"
#include "analysis/inquiry.h"
#include "model/wording.h"

#include <inttypes.h>

void behaviour_want(Facts *facts, FactId fact)
{
    switch (fact) {
    case FACT_SAFE:
        inquiry_ask_goal(facts, task_unsafe(facts->task));
        break;
    case FACT_DEADLOCK_FREE:
        inquiry_ask_goal(facts, facts->task->deadlock);
        break;
    case FACT_BOUNDED:
        inquiry_ask_property(facts, PROPERTY_BOUNDED);
        break;
    case FACT_LIVE:
        inquiry_ask_property(facts, PROPERTY_LIVE);
        break;
    case FACT_REVERSIBLE:
        inquiry_ask_property(facts, PROPERTY_REVERSIBLE);
        break;
    case FACT_DYNAMICALLY_ACYCLIC:
        inquiry_ask_property(facts, PROPERTY_ACYCLIC);
        break;
    case FACT_HAS_CONSTANT_PLACE:
        inquiry_demand(facts, DEMAND_ONE_CONSTANT_PLACE);
        break;
    case FACT_SOUND:
        finals_pose(facts);
        inquiry_ask_property(facts, PROPERTY_FINISHES);
        inquiry_demand(facts, DEMAND_SOUNDNESS);
        break;
    default:
        inquiry_demand(facts, DEMAND_ONE_DEAD_MOVE);
        break;
    }
}

Verdict behaviour_can_fire(const Task *task, Index move)
{
    GoalState state = task_firing(task, move)->state;
    return state == GOAL_REACHED ? VERDICT_HOLDS : state == GOAL_UNREACHABLE ? VERDICT_FAILS : VERDICT_UNKNOWN;
}

Verdict behaviour_can_be_marked(const Task *task, Index place)
{
    return task->system->initial[place] > 0 ? VERDICT_HOLDS : task_place_changes(task, place);
}

static Answer answer_safe(Facts *facts)
{
    Answer answer = inquiry_goal_answer(facts, facts->task->unsafe, VERDICT_FAILS);
    if (!answer.witness)
        return answer;
    const Tokens *marking = answer.witness->marking;
    for (Index place = 0; place < facts->net->places.count; place++) {
        if (marking[place] > 1)
            ARENA_PUSH(&facts->arena, answer.elements, place_element(place));
    }
    if (answer.elements.count == 0)
        return inquiry_rejected();
    Element first = answer.elements.items[0];
    size_t length = answer.witness->steps.count;
    const char *name = word_element(&facts->arena, facts->net, first);
    if (length == 0)
        answer.why = arena_format(&facts->arena, "%s starts with %" PRId64 " tokens", name, marking[first.index]);
    else
        answer.why = arena_format(&facts->arena, "%s holds %" PRId64 " tokens after %zu step%s", name,
                                  marking[first.index], length, word_plural(length));
    return answer;
}

static Answer answer_quasi_live(Facts *facts)
{
    const Task *task = facts->task;
    if (task->first_dead == NO_INDEX) {
        if (task->fired_count < task->system->move_count)
            return inquiry_unknown(facts);
        return (Answer){
            .verdict = VERDICT_HOLDS, .method = task->last_firing_method, .why = "every transition can fire"};
    }
    const Reason *reason = &task_firing(task, task->first_dead)->reason;
    Answer answer = {.verdict = VERDICT_FAILS, .method = reason->method};
    ARENA_PUSH(&facts->arena, answer.elements, transition_element(task->first_dead));
    for (Index move = 0; move < task->system->move_count; move++) {
        if (move != task->first_dead && task_is_dead(task, move))
            ARENA_PUSH(&facts->arena, answer.elements, transition_element(move));
    }
    answer.why =
        arena_format(&facts->arena, "`%s` can never fire: %s", task->system->moves[task->first_dead].name, reason->why);
    return answer;
}

/* When every transition fires, a place stays empty only if it starts so and nothing adds to it. */
static Answer answer_dynamically_reduced(Facts *facts)
{
    Answer answer = answer_quasi_live(facts);
    Elements empty = {0};
    for (Index place = 0; place < facts->net->places.count; place++) {
        if (behaviour_can_be_marked(facts->task, place) == VERDICT_FAILS)
            ARENA_PUSH(&facts->arena, empty, place_element(place));
    }
    if (answer.verdict == VERDICT_HOLDS)
        answer.why = "every place can get a token and every transition can fire";
    if (answer.verdict != VERDICT_FAILS && empty.count > 0) {
        const char *names = word_elements(&facts->arena, facts->net, empty.items, empty.count);
        answer = (Answer){.verdict = VERDICT_FAILS,
                          .method = "structure",
                          .why = arena_format(&facts->arena, "nothing puts a token in %s", names)};
    }
    EACH (place, empty)
        ARENA_PUSH(&facts->arena, answer.elements, *place);
    return answer;
}

static const char *constancy_method(const Task *task, Index place)
{
    const Users *users = &task->system->users[place];
    IndexList changers = users->raisers.count ? users->raisers : users->lowerers;
    return changers.count && task_is_dead(task, changers.items[0]) ? task_firing(task, changers.items[0])->reason.method
                                                                   : "structure";
}

static Answer answer_constant_place(Facts *facts)
{
    Answer answer = {.verdict = VERDICT_HOLDS};
    bool complete = true;
    for (Index place = 0; place < facts->net->places.count; place++) {
        Verdict changes = task_place_changes(facts->task, place);
        complete &= changes != VERDICT_UNKNOWN;
        if (changes == VERDICT_FAILS)
            ARENA_PUSH(&facts->arena, answer.elements, place_element(place));
    }
    if (answer.elements.count > 0) {
        const char *names = word_elements(&facts->arena, facts->net, answer.elements.items, answer.elements.count);
        answer.method = constancy_method(facts->task, answer.elements.items[0].index);
        answer.why = arena_format(&facts->arena, "nothing that can fire changes %s", names);
        return answer;
    }
    if (!complete)
        return inquiry_unknown(facts);
    return (Answer){
        .verdict = VERDICT_FAILS, .method = facts->task->last_firing_method, .why = "every place can change"};
}

/* The goal whose marking made the property fail, if one did. Its run is worth showing because it can be shortened. */
static const Goal *culprit_of(const Task *task, PropertyId id)
{
    const Goal *candidates[2] = {NULL, NULL};
    if (id == PROPERTY_FINISHES) {
        candidates[0] = task->stranded;
        candidates[1] = task->overfull;
    } else if (id == PROPERTY_REVERSIBLE || (id == PROPERTY_LIVE && task->first_dead == NO_INDEX)) {
        candidates[0] = task->deadlock;
    }
    for (size_t i = 0; i < 2; i++) {
        if (candidates[i] && candidates[i]->state == GOAL_REACHED)
            return candidates[i];
    }
    return NULL;
}

static const char *growth_words(Facts *facts, Answer *answer)
{
    const Witness *witness = answer->witness;
    const Witness *before =
        inquiry_witness(facts, (IndexList){witness->steps.items, witness->steps.count - witness->loop_length}, 0);
    for (Index place = 0; place < facts->net->places.count; place++) {
        if (witness->marking[place] > before->marking[place])
            ARENA_PUSH(&facts->arena, answer->elements, place_element(place));
    }
    const char *names = word_elements(&facts->arena, facts->net, answer->elements.items, answer->elements.count);
    size_t length = witness->loop_length;
    if (answer->elements.count == 0)
        return arena_format(&facts->arena, "a loop of %zu step%s comes back to its marking", length,
                            word_plural(length));
    return arena_format(&facts->arena, "a loop of %zu step%s adds tokens to %s", length, word_plural(length), names);
}

static Answer failure_by_run(Facts *facts, PropertyId id)
{
    Property shown = shorten_failure(facts->task, id);
    facts->timed_out |= deadline_passed(facts->workspace.deadline);
    Answer answer = {.verdict = VERDICT_FAILS, .method = shown.reason.method, .why = shown.reason.why};
    if (shown.has_run)
        answer.witness = inquiry_witness(facts, index_list(shown.run), shown.loop_length);
    VEC_FREE(shown.run);
    if (shown.has_run && !answer.witness)
        return inquiry_rejected();
    if (answer.witness && shown.loop_length > 0)
        answer.why = growth_words(facts, &answer);
    if (id == PROPERTY_LIVE && shown.lost_move != NO_INDEX) {
        bool from_the_start = answer.witness && answer.witness->steps.count == 0;
        ARENA_PUSH(&facts->arena, answer.elements, transition_element(shown.lost_move));
        answer.why = arena_format(&facts->arena, from_the_start ? "`%s` can never fire: %s" : "`%s` can be lost: %s",
                                  facts->task->system->moves[shown.lost_move].name, answer.why);
    }
    return answer;
}

static Answer answer_property(Facts *facts, PropertyId id)
{
    const Property *property = &facts->task->properties[id];
    if (property->verdict == VERDICT_UNKNOWN)
        return inquiry_unknown(facts);
    if (property->verdict == VERDICT_HOLDS)
        return (Answer){.verdict = VERDICT_HOLDS, .method = property->reason.method, .why = property->reason.why};
    const Goal *culprit = culprit_of(facts->task, id);
    if (!culprit)
        return failure_by_run(facts, id);
    Answer answer = inquiry_goal_answer(facts, culprit, VERDICT_FAILS);
    if (id == PROPERTY_FINISHES && answer.witness) {
        if (facts_is_final(facts, answer.witness->marking))
            return inquiry_rejected();
        answer.why = culprit->at_deadlock ? "the net can stop at a marking that is not final"
                                          : "a place that never loses a token can get more than a final marking has";
    }
    return answer;
}

static Answer answer_sound(Facts *facts)
{
    Answer finishes = answer_property(facts, PROPERTY_FINISHES);
    Answer quasi_live = answer_quasi_live(facts);
    if (finishes.verdict == VERDICT_FAILS)
        return finishes;
    return quasi_live.verdict == VERDICT_HOLDS ? finishes : quasi_live;
}

Answer behaviour_answer(Facts *facts, FactId fact)
{
    switch (fact) {
    case FACT_SAFE:
        return answer_safe(facts);
    case FACT_BOUNDED:
        return answer_property(facts, PROPERTY_BOUNDED);
    case FACT_DEADLOCK_FREE:
        return inquiry_goal_answer(facts, facts->task->deadlock, VERDICT_FAILS);
    case FACT_LIVE:
        return answer_property(facts, PROPERTY_LIVE);
    case FACT_REVERSIBLE:
        return answer_property(facts, PROPERTY_REVERSIBLE);
    case FACT_SOUND:
        return answer_sound(facts);
    case FACT_HAS_CONSTANT_PLACE:
        return answer_constant_place(facts);
    case FACT_DYNAMICALLY_REDUCED:
        return answer_dynamically_reduced(facts);
    case FACT_DYNAMICALLY_ACYCLIC:
        return answer_property(facts, PROPERTY_ACYCLIC);
    default:
        return answer_quasi_live(facts);
    }
}
