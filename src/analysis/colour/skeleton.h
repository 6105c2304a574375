/*
 * The net with its colours dropped. Every run of the coloured net is a run of its skeleton with the same number of
 * tokens in each place, so what the skeleton cannot reach, the coloured net cannot (Vautherin, "Parallel systems
 * specifications with coloured Petri nets and algebraic specifications").
 */
#pragma once

#include "model/colour/binder.h"

/* Nodes keep their indices. Null when the number of tokens on an arc depends on the binding. */
const Net *skeleton_of(Arena *arena, const Net *net);

/*
 * A formula for the skeleton that holds wherever this one holds for some colouring of the tokens. With `at_deadlock`
 * it also says what is so wherever the coloured net is stuck.
 */
const Formula *skeleton_formula(Arena *arena, const Net *net, const Formula *formula, bool at_deadlock);
