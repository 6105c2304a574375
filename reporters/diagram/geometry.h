/* An editor's coordinates as Graphviz wants them: in points, with y upwards, and with room for the shapes. */
#pragma once

#include "model/net.h"

enum {
    PLACE_RADIUS = 16,
    TRANSITION_HALF_SIDE = 14,
    SILENT_HALF_WIDTH = 5,
};

/* The factor for the file's coordinates, or 0 when some node has none or they tell nothing. */
double geometry_scale(const Net *net);

Point geometry_point(Point point, double scale);

/* The arc along its bends, from one outline to the other, as the value of an edge's `pos`. Null where nodes touch. */
const char *geometry_arc(Arena *arena, const Net *net, const Arc *arc, double scale);
/* Beside the middle of that path. */
Point geometry_arc_label(Arena *arena, const Net *net, const Arc *arc, double scale);
