/*
 * Whether a condition can be covered however heavy the input weights get. For that, a transition with such a weight
 * must fire where all its varying inputs, together, hold as many tokens as one likes: simultaneous unboundedness
 * (David, Jard, Lime and Roux, "Coverability synthesis in parametric Petri nets"). So it fires in the Karp-Miller tree
 * only where they are all ω. If the tree never meets the condition, no weight above its largest finite count does
 * either.
 */
#pragma once

#include "analysis/core/task.h"
#include "analysis/parametric/range.h"

/*
 * For a distinct, monotone range with no resets, and an upward formula. Parameters that help are taken at their least.
 * When it fails, `too_heavy` is a valuation that cannot cover the formula.
 */
Verdict unlimited_covers(const Range *range, const Formula *formula, Workspace *workspace, Ticks ticks,
                         Tokens *too_heavy);
