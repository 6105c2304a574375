/*
 * Sets of tuples as multi-valued decision diagrams that share their nodes. No level is skipped, so the depth of a node
 * says which position of the tuple it decides. Equal sets are the same node. Nothing is freed before the forest is.
 *
 * An operation that runs out of budget or memory sets `halted`, and from then on results mean nothing. What was
 * finished stays cached, so running the operation again in the next turn soon gets back to where it stopped.
 */
#pragma once

#include "analysis/core/task.h"

typedef uint32_t Diagram;

enum {
    DIAGRAM_EMPTY = 0, /* at any level */
    DIAGRAM_LEAF = 1,  /* below the last level */
};

typedef struct {
    uint32_t value;
    Diagram child;
} Edge;

typedef enum {
    OPERATION_UNION = 1,
    OPERATION_DIFFERENCE,
    OPERATION_FORWARD,
    OPERATION_BACKWARD,
    OPERATION_DISABLED,
    OPERATION_AT_LEAST,
    OPERATION_KINDS = 16,
} Operation;

typedef struct {
    Diagram node;
    uint32_t operand;
    uint32_t operation; /* an Operation, plus OPERATION_KINDS times a third operand */
} CacheKey;

typedef struct {
    CacheKey key;
    Diagram result;
} CacheEntry;

typedef struct {
    uint32_t hash;
    Diagram node;
} UniqueSlot;

typedef struct {
    Task *task;
    Budget *budget;
    VEC(Edge) pool;  /* a node is the position of a header, which holds the number of edges and a serial number */
    VEC(Edge) draft; /* a stack of the edges of unfinished nodes */
    size_t node_count;
    UniqueSlot *slots;
    size_t slot_count;
    CacheEntry *cache;
    size_t cache_size;
    size_t cache_writes; /* since it last grew */
    size_t held_memory;
    size_t extra_memory;
    bool halted;
    bool exhausted; /* halted for good */
} Forest;

void forest_open(Forest *forest, Task *task);
void forest_close(Forest *forest);
void forest_begin_turn(Forest *forest, Budget *budget);
void forest_give_up(Forest *forest);
/* Books what the forest's owner holds besides it, and gives up past the limit. */
void forest_hold_besides(Forest *forest, size_t bytes);

/* Books work. Returns false when halted. */
static inline bool forest_spend(Forest *forest, Ticks ticks)
{
    if (!budget_spend(forest->budget, ticks))
        forest->halted = true;
    return !forest->halted;
}

static inline size_t node_width(const Forest *forest, Diagram node)
{
    return forest->pool.items[node].value;
}

/* Below `node_count`, for tables with an entry for each node. */
static inline size_t node_serial(const Forest *forest, Diagram node)
{
    return forest->pool.items[node].child;
}

/* Edges are sorted by value, and none leads to the empty set. */
static inline Edge node_edge(const Forest *forest, Diagram node, size_t position)
{
    return forest->pool.items[node + 1 + position];
}

Diagram node_child(const Forest *forest, Diagram node, uint32_t value);

/* Edges are drafted by rising value. */
static inline void forest_draft(Forest *forest, uint32_t value, Diagram child)
{
    if (child != DIAGRAM_EMPTY)
        VEC_PUSH(forest->draft, (Edge){value, child});
}

/* The node with the edges that were drafted since the draft had this length. */
Diagram forest_finish(Forest *forest, size_t draft_start);

bool forest_recall(Forest *forest, CacheKey key, Diagram *result);
/* Returns the result. */
Diagram forest_remember(Forest *forest, CacheKey key, Diagram result);

Diagram forest_union(Forest *forest, Diagram a, Diagram b);
Diagram forest_difference(Forest *forest, Diagram a, Diagram b);

/* A tuple has the value of level 1 at index 1, and so on up to `level`. */
Diagram forest_singleton(Forest *forest, const uint32_t *tuple, size_t level);
bool forest_contains(const Forest *forest, Diagram set, const uint32_t *tuple, size_t level);
/* The set is not empty. */
void forest_pick(const Forest *forest, Diagram set, uint32_t *tuple, size_t level);
