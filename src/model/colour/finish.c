#include "model/colour/finish.h"

#include "base/checked.h"
#include "model/colour/evaluate.h"
#include "model/colour/subtractions.h"

static const Expr *dots(Arena *arena, const Colours *colours, Tokens count)
{
    return expr_scale(arena, expr_number(arena, count), expr_colour(arena, colours_dot(colours), 0));
}

static Problem too_many_tokens(Span at)
{
    return (Problem){.at = at, .message = "these are more tokens than the limit of 2^62"};
}

static Problem plain_tokens(Arena *arena, const Place *place, Span at, const char *user)
{
    const char *name = place->node.name && place->node.name[0] ? place->node.name : place->node.id;
    return (Problem){.at = at,
                     .message = arena_format(arena, "`%s` holds tokens of the sort `%s`, and %s gives no such colours",
                                             name, place->sort->name, user)};
}

static Problem finish_places(Net *net, Arena *arena)
{
    Budget budget = budget_of(INT64_MAX, (Deadline){0});
    EACH (place, net->places) {
        if (place->capacity > 0)
            net_add_unmodelled(net, arena, "capacities in a coloured net", place->node.at, true);
        if (!place->initial_colours && place->initial > 0)
            place->initial_colours = dots(arena, net->colours, place->initial);
        if (!place->initial_colours)
            place->initial_colours = expr_apply(arena, EXPR_SUM, place->sort, NULL, 0);
        if (!sorts_equal(place->initial_colours->sort, place->sort))
            return plain_tokens(arena, place, place->node.at, "its initial marking");
        if (place->initial_colours->tokens > TOKENS_LIMIT)
            return too_many_tokens(place->node.at);
        if (!expr_count(&place->initial, place->initial_colours, NO_COLOUR, &(Valuation){NULL, &budget}))
            return (Problem){.at = place->node.at,
                             .message = "this initial marking has a negative factor, divides by zero or is too large"};
        if (place->initial > TOKENS_LIMIT)
            return too_many_tokens(place->node.at);
        place->initial = max_i64(place->initial, 0);
    }
    return (Problem){0};
}

/* ---- Arcs ---- */

static int arc_order(const Arc *a, const Arc *b)
{
    if (a->transition != b->transition)
        return a->transition < b->transition ? -1 : 1;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

static int parallel_arcs_together(const void *left, const void *right)
{
    const Arc *a = *(const Arc *const *)left;
    const Arc *b = *(const Arc *const *)right;
    int order = arc_order(a, b);
    return order ? order : (a > b) - (a < b);
}

static void add_up_parallel_arcs(Net *net, Arena *arena)
{
    VEC(Arc *) arcs = {0};
    Exprs terms = {0};
    EACH (arc, net->arcs)
        VEC_PUSH(arcs, arc);
    if (arcs.count > 0)
        qsort(arcs.items, arcs.count, sizeof(Arc *), parallel_arcs_together);
    for (size_t i = 0; i < arcs.count;) {
        Arc *first = arcs.items[i];
        bool coloured = false;
        for (terms.count = 0; i < arcs.count && arc_order(first, arcs.items[i]) == 0; i++) {
            VEC_PUSH(terms, arcs.items[i]->inscription);
            coloured |= arcs.items[i]->inscription != NULL;
        }
        if (first->inscription && (first->kind == ARC_INPUT || first->kind == ARC_OUTPUT))
            first->inscription = expr_apply(arena, EXPR_SUM, first->inscription->sort, terms.items, terms.count);
        else if (coloured && terms.count > 1)
            net_add_unmodelled(net, arena, "parallel read or inhibitor arcs with colours", first->at, true);
    }
    VEC_FREE(terms);
    VEC_FREE(arcs);
}

static Problem finish_arcs(Net *net, Colours *colours, Arena *arena)
{
    EACH (arc, net->arcs) {
        if (!arc->inscription && arc->kind != ARC_INHIBITOR && arc->kind != ARC_RESET)
            arc->inscription = dots(arena, colours, arc->weight);
        if (!arc->inscription)
            continue;
        const Place *place = &net->places.items[arc->place];
        if (!sorts_equal(arc->inscription->sort, place->sort))
            return plain_tokens(arena, place, arc->at, "this arc");
        arc->weight = 1;
    }
    add_up_parallel_arcs(net, arena);
    net_finish(net, arena);
    colours->fixed_weights = true;
    EACH (arc, net->arcs) {
        if (!arc->inscription)
            continue;
        if (arc->inscription->tokens > TOKENS_LIMIT)
            return too_many_tokens(arc->at);
        arc->weight = max_i64(arc->inscription->tokens, 1);
        colours->fixed_weights &= arc->inscription->tokens != VARYING_TOKENS;
    }
    return (Problem){0};
}

static Problem list_variables(const Net *net, Colours *colours, Arena *arena)
{
    IndexList *lists = ARENA_NEW(arena, IndexList, net->transitions.count);
    IndexVec found = {0};
    Problem problem = {0};
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        ArcList arcs = net_transition_arcs(net, transition);
        found.count = 0;
        expr_variables(net->transitions.items[transition].guard, &found);
        EACH (arc, arcs)
            expr_variables(arc->inscription, &found);
        sort_indices(found.items, found.count);
        IndexVec distinct = {0};
        EACH (variable, found) {
            if (distinct.count == 0 || VEC_LAST(distinct) != *variable)
                ARENA_PUSH(arena, distinct, *variable);
        }
        lists[transition] = index_list(distinct);
        if (distinct.count > MOST_BOUND_VARIABLES)
            problem =
                (Problem){.at = net->transitions.items[transition].node.at,
                          .message = arena_format(arena, "this transition has more variables than the limit of %d",
                                                  MOST_BOUND_VARIABLES)};
    }
    VEC_FREE(found);
    colours->variables_of = lists;
    return problem;
}

Problem colours_finish(Net *net, Colours *colours, Arena *arena)
{
    net->kind = NET_COLOURED;
    net->colours = colours;
    EACH (place, net->places)
        place->sort = place->sort ? place->sort : colours_dot(colours);
    Problem problem = finish_arcs(net, colours, arena);
    if (!problem.message)
        problem = finish_places(net, arena);
    if (!problem.message)
        problem = list_variables(net, colours, arena);
    if (!problem.message)
        check_subtractions(net, arena);
    return problem;
}
