/*
 * The four functions from a colour to a set of colours in Dutheillet and Haddad, "An efficient computation of
 * structural relations in unary regular nets". Each operation takes the number of colours, since with one colour S is X
 * and S-X is 0, and with two the other of the other is the same.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* As sets: union is `|`. */
typedef enum {
    LINK_NONE = 0,  /* 0 */
    LINK_SAME = 1,  /* X */
    LINK_OTHER = 2, /* S-X */
    LINK_ALL = 3,   /* S */
    LINK_SOME = 4,  /* none of the four: only a relation that is folded back from an unfolding can be this */
} Link;

/* The colours that a.S + b.X gives a token of. */
Link link_of(int64_t a, int64_t b, int64_t colours);

static inline Link link_union(Link f, Link g)
{
    return (Link)(f | g);
}

/* Each of the four only asks whether two colours are equal, and so is its own transpose. */
static inline Link link_transposed(Link f)
{
    return f;
}

/* f after g. */
Link link_compose(Link f, Link g, int64_t colours);
/* f*. */
Link link_star(Link f, int64_t colours);

/* Replaces a square matrix, in which [to * size + from] leads from one node to another, by its transitive closure. */
void links_close(Link *matrix, size_t size, int64_t colours);

/* `0`, `X`, `S-X`, `S` or `some`. */
const char *link_name(Link link);
