#include "reporters/diagram/layout/ink.h"

#include "base/memory.h"
#include "reporters/diagram/layout/curve.h"

#include <math.h>

enum {
    CELL = 4,
    MARGIN = 400,
    MOST_CELLS_ACROSS = 4096,
    MOST_SAMPLES = 1000,
};

static size_t cells_across(double half)
{
    size_t cells = 64;
    while (cells < MOST_CELLS_ACROSS && (double)(cells * CELL) < 2 * half + MARGIN)
        cells *= 2;
    return cells;
}

InkMap ink_map_for(Box area)
{
    InkMap map = {.columns = cells_across(area.half.x), .rows = cells_across(area.half.y)};
    map.cells = NEW(uint8_t, map.columns * map.rows);
    return map;
}

void ink_map_free(InkMap *map)
{
    free(map->cells);
}

static int64_t cell_of(double coordinate)
{
    return (int64_t)floor(coordinate / CELL);
}

/* Adds the cover `added`, which may be none, and counts the cells that had one of `counted`. */
static size_t visit_box(const InkMap *map, Box box, unsigned added, unsigned counted)
{
    size_t count = 0;
    int64_t right = cell_of(box.centre.x + box.half.x);
    int64_t bottom = cell_of(box.centre.y + box.half.y);
    for (int64_t y = cell_of(box.centre.y - box.half.y); y <= bottom; y++) {
        for (int64_t x = cell_of(box.centre.x - box.half.x); x <= right; x++) {
            uint8_t *cell =
                &map->cells[((size_t)y & (map->rows - 1)) * map->columns + ((size_t)x & (map->columns - 1))];
            count += (*cell & counted) != 0;
            *cell |= (uint8_t)added;
        }
    }
    return count;
}

static size_t visit_curve(const InkMap *map, const Curve *curve, unsigned added, unsigned counted)
{
    size_t count = 0;
    for (size_t piece = 0; piece < curve_pieces(curve); piece++) {
        const Point *points = curve->items + 3 * piece;
        double length = point_distance(points[0], points[1]) + point_distance(points[1], points[2]) +
                        point_distance(points[2], points[3]);
        size_t samples = (size_t)fmin(length / CELL + 1, MOST_SAMPLES);
        for (size_t i = 0; i < samples; i++)
            count += visit_box(map, (Box){.centre = curve_at(curve, (double)piece + (double)i / (double)samples)},
                               added, counted);
    }
    return count;
}

void ink_add_box(InkMap *map, Box box, Cover cover)
{
    (void)visit_box(map, box, cover, 0);
}

void ink_add_curve(InkMap *map, const Curve *curve)
{
    (void)visit_curve(map, curve, COVER_LINE, 0);
}

size_t ink_in_box(const InkMap *map, Box box, unsigned covers)
{
    return visit_box(map, box, 0, covers);
}

size_t ink_on_curve(const InkMap *map, const Curve *curve, unsigned covers)
{
    return visit_curve(map, curve, 0, covers);
}
