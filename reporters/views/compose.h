/* From views to the pictures that a command shows. */
#pragma once

#include "reporters/views/view.h"
#include "review/match.h"

/* Draws the model's own picture, which is the first, and returns its view. */
const View *view_draw_main(Pictures *pictures, const ViewInput *input);

/* The picture with what the view drew of the old version merged in. It is left as it is when that was nothing. */
Picture view_compare(const View *view, const Picture *after, const ViewInput *before, const NetMatch *match);
