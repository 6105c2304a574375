/* What the analysis and the rules found, on a picture. */
#pragma once

#include "reporters/diagram/picture.h"
#include "review/finding.h"

/* A finding, or something else that the picture should keep in sight. */
typedef struct {
    Elements elements;
    Index number; /* shown at its first node that has none yet; 0 leaves the nodes unmarked */
    Level level;
} Highlight;

typedef VEC(Highlight) Highlights;

/* Each array is null, or has a verdict for each node of the net. A node is dead when all that it stands for is. */
void picture_mark_dead(Picture *picture, const Verdict *can_be_marked, const Verdict *can_fire);

/* Marks the nodes, and returns those to crop around: the changes and the highlights, each getting its turn. */
IndexList picture_mark(Picture *picture, Arena *arena, const Net *net, const Highlights *highlights);

Highlight highlight_of(Arena *arena, const Finding *finding, Index number);
