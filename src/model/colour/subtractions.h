/* A difference of bags has a meaning only while it stays above zero. */
#pragma once

#include "model/net.h"

/* Hides the behaviour of a coloured net unless that is shown for all its markings and arcs, under every binding. */
void check_subtractions(Net *net, Arena *arena);
