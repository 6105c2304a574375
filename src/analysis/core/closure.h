/* Siphons and traps by linear passes. All of it holds whatever limits and priorities forbid besides. */
#pragma once

#include "analysis/core/task.h"

/*
 * The statically reachable subnet from a marking, without the moves that are known to be dead (Gorrieri, "Petri Nets:
 * Basic Definitions"). A place outside never gets a token, and a move outside never fires. Both arrays are overwritten.
 */
void closure_from(const Task *task, const Tokens *marking, bool *places, bool *moves);

/* The same with only the moves whose flags are set on entry. */
void closure_within(const Task *task, const Tokens *marking, bool *places, bool *moves);

/*
 * Shrinks a set of places to the greatest trap inside it: no move that may fire takes the last token from a trap.
 * Returns its size.
 */
size_t closure_trap_within(const Task *task, bool *places);

/*
 * A trap that starts with a token and has no place outside `allowed`, which is overwritten, as a sum that is therefore
 * always at least 1. It is made small, since that makes it a stronger constraint. Empty when there is none.
 */
Sum closure_marked_trap(const Task *task, bool *allowed, Arena *arena);
