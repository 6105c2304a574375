#include "reporters/diagram/layout/curve.h"

#include <math.h>

enum {
    SAMPLES = 8,
    HALVINGS = 16,
};

double point_distance(Point a, Point b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

Point point_between(Point a, Point b, double share)
{
    return (Point){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

Box box_union(Box a, Box b)
{
    if (a.half.x < 0)
        return b;
    Point low = {fmin(a.centre.x - a.half.x, b.centre.x - b.half.x),
                 fmin(a.centre.y - a.half.y, b.centre.y - b.half.y)};
    Point high = {fmax(a.centre.x + a.half.x, b.centre.x + b.half.x),
                  fmax(a.centre.y + a.half.y, b.centre.y + b.half.y)};
    return (Box){point_between(low, high, 0.5), {(high.x - low.x) / 2, (high.y - low.y) / 2}};
}

Box box_grown(Box box, double margin)
{
    return (Box){box.centre, {box.half.x + margin, box.half.y + margin}};
}

void curve_line_to(Curve *curve, Arena *arena, Point point)
{
    if (curve->count > 0) {
        Point last = VEC_LAST(*curve);
        ARENA_PUSH(arena, *curve, point_between(last, point, 1.0 / 3));
        ARENA_PUSH(arena, *curve, point_between(last, point, 2.0 / 3));
    }
    ARENA_PUSH(arena, *curve, point);
}

size_t curve_pieces(const Curve *curve)
{
    return curve->count / 3;
}

/* De Casteljau's construction: leaves the part of the piece from `share` on, and returns the piece's index. */
static size_t rest_of_piece(Point rest[4], const Curve *curve, double position)
{
    size_t piece = (size_t)fmin(position, (double)curve_pieces(curve) - 1);
    memcpy(rest, curve->items + 3 * piece, 4 * sizeof *rest);
    for (int count = 3; count > 0; count--) {
        for (int i = 0; i < count; i++)
            rest[i] = point_between(rest[i], rest[i + 1], position - (double)piece);
    }
    return piece;
}

Point curve_at(const Curve *curve, double position)
{
    Point rest[4];
    (void)rest_of_piece(rest, curve, position);
    return rest[0];
}

void curve_reverse(Curve *curve)
{
    for (size_t i = 0; i < curve->count / 2; i++) {
        Point point = curve->items[i];
        curve->items[i] = curve->items[curve->count - 1 - i];
        curve->items[curve->count - 1 - i] = point;
    }
}

static bool is_inside(Point point, Box box, bool round)
{
    double x = fabs(point.x - box.centre.x) / box.half.x;
    double y = fabs(point.y - box.centre.y) / box.half.y;
    return round ? x * x + y * y < 1 : x < 1 && y < 1;
}

void curve_cut_start(Curve *curve, Box box, bool round)
{
    size_t sample = 1;
    size_t samples = SAMPLES * curve_pieces(curve);
    while (sample <= samples && is_inside(curve_at(curve, (double)sample / SAMPLES), box, round))
        sample++;
    if (sample > samples) {
        curve->count = 0;
        return;
    }
    double inside = (double)(sample - 1) / SAMPLES;
    double outside = (double)sample / SAMPLES;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (inside + outside) / 2;
        *(is_inside(curve_at(curve, middle), box, round) ? &inside : &outside) = middle;
    }
    Point rest[4];
    size_t dropped = 3 * rest_of_piece(rest, curve, inside);
    memcpy(curve->items + dropped, rest, sizeof rest);
    curve->count -= dropped;
    memmove(curve->items, curve->items + dropped, curve->count * sizeof(Point));
}
