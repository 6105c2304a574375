#include "analysis/conflict/unary.h"

#include "base/checked.h"
#include "base/escape.h"
#include "model/colour/evaluate.h"
#include "model/colour/labels.h"
#include "model/network.h"
#include "model/wording.h"

enum {
    LONGEST_TERM = 60,
};

/* A term as b.X and a constant bag. The bag is kept as its changes from colour to colour, so S costs two entries. */
typedef struct {
    int64_t b;
    ColourBag changes;
} LinearForm;

static bool add_term(LinearForm *form, const Expr *term, int64_t times)
{
    if (term->kind == EXPR_VARIABLE)
        return checked_add(&form->b, form->b, times);
    if (term->kind == EXPR_COLOUR || term->kind == EXPR_SPAN) {
        VEC_PUSH(form->changes, (ColourTokens){term->value, times});
        VEC_PUSH(form->changes, (ColourTokens){term->value + term->tokens, -times});
        return true;
    }
    if (term->kind == EXPR_SCALE)
        return expr_operand(term, 0)->kind == EXPR_NUMBER && checked_mul(&times, times, expr_operand(term, 0)->value) &&
               add_term(form, expr_operand(term, 1), times);
    for (size_t i = 0; i < term->operands.count; i++) {
        if (term->kind != EXPR_SUM && term->kind != EXPR_DIFFERENCE)
            return false;
        if (!add_term(form, expr_operand(term, i), term->kind == EXPR_DIFFERENCE && i > 0 ? -times : times))
            return false;
    }
    return true;
}

/* Whether the constant bag is a.S. */
static bool is_even(int64_t *a, ColourBag *changes, int64_t colours)
{
    if (changes->count > 0)
        qsort(changes->items, changes->count, sizeof(ColourTokens), colour_order);
    *a = 0;
    for (size_t i = 0; i < changes->count;) {
        Colour colour = changes->items[i].colour;
        int64_t change = 0;
        for (; i < changes->count && changes->items[i].colour == colour; i++) {
            if (!checked_add(&change, change, changes->items[i].tokens))
                return false;
        }
        if (colour == 0)
            *a = change;
        else if (colour < colours && change != 0)
            return false;
    }
    return true;
}

static bool link_of_term(Link *link, const Expr *term, int64_t colours)
{
    LinearForm form = {0};
    int64_t a = 0;
    bool is_linear = add_term(&form, term, 1) && is_even(&a, &form.changes, term->sort->size);
    VEC_FREE(form.changes);
    if (is_linear)
        *link = term->sort->kind == SORT_DOT ? link_of(term->tokens, 0, colours) : link_of(a, form.b, colours);
    return is_linear;
}

typedef struct {
    Arena *arena;
    const Net *net;
    bool allows_dots;
    UnaryNet unary;
    Answer answer; /* fails from the first breach on */
} Inspection;

static const char *word_arc(const Inspection *inspection, const Arc *arc)
{
    const char *place = word_element(inspection->arena, inspection->net, place_element(arc->place));
    const char *transition = word_element(inspection->arena, inspection->net, transition_element(arc->transition));
    bool gives = arc->kind == ARC_OUTPUT;
    return arena_format(inspection->arena, "the arc from %s to %s", gives ? transition : place,
                        gives ? place : transition);
}

static bool breach(Inspection *inspection, const Arc *arc, const char *why)
{
    const char *term =
        shortened(inspection->arena, label_of_arc(inspection->arena, inspection->net, arc), LONGEST_TERM);
    inspection->answer.why = arena_format(inspection->arena, "%s has `%s`, %s", word_arc(inspection, arc), term, why);
    ARENA_PUSH(inspection->arena, inspection->answer.elements, transition_element(arc->transition));
    ARENA_PUSH(inspection->arena, inspection->answer.elements, place_element(arc->place));
    return false;
}

static bool has_right_sort(const Inspection *inspection, Index place)
{
    const Sort *sort = inspection->net->places.items[place].sort;
    return sorts_equal(sort, inspection->unary.sort) || (inspection->allows_dots && sort->kind == SORT_DOT);
}

