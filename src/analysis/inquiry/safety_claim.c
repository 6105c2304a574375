/*
 * A file's claim that its net is safe, or that some places stay within a bound. With nested units, safe means one token
 * in a unit and all units above it.
 */
#include "analysis/inquiry.h"
#include "base/memory.h"
#include "model/wording.h"

#include <inttypes.h>

enum {
    /* Deep and wide nesting makes the sums quadratic. Past this, the claim is checked only in part. */
    MOST_TERMS = 2 * 1000 * 1000,
};

/* The places of the unit and of those above it, on the heap. */
static IndexVec nested_places(const Claims *claims, Index unit)
{
    IndexVec places = {0};
    for (Index at = unit; at != NO_INDEX; at = claims->units.items[at].parent) {
        EACH (place, claims->units.items[at].places)
            VEC_PUSH(places, *place);
    }
    return places;
}

static const Condition *two_tokens_in(Arena *arena, IndexList places)
{
    Term *terms = NEW(Term, places.count);
    for (size_t i = 0; i < places.count; i++)
        terms[i] = (Term){places.items[i], 1};
    Sum sum = {0};
    sum_of_terms(&sum, arena, terms, places.count);
    free(terms);
    return condition_atom(arena, sum, 2);
}

/* For each unit, on the heap: the claim for it follows from the claim for one below. */
static bool *find_inner_units(const Claims *claims)
{
    bool *inner = NEW(bool, claims->units.count);
    EACH (unit, claims->units) {
        if (unit->parent != NO_INDEX)
            inner[unit->parent] = true;
    }
    return inner;
}

/* 0 when nothing is claimed of the place. */
static Tokens claimed_bound(const Net *net, Index place)
{
    return net->claims.bounds ? net->places.items[place].claimed_bound : 1;
}

void safety_claim_want(Facts *facts)
{
    Task *task = facts->task;
    const Claims *claims = &facts->net->claims;
    Conditions breaches = {0};
    bool *inner = find_inner_units(claims);
    size_t work = 0;
    for (Index unit = 0; unit < claims->units.count; unit++) {
        if (inner[unit])
            continue;
        if (work > MOST_TERMS) {
            facts->safety_claim_is_partial = true;
            break;
        }
        IndexVec places = nested_places(claims, unit);
        VEC_PUSH(breaches, two_tokens_in(&task->arena, index_list(places)));
        work += places.count;
        VEC_FREE(places);
    }
    free(inner);
    for (Index place = 0; place < task->system->place_count; place++) {
        Tokens bound = claimed_bound(facts->net, place);
        if (bound > 0)
            VEC_PUSH(breaches, condition_at_least(&task->arena, place, bound + 1));
    }
    facts->safety_claim.goal = task_add_goal(task, condition_join(&task->arena, CONDITION_ANY, &breaches), false);
    inquiry_ask_goal(facts, facts->safety_claim.goal);
}

static Elements marked_among(Facts *facts, IndexList places, const Tokens *marking)
{
    Elements marked = {0};
    EACH (place, places) {
        if (marking[*place] > 0)
            ARENA_PUSH(&facts->arena, marked, place_element(*place));
    }
    return marked;
}

/* One place past its bound, or the marked places of nested units. Empty when the marking keeps the claim. */
static Elements breach_in(Facts *facts, const Tokens *marking)
{
    for (Index place = 0; place < facts->net->places.count; place++) {
        Tokens bound = claimed_bound(facts->net, place);
        if (bound > 0 && marking[place] > bound)
            return marked_among(facts, (IndexList){&place, 1}, marking);
    }
    const Claims *claims = &facts->net->claims;
    size_t *tokens = ARENA_NEW(&facts->arena, size_t, claims->units.count);
    for (Index index = 0; index < claims->units.count; index++) {
        const Unit *unit = &claims->units.items[index];
        tokens[index] = unit->parent == NO_INDEX ? 0 : tokens[unit->parent];
        EACH (place, unit->places)
            tokens[index] += (size_t)marking[*place];
        if (tokens[index] > 1) {
            IndexVec places = nested_places(claims, index);
            Elements marked = marked_among(facts, index_list(places), marking);
            VEC_FREE(places);
            return marked;
        }
    }
    return (Elements){0};
}

static Answer judge_claim(Facts *facts)
{
    Answer answer = inquiry_goal_answer(facts, facts->safety_claim.goal, VERDICT_FAILS);
    if (answer.verdict == VERDICT_HOLDS && facts->safety_claim_is_partial)
        return (Answer){.why = "the units are nested too deeply to check them all"};
    if (!answer.witness)
        return answer;
    answer.elements = breach_in(facts, answer.witness->marking);
    if (answer.elements.count == 0)
        return inquiry_rejected();
    const char *names = word_elements(&facts->arena, facts->net, answer.elements.items, answer.elements.count);
    Tokens bound = claimed_bound(facts->net, answer.elements.items[0].index);
    if (answer.elements.count > 1)
        answer.why = arena_format(&facts->arena, "%s can be marked together, though their units are nested", names);
    else if (bound > 1)
        answer.why = arena_format(&facts->arena, "%s can hold more than %" PRId64 " tokens", names, bound);
    else
        answer.why = arena_format(&facts->arena, "%s can hold more than one token", names);
    return answer;
}

const Answer *facts_safety_claim(Facts *facts)
{
    if (!facts->safety_claim.answer) {
        facts_want(facts, TOPIC_SAFETY_CLAIM);
        inquiry_settle(facts);
        facts->safety_claim.answer = inquiry_keep(facts, facts->task ? judge_claim(facts) : inquiry_unknown(facts));
    }
    return facts->safety_claim.answer;
}
