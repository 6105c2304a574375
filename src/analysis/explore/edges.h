/* The steps between the markings of a space, for the properties that depend on where runs end up. */
#pragma once

#include "analysis/explore/space.h"

/* Markings are expanded in the order of their numbers. A zeroed value is empty. */
typedef struct {
    VEC(size_t) start;
    IndexVec targets;
    IndexVec moves;
} Edges;

static inline void edges_begin_state(Edges *edges)
{
    VEC_PUSH(edges->start, edges->targets.count);
}

static inline void edges_add(Edges *edges, Index move, Index target)
{
    VEC_PUSH(edges->targets, target);
    VEC_PUSH(edges->moves, move);
}

/* With the room that finding the components will take. */
size_t edges_memory(const Edges *edges);
void edges_free(Edges *edges);

/* Once every marking is expanded. */
Graph edges_graph(Edges *edges);

/* A bottom component: markings that all reach each other and no other. Every run can end up in one. */
typedef struct {
    IndexList states;   /* in rising order */
    Index missing_move; /* one that labels no edge inside, or NO_INDEX */
    bool is_deadlock;
} Bottom;

typedef VEC(Bottom) Bottoms;

/* Sorted by their first marking, so a breadth-first search has the nearest first. */
Bottoms edges_bottoms(Arena *arena, const Edges *edges, const Graph *graph, const Components *components,
                      size_t move_count);