/* `variable` is the one that the transition's earlier arcs have, or NO_INDEX. */
static bool inspect_arc(Inspection *inspection, const Arc *arc, Link *link, Index *variable)
{
    const UnaryNet *unary = &inspection->unary;
    if (!has_right_sort(inspection, arc->place))
        return breach(inspection, arc,
                      arena_format(inspection->arena, "which is of the sort `%s` and not of `%s`",
                                   label_of_sort(inspection->net, arc->place), unary->sort->name));
    *link = link_of(1, 0, unary->colours);
    if (arc->inscription && !link_of_term(link, arc->inscription, unary->colours))
        return breach(inspection, arc, "which is not made of one variable and of all colours");
    IndexVec variables = {0};
    expr_variables(arc->inscription, &variables);
    bool is_one = true;
    EACH (used, variables) {
        is_one &= *variable == NO_INDEX || *variable == *used;
        *variable = *used;
    }
    VEC_FREE(variables);
    return is_one || breach(inspection, arc, "which gives the transition a second variable");
}

static bool inspect_transition(Inspection *inspection, Index transition, Link *links)
{
    const Net *net = inspection->net;
    ArcList arcs = net_transition_arcs(net, transition);
    Index variable = NO_INDEX;
    EACH (arc, arcs) {
        if (!inspect_arc(inspection, arc, &links[arc - net->arcs.items], &variable))
            return false;
    }
    if (guard_is_empty(net->transitions.items[transition].guard))
        return true;
    inspection->answer.why = arena_format(inspection->arena, "%s has a guard",
                                          word_element(inspection->arena, net, transition_element(transition)));
    ARENA_PUSH(inspection->arena, inspection->answer.elements, transition_element(transition));
    return false;
}

static bool inspect(Inspection *inspection)
{
    const Net *net = inspection->net;
    if (!net->colours) {
        inspection->unary = unary_colour_blind(net, inspection->arena);
        return true;
    }
    const Sort *sort = colours_dot(net->colours);
    EACH (arc, net->arcs)
        sort = sort->kind == SORT_DOT ? net->places.items[arc->place].sort : sort;
    Link *links = ARENA_NEW(inspection->arena, Link, net->arcs.count);
    inspection->unary = (UnaryNet){net, sort, sort->size, links};
    for (Index transition = 0; transition < net->transitions.count; transition++) {
        if (!inspect_transition(inspection, transition, links))
            return false;
    }
    return true;
}

Answer unary_answer(const Net *net, Arena *arena)
{
    Inspection inspection = {.arena = arena, .net = net, .answer = {.verdict = VERDICT_FAILS, .method = "structure"}};
    if (!inspect(&inspection))
        return inspection.answer;
    const char *why = net->colours ? fact_info(FACT_UNARY_REGULAR)->meaning : "a plain net is the case of one colour";
    return (Answer){.verdict = VERDICT_HOLDS, .method = "structure", .why = why};
}

bool unary_form(UnaryNet *unary, const Net *net, Arena *arena)
{
    Inspection inspection = {.arena = arena, .net = net, .allows_dots = true};
    bool has_form = inspect(&inspection);
    *unary = inspection.unary;
    return has_form;
}

UnaryNet unary_colour_blind(const Net *net, Arena *arena)
{
    Link *links = ARENA_NEW(arena, Link, net->arcs.count);
    size_t own_transitions = net->network ? net->network->hits.count : net->transitions.count;
    for (size_t arc = 0; arc < net->arcs.count; arc++)
        links[arc] = net->arcs.items[arc].transition < own_transitions ? LINK_SAME : LINK_NONE;
    return (UnaryNet){.net = net, .colours = 1, .links = links};
}

bool unary_is_coloured(const UnaryNet *unary, Index transition)
{
    if (unary->colours == 1)
        return false;
    const Colours *colours = unary->net->colours;
    IndexList variables = colours->variables_of[transition];
    return variables.count > 0 && colours->variables.items[variables.items[0]].sort->kind != SORT_DOT;
}
