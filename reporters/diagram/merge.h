#pragma once

#include "reporters/diagram/picture.h"
#include "review/match.h"

/* Two versions in one picture: the nodes of `after` in their order and at their positions, then the removed ones. */
Picture picture_merge(Arena *arena, const Picture *before, const Picture *after, const NetMatch *match);

/* Those that any node or edge has. */
unsigned picture_looks(const Picture *picture);

#define LOOKS_OF_CHANGE (LOOK_ADDED | LOOK_REMOVED | LOOK_CHANGED)
