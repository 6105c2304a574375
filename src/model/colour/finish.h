/* From a reader's sorts and terms to a finished coloured net. */
#pragma once

#include "model/colour/expr.h"

/*
 * Takes the place of net_finish() for a net whose terms are well typed. A place with no sort holds dots, and one with
 * no `initial_colours` holds `initial` of them. An input, output or read arc with no inscription moves `weight` dots.
 *
 * Sets the places' totals and the arcs' weights, and hides the behaviour of a net in which a subtraction can go below
 * zero. Returns a problem that makes the net unfit for use, with a null message for none.
 */
Problem colours_finish(Net *net, Colours *colours, Arena *arena);
