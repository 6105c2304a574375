/*
 * Functions from a network's states to small numbers, as reduced ordered decision diagrams: equal functions are the
 * same node. They are for one rule at a time, and order the automata as they first come up.
 */
#pragma once

#include "base/intern.h"
#include "base/name_map.h"
#include "model/network.h"

/* A zeroed one is ready. Automata are known by their ids, so two networks can share one. */
typedef struct {
    Interner nodes;   /* a variable and a node for each level, or NO_INDEX and a number */
    Interner choices; /* the arguments of decisions_choose() */
    IndexVec chosen;  /* its results */
    NameMap variables;
    IndexVec automata; /* for each variable */
    bool is_thrifty;   /* gives up far sooner */
    bool gave_up;      /* they grew too large, and no node means anything */
} Decisions;

void decisions_free(Decisions *decisions);

Index decisions_constant(Decisions *decisions, Index value);
/* 1 when the automaton is at a level from `low` to `high`, counted from 0, and else 0. */
Index decisions_range(Decisions *decisions, const Network *network, Index automaton, int64_t low, int64_t high);
/* `then` where `condition` is not 0, and `otherwise` elsewhere. */
Index decisions_choose(Decisions *decisions, Index condition, Index then, Index otherwise);
/* Of functions that are 0 or 1. */
Index decisions_join(Decisions *decisions, LogicKind kind, const Index *operands, size_t count);
/* The level that the rule leads to. */
Index decisions_of_update(Decisions *decisions, const Network *network, const Update *update);

/* As a set. */
typedef enum {
    EFFECT_RAISES = 1, /* in some state, one level more of the regulator gives a higher value */
    EFFECT_LOWERS = 2,
    EFFECT_UNKNOWN = 4,
} Effect;

/* The effect of each variable on the function. Meaningless if this gives up. */
uint8_t *decisions_effects(Decisions *decisions, Arena *arena, Index function);
