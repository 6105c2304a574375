#pragma once

#include "reporters/diagram/picture.h"
#include "review/match.h"

/* Two versions in one picture: the nodes of `after` in their order and at their positions, then the removed ones. */
Picture picture_merge(Arena *arena, const Picture *before, const Picture *after, const NetMatch *match);

/* Null is the same as empty. */
static inline bool same_label(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "") == 0;
}

/* Those that any node or edge has. */
unsigned picture_looks(const Picture *picture);

#define LOOKS_OF_CHANGE (LOOK_ADDED | LOOK_REMOVED | LOOK_CHANGED)
