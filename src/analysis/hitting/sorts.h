/*
 * A system as automata: sorts, each at exactly one of its levels, and steps that test and change them.
 *
 * A level is a place. A sort that may also be empty has a further level for that, numbered after the places. The steps
 * of a network say exactly what its moves do. Those of any other net allow at least as much: what the sorts cannot
 * express is left out.
 */
#pragma once

#include "analysis/core/condition.h"
#include "base/bits.h"
#include "base/graph.h"

typedef struct {
    IndexList needs;   /* one level at most of each sort; the first are those that it leaves */
    IndexList results; /* where each of those goes */
    bool impossible;   /* it would need two levels of a sort at once, or make two; both lists are empty then */
} Step;

typedef struct Sorts {
    const System *system;
    size_t level_count;
    const Index *sort_of; /* for each level; NO_INDEX for a place that is in no sort */
    Graph levels;         /* of each sort */
    const Index *start;   /* for each sort */
    const Step *steps;    /* for each move */
    Graph needers;        /* for each level, the moves */
    Graph enterers;
} Sorts;

/*
 * `sort_of` numbers the sorts from 0. No reachable marking has two tokens in one, and unless they `may_be_empty`, each
 * always has one. The system has no resets.
 */
const Sorts *sorts_of(Arena *arena, const System *system, const Index *sort_of, bool may_be_empty);

static inline size_t sorts_count(const Sorts *sorts)
{
    return sorts->levels.node_count;
}

/* The levels that a step needs and leaves as they are. */
static inline IndexList step_tests(const Step *step)
{
    return (IndexList){step->needs.items + step->results.count, step->needs.count - step->results.count};
}

/* The sum of a network's sort, which is always 1. It borrows `terms`, a vector on the heap that it fills. */
Sum sorts_sum(const Sorts *sorts, Index sort, Terms *terms);
/* The ticks of one linear pass. */
Ticks sorts_pass_ticks(const Sorts *sorts);

/* ---- In sorts_conditions.c ---- */

/* False only when no state made of these levels meets the condition. Exact for one level of each sort. */
bool sorts_allow(const Sorts *sorts, const Condition *condition, const Word *levels);

/* Appends, to a vector on the heap, the levels that the condition plainly cannot do without. */
void sorts_required(const Condition *condition, IndexVec *levels);

/* For a network: an equal condition whose atoms each ask for one level. Null when that would be too large. */
const Condition *sorts_positive(Arena *arena, const Sorts *sorts, const Condition *condition);
