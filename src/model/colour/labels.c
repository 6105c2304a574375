#include "model/colour/labels.h"

#include "model/colour/expr.h"

#include <inttypes.h>
#include <string.h>

static const char *label_of_bag(Arena *arena, const Net *net, const Expr *bag, Tokens plain)
{
    if (!net->colours || !bag)
        return arena_format(arena, "%" PRId64, plain);
    if (bag->sort->kind == SORT_DOT && bag->tokens != VARYING_TOKENS)
        return arena_format(arena, "%" PRId64, bag->tokens);
    return bag->tokens == 0 ? "nothing" : expr_text(arena, net->colours, bag);
}

const char *label_of_arc(Arena *arena, const Net *net, const Arc *arc)
{
    bool has_colours = net->colours && net->places.items[arc->place].sort->kind != SORT_DOT;
    if (has_colours && arc->kind == ARC_INHIBITOR && !arc->inscription)
        return arena_format(arena, "%" PRId64 " of any colour", arc->weight);
    return label_of_bag(arena, net, arc->inscription, arc->weight);
}

const char *label_drawn_on_arc(Arena *arena, const Net *net, const Arc *arc)
{
    const char *label = label_of_arc(arena, net, arc);
    bool names_colour = net->colours && arc->inscription && arc->inscription->sort->kind != SORT_DOT;
    return names_colour || strcmp(label, "1") != 0 ? label : NULL;
}

const char *label_of_marking(Arena *arena, const Net *net, Index place)
{
    return label_of_bag(arena, net, net->places.items[place].initial_colours, net->places.items[place].initial);
}

const char *label_of_sort(const Net *net, Index place)
{
    return net->colours ? net->places.items[place].sort->name : "dot";
}

const char *label_of_guard(Arena *arena, const Net *net, Index transition)
{
    const Expr *guard = net->transitions.items[transition].guard;
    return net->colours && guard ? expr_text(arena, net->colours, guard) : "true";
}
