/* The part of a picture that matters, when the whole is too much to read. */
#pragma once

#include "reporters/diagram/picture.h"

typedef struct {
    size_t most_placed; /* the nodes of a picture that is shown whole, when it has coordinates of its own */
    size_t most_unplaced;
    size_t cropped; /* the nodes that are kept of a larger one */
} CropLimits;

/* Whether enough nodes have a position for the rest to be fitted in. */
bool picture_is_placed(const Picture *picture);

/*
 * A copy that borrows nothing, with long texts cut. Of a large picture it has the nodes in `focus`, in that order as
 * far as there is room, and their surroundings. With no focus, it starts where the tokens are.
 */
Picture picture_crop(Arena *arena, const Picture *picture, IndexList focus, CropLimits limits);

/* The caption, and what is left out; or null. */
const char *picture_caption(Arena *arena, const Picture *picture);
