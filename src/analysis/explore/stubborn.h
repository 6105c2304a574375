/*
 * Stubborn sets (Valmari, "Stubborn sets for reduced state space generation"), for systems with no resets and no
 * priorities. A set is closed under two rules. With an enabled move come those that it can disable. With a disabled
 * move come those that can mend one guard that it fails. So in any run, the first move from the set is enabled now
 * and can be fired first, and a search that must use some move from the set needs to try only its enabled ones.
 */
#pragma once

#include "analysis/core/task.h"

typedef enum {
    USERS_NEEDERS,
    USERS_LIMITERS,
    USERS_RAISERS,
    USERS_LOWERERS,
    USERS_KINDS,
} UsersKind;

typedef struct {
    const Task *task;
    Budget *budget;
    const Tokens *marking;
    uint32_t stamp;
    uint32_t *move_stamps;
    uint32_t *users_stamps; /* for each place and kind: those users are in the set */
    IndexVec pending;
    IndexVec members; /* the enabled ones */
    IndexVec best;
} Stubborn;

void stubborn_open(Stubborn *stubborn, const Task *task);
void stubborn_close(Stubborn *stubborn);

/* The enabled moves of a set from which every run to the condition, which fails now, has a move. */
IndexList stubborn_for_condition(Stubborn *stubborn, const Tokens *marking, IndexList enabled,
                                 const Condition *condition, Budget *budget);

/*
 * The enabled moves of a set from which every run to a deadlock has a move. In a `strong` set no move from outside
 * can disable any of them, which also keeps what stays possible in the long run.
 */
IndexList stubborn_for_deadlock(Stubborn *stubborn, const Tokens *marking, IndexList enabled, bool strong,
                                Budget *budget);
