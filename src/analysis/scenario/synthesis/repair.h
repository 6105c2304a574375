/* One more place that makes a `forbids` hold, and stops no run of any `allows`. */
#pragma once

#include "analysis/core/task.h"
#include "model/statement.h"

typedef struct {
    Index transition;
    Tokens weight;
} RepairArc;

typedef VEC(RepairArc) RepairArcs;

typedef struct Repair {
    Net *net; /* with the place as its last; null when none was found */
    Tokens initial;
    RepairArcs from;
    RepairArcs to;
    Index unguarded;   /* a transition that takes from it and that no `allows` has, or NO_INDEX */
    bool is_ruled_out; /* a run of the `forbids` has only cuts that the `allows` statements need */
} Repair;

/*
 * The net with the place was judged: the `forbids` holds in it, and so does each of the `allows` among `statements`
 * that held before.
 */
Repair repair_find(Arena *arena, Workspace *workspace, const Net *net, const Statement *forbids,
                   const Statements *statements, Budget *budget);
