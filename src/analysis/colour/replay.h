/* Runs of a coloured net, checked on the net as it was read before anyone sees them. */
#pragma once

#include "analysis/colour/board.h"
#include "analysis/colour/quotient.h"

typedef enum {
    REPLAY_DONE,
    REPLAY_GAVE_UP,
    REPLAY_REJECTED, /* a prover is wrong */
} ReplayStatus;

/* Replays the question's run and checks that it ends as the question says. The witness lives in `arena`. */
ReplayStatus replay_witness(Witness *witness, Arena *arena, const Net *net, const Question *question, Budget *budget);

/* Leaves steps out of the run of a reached marking or of a peak, as far as the budget goes. */
void replay_shorten(const Net *net, Question *question, Budget *budget);

/*
 * Appends a run of the original net with the same classes of colours. A loop at its end becomes one that covers colour
 * by colour, and may be longer. Returns false when none is found, or when the budget runs out.
 */
bool replay_lift(Play *lifted, size_t *loop_length, const Quotient *quotient, const Play *run, Budget *budget);
