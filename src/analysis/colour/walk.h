/* Random runs of the coloured net itself. They need no unfolding, so they find witnesses in nets of any size. */
#pragma once

#include "analysis/colour/board.h"

typedef struct Walk Walk;

Walk *walk_open(Board *board);
void walk_close(Walk *walk);

/* Whether a run could settle anything that is open. */
bool walk_has_work(const Board *board);
/* Goes on until the budget is spent. Returns false when it can never do more. */
bool walk_advance(Walk *walk, Budget *budget);
