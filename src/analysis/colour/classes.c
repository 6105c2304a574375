/* A coloured net is in a class when its unfolding over all colours is. The nodes that break it are folded back. */
#include "analysis/structure/classes.h"
#include "analysis/colour/inside.h"
#include "model/wording.h"

static Elements folded(Coloured *coloured, const Unfolding *unfolding, Elements plain)
{
    const Net *net = coloured->net;
    bool *seen = ARENA_NEW(coloured->arena, bool, net->places.count + net->transitions.count);
    Elements elements = {0};
    EACH (element, plain) {
        bool is_place = element->kind == ELEMENT_PLACE;
        Index origin = (is_place ? unfolding->place_origin : unfolding->transition_origin)[element->index];
        bool *known = &seen[is_place ? origin : net->places.count + origin];
        if (!*known)
            ARENA_PUSH(coloured->arena, elements, (Element){element->kind, origin});
        *known = true;
    }
    return elements;
}

/* A transition with no binding is not in the unfolding, and is outside the static subnet too. */
static void add_unbound_transitions(Coloured *coloured, const Unfolding *unfolding, Answer *answer)
{
    for (Index transition = 0; transition < coloured->net->transitions.count; transition++) {
        if (unfolding->transitions[transition].first != unfolding->transitions[transition].end)
            continue;
        if (answer->verdict == VERDICT_HOLDS)
            answer->why = arena_format(coloured->arena, "no binding satisfies the guard of %s",
                                       word_element(coloured->arena, coloured->net, transition_element(transition)));
        answer->verdict = VERDICT_FAILS;
        ARENA_PUSH(coloured->arena, answer->elements, transition_element(transition));
    }
}

static Answer class_of_unfolding(Coloured *coloured, const Unfolding *unfolding, FactId fact)
{
    if (!coloured->unfolded_shape)
        coloured->unfolded_shape = shape_of(unfolding->net, coloured->arena);
    Arena scratch = {0};
    Answer answer = class_answer(unfolding->net, coloured->unfolded_shape, fact, &scratch);
    answer.method = answer.method ? "unfolding" : NULL;
    answer.listing = NULL; /* it would be about the unfolded places */
    answer.why = arena_text(coloured->arena, answer.why);
    answer.elements = folded(coloured, unfolding, answer.elements);
    arena_free(&scratch);
    if (fact == FACT_STATICALLY_REDUCED)
        add_unbound_transitions(coloured, unfolding, &answer);
    return answer;
}

/* The classes that a net is outside of when some of its transitions, with all their arcs, are. */
static const FactSet hereditary = FACT_BIT(FACT_ORDINARY) | FACT_BIT(FACT_LOOP_FREE) | FACT_BIT(FACT_STATE_MACHINE) |
                                  FACT_BIT(FACT_SIMPLE_FREE_CHOICE) | FACT_BIT(FACT_FREE_CHOICE) |
                                  FACT_BIT(FACT_ASYMMETRIC_CHOICE) | FACT_BIT(FACT_CONSERVATIVE) |
                                  FACT_BIT(FACT_SUBCONSERVATIVE) | FACT_BIT(FACT_FSM) | FACT_BIT(FACT_SEQUENTIAL_FSM) |
                                  FACT_BIT(FACT_CONCURRENT_FSM) | FACT_BIT(FACT_BPP) | FACT_BIT(FACT_CCS) |
                                  FACT_BIT(FACT_DISTINCT) | FACT_BIT(FACT_STATICALLY_ACYCLIC);

Answer coloured_class(Coloured *coloured, FactId fact)
{
    if (fact == FACT_UNARY_REGULAR)
        return class_answer(coloured->net, facts_shape(coloured->facts), fact, coloured->arena);
    const Unfolding *whole = pursuit_structure(&coloured->pursuit);
    if (whole->net)
        return class_of_unfolding(coloured, whole, fact);
    const Unfolding *part = hereditary & FACT_BIT(fact) ? pursuit_unfolding(&coloured->pursuit) : whole;
    Answer answer = part->net && !part->has_counters ? class_of_unfolding(coloured, part, fact) : (Answer){0};
    if (answer.verdict == VERDICT_FAILS)
        return answer;
    return coloured->pursuit.timed_out ? coloured_unknown(coloured) : (Answer){.why = whole->why};
}
