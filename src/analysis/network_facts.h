/* The part of the door (facts.h) that is for biological networks. */
#pragma once

#include "analysis/facts.h"
#include "analysis/hitting/decisions.h"
#include "analysis/hitting/obstacle.h"

typedef struct {
    Index regulator; /* an automaton */
    uint8_t effect;  /* Effect; 0 when a rule names the regulator and does not depend on it */
} Influence;

typedef VEC(Influence) InfluenceList;

typedef struct Influences {
    /* For each component. With a rule, they follow its regulators; else they are the components that its hits depend
     * on. */
    const InfluenceList *on;
} Influences;

/* Spends no budget, and looks at each rule apart from the others. */
const Influences *facts_influences(Facts *facts);

typedef enum {
    STALL_INPUT,    /* the root is another level of an input, which nothing regulates */
    STALL_SCENARIO, /* what leads to the root never comes together, and an input that is held has a part in that */
    STALL_FROZEN,   /* the root's component is no input, and never leaves its start */
    STALL_LEVEL,
} StallKind;

/* One missing cause with its effects. Each level that cannot be reached belongs to one, and to an input's if it can. */
typedef struct {
    StallKind kind;
    Index root;
    IndexVec levels; /* of components, nearest first */
    IndexVec hits;   /* that never play for want of a level of this stall, without internal ones */
} Stall;

typedef struct Stalls {
    VEC(Stall) items;
    const Causes *causes;
    IndexVec clashes;   /* the other hits that never play: each level that they need can be reached */
    const bool *driven; /* for each automaton: it depends on an input with a level that is out of reach */
    bool complete;
} Stalls;

/* Part of TOPIC_DEAD_PARTS, for a network whose behaviour is not hidden. */
const Stalls *facts_stalls(Facts *facts);
/* Why one of the `clashes` never plays. */
const char *facts_why_dead(Facts *facts, Index hit);

/* The causality graph's view of a `can`, `never`, `always` or `cut-sets`. Returns false when there is none. */
bool facts_obstacle(GoalObstacle *obstacle, Arena *arena, Facts *facts, const Statement *statement);
