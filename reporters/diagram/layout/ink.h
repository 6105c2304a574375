/* A coarse map of what is drawn where, to find room for more. A very large scene wraps around on it. */
#pragma once

#include "reporters/diagram/scene.h"

typedef enum {
    COVER_LINE = 1,
    COVER_WORDS = 2,
    COVER_NODE = 4,
} Cover;

typedef struct {
    uint8_t *cells;
    size_t columns; /* both are powers of two */
    size_t rows;
} InkMap;

InkMap ink_map_for(Box area);
void ink_map_free(InkMap *map);

void ink_add_box(InkMap *map, Box box, Cover cover);
void ink_add_curve(InkMap *map, const Curve *curve);
/* The cells of the box that have any of these covers. */
size_t ink_in_box(const InkMap *map, Box box, unsigned covers);
/* The same along a curve. */
size_t ink_on_curve(const InkMap *map, const Curve *curve, unsigned covers);
