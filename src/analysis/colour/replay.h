/* Runs of a coloured net, checked on the net as it was read before anyone sees them. */
#pragma once

#include "analysis/colour/board.h"

typedef enum {
    REPLAY_DONE,
    REPLAY_GAVE_UP,
    REPLAY_REJECTED, /* a prover is wrong */
} ReplayStatus;

/* Replays the question's run and checks that it ends as the question says. The witness lives in `arena`. */
ReplayStatus replay_witness(Witness *witness, Arena *arena, const Net *net, const Question *question, Budget *budget);

/* Leaves steps out of the run of a reached marking or of a peak, as far as the budget goes. */
void replay_shorten(const Net *net, Question *question, Budget *budget);
