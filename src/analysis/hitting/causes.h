/* Why levels of a network cannot be reached: what each waits for, back to the causes that are missing. */
#pragma once

#include "base/graph.h"
#include "model/network.h"

typedef struct {
    const Net *net;
    const bool *possible; /* for each level */
    Graph enterers;       /* for each level, the hits that lead to it */
    /* From each missing level to the missing levels that those hits test or, for one that tests none, start from. */
    Graph waits;
    const bool *by_members; /* for each level: it is a cooperative sort's, and waits for its members' levels instead */
    Components groups;      /* of `waits`. A closed group of missing levels is a cause: it waits for nothing else. */
} Causes;

const Causes *causes_of(Arena *arena, const Net *net, const bool *possible);

static inline bool causes_is_root(const Causes *causes, Index level)
{
    return !causes->possible[level] && causes->groups.closed[causes->groups.of[level]];
}

typedef struct {
    IndexList roots; /* nearest first */
    IndexList chain; /* from one of the goals to the first root, with both */
} MissingCauses;

/* Both lists are empty when none of these levels is missing. */
MissingCauses causes_behind(Arena *arena, const Causes *causes, IndexList goals);

/* A hit that leads to the level, and all of whose needs are possible; or NO_INDEX. */
Index causes_blocked_hit(const Causes *causes, Index level);

/* "no hit leads to `a = 1`", and the like. */
const char *causes_word_root(Arena *arena, const Causes *causes, Index root);
/* "`c = 1` needs `b = 1`, which needs `a = 1`, and no hit leads to `a = 1`" */
const char *causes_word_chain(Arena *arena, const Causes *causes, IndexList chain);
