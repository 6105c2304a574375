#include "model/colour/labels.h"

#include "model/colour/expr.h"

#include <inttypes.h>

static const char *label_of_bag(Arena *arena, const Net *net, const Expr *bag, Tokens plain)
{
    if (!net->colours || !bag)
        return arena_format(arena, "%" PRId64, plain);
    if (bag->tokens == 0 || (bag->sort->kind == SORT_DOT && bag->tokens != VARYING_TOKENS))
        return arena_format(arena, "%" PRId64, bag->tokens);
    return expr_text(arena, net->colours, bag);
}

const char *label_of_arc(Arena *arena, const Net *net, const Arc *arc)
{
    return label_of_bag(arena, net, arc->inscription, arc->weight);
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
