/* The statement `conflict-free`, and the shortest chain of bindings and tokens that breaks it. */
#include "analysis/conflict/study.h"
#include "analysis/inquiry.h"
#include "model/wording.h"

enum {
    MOST_LINKS_SHOWN = 8,
};

/* For each transition: the first operand of the statement that names it, and whether a later one does too. */
typedef struct {
    Index *party;
    bool *twice;
} Parties;

static Parties parties_of(Arena *arena, const Net *net, const Statement *statement)
{
    Parties parties = {ARENA_NEW(arena, Index, net->transitions.count), ARENA_NEW(arena, bool, net->transitions.count)};
    for (size_t i = 0; i < statement->elements.count; i++) {
        Index transition = statement->elements.items[i].index;
        Index party = statement->parties.items[i] + 1;
        parties.twice[transition] |= parties.party[transition] && parties.party[transition] != party;
        parties.party[transition] = parties.party[transition] ? parties.party[transition] : party;
    }
    return parties;
}

static bool are_opposed(const Parties *parties, Index a, Index b)
{
    return parties->party[a] && parties->party[b] &&
           (parties->party[a] != parties->party[b] || parties->twice[a] || parties->twice[b]);
}

/* The closure decides for a unary net. For another it ignores colours, and can only show that there is no conflict. */
static bool closure_relates(const Study *study, const Parties *parties, Arena *scratch)
{
    Index *first_in = ARENA_NEW(scratch, Index, study->classes.count); /* counted from 1 */
    for (Index transition = 0; transition < study->net->transitions.count; transition++) {
        Index number = study->classes.of[transition];
        if (!parties->party[transition] || number == NO_INDEX)
            continue;
        bool own_rival =
            !study->is_unary || (unary_is_coloured(&study->unary, transition) &&
                                 (indirect_conflict(&study->classes, transition, transition) & LINK_OTHER));
        if ((parties->twice[transition] && own_rival) ||
            (first_in[number] && are_opposed(parties, first_in[number] - 1, transition)))
            return true;
        first_in[number] = first_in[number] ? first_in[number] : transition + 1;
    }
    return false;
}

/* A binding that has an opponent in its class, or NO_INDEX. */
static Index find_start(const Instance *instance, const Parties *parties, Arena *scratch)
{
    Index *first_in = ARENA_NEW(scratch, Index, instance->classes.count);
    for (Index binding = 0; binding < instance->net->transitions.count; binding++) {
        Index number = instance->classes.of[binding];
        Index transition = instance_transition(instance, binding);
        if (!parties->party[transition] || number == NO_INDEX)
            continue;
        if (first_in[number] && are_opposed(parties, instance_transition(instance, first_in[number] - 1), transition))
            return first_in[number] - 1;
        first_in[number] = first_in[number] ? first_in[number] : binding + 1;
    }
    return NO_INDEX;
}

typedef struct {
    Index before; /* a binding counted from 1, or 0 where the search has not been */
    Index place;
} Step;

/* Returns the nearest opponent of `start`. A place is passed once for a reader, and once for a taker. */
static Index search_chain(Step *steps, const Instance *instance, const Parties *parties, Index start, Arena *scratch)
{
    const Net *net = instance->net;
    uint8_t *passed = ARENA_NEW(scratch, uint8_t, net->places.count);
    IndexVec queue = {0};
    ARENA_PUSH(scratch, queue, start);
    steps[start].before = start + 1;
    for (size_t next = 0; next < queue.count; next++) {
        Index binding = queue.items[next];
        if (next > 0 &&
            are_opposed(parties, instance_transition(instance, start), instance_transition(instance, binding)))
            return binding;
        ArcList arcs = net_transition_arcs(net, binding);
        EACH (arc, arcs) {
            uint8_t way = arc_takes(arc) ? 2 : 1;
            if (!arc_claims(arc) || passed[arc->place] >= way)
                continue;
            passed[arc->place] = way;
            IndexList others = net_place_arcs(net, arc->place);
            EACH (index, others) {
                const Arc *other = &net->arcs.items[*index];
                if (steps[other->transition].before || conflict_through(&instance->form, arc, other) == LINK_NONE)
                    continue;
                steps[other->transition] = (Step){binding + 1, arc->place};
                ARENA_PUSH(scratch, queue, other->transition);
            }
        }
    }
    return NO_INDEX;
}

static Answer tell_chain(Study *study, const Step *steps, Index end, Arena *scratch)
{
    const Instance *instance = &study->instance;
    IndexVec chain = {0};
    for (ARENA_PUSH(scratch, chain, end); steps[end].before - 1 != end; ARENA_PUSH(scratch, chain, end))
        end = steps[end].before - 1;
    Answer answer = {.verdict = VERDICT_FAILS};
    Text text = {0};
    text_add(&text, word_element(scratch, instance->net, transition_element(end)));
    ARENA_PUSH(study->arena, answer.elements, transition_element(instance_transition(instance, end)));
    for (size_t shown = 0; shown + 1 < chain.count; shown++) {
        Index binding = chain.items[chain.count - 2 - shown];
        Index place = steps[binding].place;
        const char *name = word_element(scratch, instance->net, transition_element(binding));
        ARENA_PUSH(study->arena, answer.elements, place_element(instance_place(instance, place)));
        ARENA_PUSH(study->arena, answer.elements, transition_element(instance_transition(instance, binding)));
        if (shown < MOST_LINKS_SHOWN)
            text_format(&text, "%s competes for %s with %s", shown > 0 ? ", which" : "",
                        word_element(scratch, instance->net, place_element(place)), name);
        else if (shown + 2 == chain.count)
            text_format(&text, ", and so on for %zu more step%s to %s", shown + 1 - MOST_LINKS_SHOWN,
                        word_plural(shown + 1 - MOST_LINKS_SHOWN), name);
    }
    answer.why = text_finish(&text, study->arena);
    return answer;
}

static Answer judge(Study *study, const Parties *parties, Arena *scratch)
{
    const char *method = !study->net->colours ? "structure" : study->is_unary ? "symbolic" : "unfolding";
    Answer is_free = {.verdict = VERDICT_HOLDS, .method = method, .why = "no chain of shared tokens joins them"};
    if (!closure_relates(study, parties, scratch)) {
        is_free.method = study->is_unary ? method : "skeleton";
        return is_free;
    }
    const Instance *instance = study_instance(study);
    Index start = instance ? find_start(instance, parties, scratch) : NO_INDEX;
    if (start == NO_INDEX && study->gap)
        return (Answer){.why = study->gap, .timed_out = facts_timed_out(study->facts)};
    if (!instance || start == NO_INDEX)
        return study->is_unary ? inquiry_rejected() : is_free;
    Step *steps = ARENA_NEW(scratch, Step, instance->net->transitions.count);
    Index end = search_chain(steps, instance, parties, start, scratch);
    if (end == NO_INDEX)
        return inquiry_rejected();
    Answer answer = tell_chain(study, steps, end, scratch);
    answer.method = method;
    return answer;
}

Answer conflict_free_answer(Facts *facts, const Statement *statement)
{
    Study *study = study_of(facts);
    if (!study)
        return study_unknown(facts);
    Arena scratch = {0};
    Parties parties = parties_of(&scratch, study->net, statement);
    Answer answer = judge(study, &parties, &scratch);
    arena_free(&scratch);
    return answer;
}
