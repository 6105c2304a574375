/* The goal-oriented reduction of Paulevé, "Goal-oriented reduction of automata networks", in linear time. */
#pragma once

#include "analysis/hitting/sorts.h"

/*
 * For each move of a network without priorities: whether it is kept. If a state with some of these levels can be
 * reached, the kept moves can reach one that has the same. `plays` says which moves may play at all.
 *
 * A level is needed when the goal or a kept move tests it. In a shortest run, a sort takes a path without a cycle from
 * one needed level to the next. So a move is kept when its origin can be entered by kept moves, and its result leads on
 * to a needed level other than that origin.
 */
bool *relevant_moves(Arena *arena, const Sorts *sorts, const bool *plays, IndexList levels);
