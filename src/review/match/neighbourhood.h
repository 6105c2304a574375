/* Matching the nodes that ids and names left over, by the nodes around them. */
#pragma once

#include "review/match/pairing.h"

/* Adds to the pairing, and keeps the pairs that it has. */
void pair_by_neighbourhood(Pairing *pairing);
