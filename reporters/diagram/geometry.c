#include "reporters/diagram/geometry.h"

#include "base/text.h"

#include <math.h>

enum {
    USUAL_ARC = 80, /* the length, in points, of the shorter arcs */
    HEAD_LENGTH = 8,
    LANE_OFFSET = 7,
    LABEL_OFFSET = 9,
    FARTHEST = 1000000,
};

typedef VEC(Point) Path;

static double distance(Point a, Point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static int by_value(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

static bool is_near(Point point)
{
    return fabs(point.x) < FARTHEST && fabs(point.y) < FARTHEST;
}

double geometry_scale(const Net *net)
{
    bool placed = net->arcs.count > 0;
    EACH (place, net->places)
        placed &= place->node.placed && is_near(place->node.position);
    EACH (transition, net->transitions)
        placed &= transition->node.placed && is_near(transition->node.position);
    if (!placed)
        return 0;
    Arena scratch = {0};
    double *lengths = ARENA_NEW(&scratch, double, net->arcs.count);
    for (size_t i = 0; i < net->arcs.count; i++) {
        const Arc *arc = &net->arcs.items[i];
        lengths[i] = distance(net->places.items[arc->place].node.position,
                              net->transitions.items[arc->transition].node.position);
    }
    qsort(lengths, net->arcs.count, sizeof *lengths, by_value);
    double shorter = lengths[net->arcs.count / 4];
    arena_free(&scratch);
    /* Programs that lay nothing out give every node the same point. */
    return shorter < 0.1 ? 0 : fmax(USUAL_ARC / shorter, 0.5);
}

Point geometry_point(Point point, double scale)
{
    return (Point){point.x * scale, -point.y * scale};
}

static Point towards(Point from, Point to, double length)
{
    double share = length / fmax(distance(from, to), 1e-9);
    return (Point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* To the left of the way from `from` to `to`. */
static Point beside_middle(Point from, Point to, double offset)
{
    Point ahead = towards((Point){0}, (Point){to.x - from.x, to.y - from.y}, offset);
    return (Point){(from.x + to.x) / 2 - ahead.y, (from.y + to.y) / 2 + ahead.x};
}

/* How far the outline is from the centre, in the direction of `to`. */
static double reach(const Net *net, const Arc *arc, bool of_place, Point centre, Point to)
{
    if (of_place)
        return PLACE_RADIUS;
    double half_width = net->transitions.items[arc->transition].silent ? SILENT_HALF_WIDTH : TRANSITION_HALF_SIDE;
    double share = fmax(fabs(to.x - centre.x) / half_width, fabs(to.y - centre.y) / TRANSITION_HALF_SIDE);
    return share > 0 ? distance(centre, to) / share : 0;
}

/* Straight arcs between the same two nodes would hide each other. */
static double lane_of(const Net *net, const Arc *arc)
{
    ArcList siblings = net_transition_arcs(net, arc->transition);
    IndexList around = net_place_arcs(net, arc->place);
    bool by_transition = siblings.count < around.count;
    int others = 0;
    int earlier = 0;
    for (size_t i = 0; i < (by_transition ? siblings.count : around.count); i++) {
        const Arc *other = by_transition ? &siblings.items[i] : &net->arcs.items[around.items[i]];
        bool shares = other != arc && other->place == arc->place && other->transition == arc->transition;
        others += shares && other->bend_count == 0;
        earlier += shares && other < arc && other->kind != ARC_OUTPUT && arc->kind != ARC_OUTPUT;
    }
    return others > 0 ? LANE_OFFSET * (1 + 2 * earlier) : 0;
}

/* From centre to centre. */
static Path path_of(Arena *arena, const Net *net, const Arc *arc, double scale)
{
    Point place = geometry_point(net->places.items[arc->place].node.position, scale);
    Point transition = geometry_point(net->transitions.items[arc->transition].node.position, scale);
    Point from = arc->kind == ARC_OUTPUT ? transition : place;
    Point to = arc->kind == ARC_OUTPUT ? place : transition;
    Path path = {0};
    ARENA_PUSH(arena, path, from);
    for (uint32_t i = 0; i < arc->bend_count; i++) {
        Point bend = geometry_point(arc->bends[i], scale);
        bool clear =
            distance(bend, from) > PLACE_RADIUS + HEAD_LENGTH && distance(bend, to) > PLACE_RADIUS + HEAD_LENGTH;
        if (clear && is_near(arc->bends[i]))
            ARENA_PUSH(arena, path, bend);
    }
    double lane = path.count == 1 ? lane_of(net, arc) : 0;
    if (lane > 0)
        ARENA_PUSH(arena, path, beside_middle(from, to, lane));
    ARENA_PUSH(arena, path, to);
    return path;
}

static void add_point(Text *text, Point point)
{
    text_format(text, " %.1f,%.1f", point.x, point.y);
}

const char *geometry_arc(Arena *arena, const Net *net, const Arc *arc, double scale)
{
    Path path = path_of(arena, net, arc, scale);
    Point *first = &path.items[0];
    Point *last = &VEC_LAST(path);
    if (path.count == 2 && distance(*first, *last) < 2 * PLACE_RADIUS + HEAD_LENGTH)
        return NULL;
    bool to_place = arc->kind == ARC_OUTPUT;
    Point start = towards(*first, first[1], reach(net, arc, !to_place, *first, first[1]));
    Point tip = towards(*last, last[-1], reach(net, arc, to_place, *last, last[-1]));
    *last = towards(tip, last[-1], HEAD_LENGTH);
    *first = start;

    /* A straight piece is a Bézier curve whose control points are its ends. */
    Text text = {0};
    text_format(&text, "e,%.1f,%.1f", tip.x, tip.y);
    add_point(&text, start);
    for (size_t i = 1; i < path.count; i++) {
        add_point(&text, path.items[i - 1]);
        add_point(&text, path.items[i]);
        add_point(&text, path.items[i]);
    }
    return text_finish(&text, arena);
}

Point geometry_arc_label(Arena *arena, const Net *net, const Arc *arc, double scale)
{
    Path path = path_of(arena, net, arc, scale);
    size_t middle = path.count / 2;
    return beside_middle(path.items[middle - 1], path.items[middle], LABEL_OFFSET);
}
