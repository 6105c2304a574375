/* Small random networks, their text, and the truth about them by brute force. It shares no code with the product. */
#pragma once

#include "base/hash.h"
#include "model/net.h"

enum {
    TOY_MOST_SORTS = 6,
    TOY_MOST_LEVELS = 4,
    TOY_MOST_HITS = 24,
    TOY_STATES = 1 << (2 * TOY_MOST_SORTS), /* a state has two bits for each sort */
    TOY_ANY = -1,
};

typedef uint32_t ToyState;

/* For each sort, a level or TOY_ANY. */
typedef struct {
    int from[TOY_MOST_SORTS];
    int to[TOY_MOST_SORTS]; /* TOY_ANY where the hit only tests, or does nothing */
    int priority_class;     /* 1 is the most urgent */
} ToyHit;

typedef enum {
    TOY_AUTOMATA, /* with several tests, and synchronised changes */
    TOY_HITTING,
    TOY_PRIORITIES,
    TOY_KINDS,
} ToyKind;

typedef struct {
    ToyKind kind;
    int sort_count;
    int level_count[TOY_MOST_SORTS];
    unsigned starts[TOY_MOST_SORTS]; /* a bit for each initial level */
    int hit_count;
    ToyHit hits[TOY_MOST_HITS];
    unsigned lost[TOY_MOST_SORTS]; /* a bit for each level: the hits that it makes never play */
} Toy;

/* Met when each sort is at a level of its mask, in one of the alternatives. */
typedef struct {
    int alternative_count;
    unsigned masks[2][TOY_MOST_SORTS];
} ToyGoal;

Toy toy_random(Random *random, ToyKind kind, bool with_context);
/* The sorts are a, b, c and so on. The file is .an or .ph, as the kind needs. */
const char *toy_text(Arena *arena, const Toy *toy);

ToyGoal toy_random_goal(Random *random, const Toy *toy);
const char *toy_goal_text(Arena *arena, const Toy *toy, const ToyGoal *goal);

static inline int toy_level(ToyState state, int sort)
{
    return (int)(state >> (2 * sort) & 3U);
}

bool toy_is_state(const Toy *toy, ToyState state);
bool toy_meets(const Toy *toy, const ToyGoal *goal, ToyState state);
/* Fills `next`, which has room for TOY_MOST_HITS states, and returns their count. */
int toy_successors(const Toy *toy, ToyState state, ToyState *next);
/* Whether some run from some start meets the goals in turn. */
bool toy_can(const Toy *toy, const ToyGoal *goals, int goal_count);
