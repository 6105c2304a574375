/*
 * A net as the engines see it: guards and effects, with no positions. Read arcs and capacities have become guards.
 * Reductions make systems too, so a system need not match any net in a file.
 */
#pragma once

#include "base/budget.h"
#include "model/net.h"

/* Sorted by place, with each place once. */
typedef struct {
    const PlaceTokens *items;
    size_t count;
} Bag;

typedef VEC(PlaceTokens) BagVec;

typedef struct {
    const char *name;
    Bag needs;        /* the place holds at least this many */
    Bag limits;       /* the place holds fewer than this many */
    IndexList resets; /* emptied before `changes` apply */
    Bag changes;      /* never 0 */
    Bag effect;       /* the most by which a firing changes each place: `changes`, unless there are resets */
    int32_t priority;
} Move;

/* The moves that concern one place, in rising order. */
typedef struct {
    IndexList needers;
    IndexList limiters;
    IndexList raisers;
    IndexList lowerers; /* with those that reset it */
} Users;

typedef enum {
    FEATURE_LIMITS = 1 << 0, /* inhibitor arcs or capacities */
    FEATURE_RESETS = 1 << 1,
    FEATURE_PRIORITIES = 1 << 2,
    FEATURE_HUGE_NUMBERS = 1 << 3, /* a marking or weight above MODEST_TOKENS */
    FEATURES_NONE = 0,
    FEATURES_ALL = 15,
} Feature;

/* Sums of products of two such numbers fit in 64 bits with room to spare. */
#define MODEST_TOKENS ((Tokens)1 << 30)

typedef struct {
    size_t place_count;
    size_t move_count;
    const char **place_names;
    Tokens *initial;
    Move *moves;

    /* Made by system_finish(). */
    const Users *users;
    unsigned features;
    Ticks size; /* nodes and arcs: the length of one linear pass */
} System;

/* Places and moves keep the indices of the net's places and transitions. */
const System *system_of_net(const Net *net, Arena *arena);

/* A system to fill in and finish. Each move's `effect` is left to system_finish(). */
System *system_new(Arena *arena, size_t place_count, size_t move_count);
void system_finish(System *system, Arena *arena);

/*
 * The given moves on the given places, both in rising order, with arcs to other places left out.
 * `place_map` says where each of the places goes, and is NO_INDEX for any other that these moves touch.
 */
const System *system_part(const System *whole, IndexList places, IndexList moves, const Index *place_map, Arena *arena);

/* 0 when the place is absent. */
Tokens bag_tokens(Bag bag, Index place);
void bag_sort(PlaceTokens *items, size_t count);

static inline Bag bag_of(BagVec vec)
{
    return (Bag){vec.items, vec.count};
}

/* Priorities aside. */
static inline bool move_has_concession(const Move *move, const Tokens *marking)
{
    EACH (need, move->needs) {
        if (marking[need->place] < need->tokens)
            return false;
    }
    EACH (limit, move->limits) {
        if (marking[limit->place] >= limit->tokens)
            return false;
    }
    return true;
}

/* Returns false when a count passes TOKENS_LIMIT, which leaves the marking meaningless. */
bool move_apply(const Move *move, Tokens *marking);
bool move_resets(const Move *move, Index place);
bool system_enables(const System *system, const Tokens *marking, Index move);
bool system_is_deadlock(const System *system, const Tokens *marking);
/* A copy on the heap. */
Tokens *system_initial_marking(const System *system);
