/* A coloured net is in a class when its unfolding is. The nodes that break it are folded back. */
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

/* The unfolding is a static subnet already: a transition outside it has no binding left. */
static void add_unbound_transitions(Coloured *coloured, const Unfolding *unfolding, Answer *answer)
{
    for (Index transition = 0; transition < coloured->net->transitions.count; transition++) {
        if (unfolding->transitions[transition].first != unfolding->transitions[transition].end)
            continue;
        if (answer->verdict == VERDICT_HOLDS)
            answer->why =
                arena_format(coloured->arena, "no binding of %s fits its guard and the colours that can occur",
                             word_element(coloured->arena, coloured->net, transition_element(transition)));
        answer->verdict = VERDICT_FAILS;
        ARENA_PUSH(coloured->arena, answer->elements, transition_element(transition));
    }
}

Answer coloured_class(Coloured *coloured, FactId fact)
{
    if (fact == FACT_UNARY_REGULAR)
        return class_answer(coloured->net, facts_shape(coloured->facts), fact, coloured->arena);
    const Unfolding *unfolding = pursuit_unfolding(&coloured->pursuit);
    if (!unfolding->net && coloured->pursuit.timed_out)
        return coloured_unknown(coloured);
    if (!unfolding->net)
        return (Answer){.why = arena_text(coloured->arena, unfolding->why)};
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
