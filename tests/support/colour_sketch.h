/* Coloured nets in a short string, with GreatSPN's expressions. */
#pragma once

#include "support/outline.h"

/*
 * The GreatSPN project of a sketch. Parts are separated by `;`, and each node or arc is a line of its own.
 *
 *   class C = c{1..3}           a colour class; also `constant N = 3` and `template N = 3`
 *   var x : C                   a variable
 *   place p : C = <All>         the class and the marking may each be left out
 *   t [x != y]: p <x> & !q <y> -> r <x> & s 2
 *                               a transition with its guard and its arcs; `!` makes an inhibitor arc
 */
const char *colour_project(Arena *arena, const char *sketch);

static inline const Net *colour_net(Arena *arena, const char *sketch)
{
    return net_of_text(arena, colour_project(arena, sketch));
}
