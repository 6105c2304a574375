/*
 * A system as a decision diagram sees it. Each level stands for some places, and its values number the markings of
 * those places as they turn up. The moves form a tree by what they do at each level, so those that begin or end alike
 * share their work.
 */
#pragma once

#include "analysis/core/catalogue.h"
#include "analysis/diagrams/forest.h"
#include "analysis/diagrams/layout.h"

typedef uint32_t TreeId;

enum {
    TREE_NONE = 0,
    TREE_IDENTITY = 1, /* what is left of a move below its last level */
};

typedef enum {
    FORWARD,
    BACKWARD,
} Direction;

/* The moves that do one thing at a level. */
typedef struct {
    Index effect;
    TreeId rest;
} Branch;

/* A branch that can be taken from some value. */
typedef struct {
    Branch branch;
    uint32_t target;
} LocalStep;

typedef struct {
    const LocalStep *items; /* null until they are worked out */
    size_t count;
} LocalSteps;

/* Some moves, as far as they concern `level` and those below it. */
typedef struct {
    size_t level;
    TreeId skipping; /* those that leave this level alone */
    struct {
        const Branch *items;
        size_t count;
    } branches;
    VEC(LocalSteps) steps[2]; /* for each Direction and value */
} MoveTree;

typedef struct {
    IndexVec places;
    Catalogue values; /* the marked places and their tokens, in pairs */
    TreeId begins;    /* its branches are the moves whose highest level this is */
} Level;

typedef struct {
    Arena arena;
    Forest forest;
    const System *system;
    size_t height;
    Level *levels;     /* from 1 */
    Index *level_of;   /* for each place */
    Catalogue effects; /* for each place concerned: its index, need, limit and change */
    MoveTree **trees;
    TreeId all_moves;
    Catalogue signatures;
    Index *move_with_signature;
    Tokens *scratch; /* a marking; all 0 between calls */
    RowVec row;
    size_t value_memory;
} Encoding;

/* The system has no resets and no priorities. Moves that are known to be dead are left out. */
void encoding_open(Encoding *encoding, Task *task, const Layout *layout, Budget *budget);
void encoding_close(Encoding *encoding);

LocalSteps encoding_find_steps(Encoding *encoding, MoveTree *tree, uint32_t value, Direction direction);

/* They stay valid as long as the encoding. */
static inline LocalSteps encoding_steps(Encoding *encoding, MoveTree *tree, uint32_t value, Direction direction)
{
    if (value < tree->steps[direction].count && tree->steps[direction].items[value].items)
        return tree->steps[direction].items[value];
    return encoding_find_steps(encoding, tree, value, direction);
}

/* A move with exactly these effects, from its highest level down. */
Index encoding_move(Encoding *encoding, const RowVec *effects);

/* On the heap. */
uint32_t *encoding_tuple(Encoding *encoding, const Tokens *marking);

/* The value at this level, with the marking's other places taken as empty, weighed by a factor for each place. */
Wide encoding_weigh(const Encoding *encoding, size_t level, uint32_t value, const int64_t *factors);
