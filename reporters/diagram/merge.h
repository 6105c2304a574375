#pragma once

#include "reporters/diagram/picture.h"
#include "review/match.h"

/* Two versions in one picture: the nodes of `after` in their order and at their positions, then the removed ones. */
Picture picture_merge(Arena *arena, const Picture *before, const Picture *after, const NetMatch *match);

/* Whether a merged picture marks anything as added, removed or changed. */
bool picture_shows_change(const Picture *picture);

#define LOOKS_OF_CHANGE (LOOK_ADDED | LOOK_REMOVED | LOOK_CHANGED)
