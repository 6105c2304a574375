/* The author's own layout, scaled until there is room for our shapes and words. */
#include "base/memory.h"
#include "reporters/diagram/crop.h"
#include "reporters/diagram/layout/curve.h"
#include "reporters/diagram/layout/ink.h"
#include "reporters/diagram/layout/layout.h"

#include <math.h>

enum {
    USUAL_DISTANCE = 70, /* from a node to its nearest one */
    MOST_SAMPLED = 400,
    FARTHEST = 10000000,
    SPARSEST_EXCERPT = 5, /* the side of the square that an excerpt may take for each node, in usual distances */
    WIDENINGS = 3,
    FAN = 54,
    NUDGE = 22,
    NUDGE_RINGS = 12,
};

static bool is_near(Point point)
{
    return fabs(point.x) < FARTHEST && fabs(point.y) < FARTHEST;
}

static bool has_position(const PictureNode *node)
{
    return node->placed && is_near(node->position);
}

static int by_value(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* The median distance to the nearest node elsewhere, or 0 when most nodes share their position with several. */
static double usual_distance(const Picture *picture)
{
    double nearest[MOST_SAMPLED] = {0};
    size_t count = 0;
    for (size_t i = 0; i < picture->nodes.count; i += picture->nodes.count / MOST_SAMPLED + 1) {
        const PictureNode *node = &picture->nodes.items[i];
        double least = FARTHEST;
        size_t sharing = 0;
        EACH (other, picture->nodes) {
            double distance = has_position(other) ? point_distance(node->position, other->position) : FARTHEST;
            sharing += distance == 0;
            least = distance > 0 ? fmin(least, distance) : least;
        }
        if (has_position(node))
            nearest[count++] = sharing > 3 || least == FARTHEST ? 0 : least;
    }
    qsort(nearest, count, sizeof *nearest, by_value);
    return count > 0 ? nearest[(count - 1) / 2] : 0;
}

static Box area_of(const Picture *picture, double scale)
{
    Box area = EMPTY_BOX;
    EACH (node, picture->nodes) {
        if (has_position(node))
            area = box_union(area, (Box){.centre = {node->position.x * scale, node->position.y * scale}});
    }
    return area;
}

bool coordinates_are_usable(const Picture *picture)
{
    double distance = picture_is_placed(picture) ? usual_distance(picture) : 0;
    if (distance < 0.01)
        return false;
    /* The neighbours of a node may lie all over a large drawing. */
    Box area = area_of(picture, 1 / distance);
    double room = (double)picture->nodes.count * SPARSEST_EXCERPT * SPARSEST_EXCERPT;
    return picture->left_out == 0 || (2 * area.half.x + SPARSEST_EXCERPT) * (2 * area.half.y + SPARSEST_EXCERPT) < room;
}

/* Takes the free spot nearest to `wanted`, above or below it for preference, as arcs mostly run sideways. */
static void settle(SceneNode *node, InkMap *ink, Point wanted, double clearance)
{
    static const Point ways[] = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    const size_t way_count = COUNT_OF(ways);
    node->box.centre = wanted;
    for (size_t i = 0; i < NUDGE_RINGS * way_count && ink_in_box(ink, box_grown(node->box, clearance), COVER_NODE) > 0;
         i++) {
        size_t ring = i / way_count + 1;
        double reach = NUDGE * (double)ring;
        node->box.centre = (Point){wanted.x + ways[i % way_count].x * reach, wanted.y + ways[i % way_count].y * reach};
        clearance = fmax(clearance, NUDGE / 2.0);
    }
    ink_add_box(ink, node->box, COVER_NODE);
}

/* A node that was added by hand goes between its neighbours. Each round reaches one arc further. */
static void place_the_rest(Scene *scene, Arena *scratch, InkMap *ink, bool *settled, Box area)
{
    const Picture *picture = scene->picture;
    Box *around = ARENA_NEW(scratch, Box, picture->nodes.count);
    for (int round = 0; round <= NUDGE_RINGS; round++) {
        for (size_t i = 0; i < picture->nodes.count; i++)
            around[i] = EMPTY_BOX;
        EACH (edge, picture->edges) {
            if (settled[edge->from])
                around[edge->to] = box_union(around[edge->to], (Box){.centre = scene->nodes[edge->from].box.centre});
            if (settled[edge->to])
                around[edge->from] = box_union(around[edge->from], (Box){.centre = scene->nodes[edge->to].box.centre});
        }
        Point spare = {area.centre.x - area.half.x, area.centre.y + area.half.y + 1.5 * USUAL_DISTANCE};
        for (size_t i = 0; i < picture->nodes.count; i++) {
            if (settled[i] || (around[i].half.x < 0 && round < NUDGE_RINGS))
                continue;
            settle(&scene->nodes[i], ink, around[i].half.x < 0 ? spare : around[i].centre, 1.5 * NUDGE);
            spare.x += 1.5 * USUAL_DISTANCE;
            settled[i] = true;
        }
    }
}

typedef struct {
    Point position;
    Point pull; /* the middle of its neighbours */
    double rank;
    Index node;
} Stacked;

static int by_position_then_rank(const void *left, const void *right)
{
    const Stacked *a = left;
    const Stacked *b = right;
    int order = by_value(&a->position.x, &b->position.x);
    order = order ? order : by_value(&a->position.y, &b->position.y);
    order = order ? order : by_value(&a->rank, &b->rank);
    return order ? order : (a->node > b->node) - (a->node < b->node);
}

static void fan_out(Point *offsets, Stacked *stack, size_t count)
{
    Box pulls = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        pulls = box_union(pulls, (Box){.centre = stack[i].pull});
    bool sideways = pulls.half.x > 1.5 * pulls.half.y;
    for (size_t i = 0; i < count; i++)
        stack[i].rank = sideways ? stack[i].pull.x : stack[i].pull.y;
    qsort(stack, count, sizeof *stack, by_position_then_rank);
    for (size_t i = 0; i < count; i++) {
        double offset = FAN * ((double)i - (double)(count - 1) / 2);
        offsets[stack[i].node] = sideways ? (Point){offset, 0} : (Point){0, offset};
    }
}

/* WoPeD saves an operator as several transitions at one point. They part, each towards its own neighbours. */
static const Point *offsets_of_stacked(Arena *scratch, const Picture *picture)
{
    const PictureNode *nodes = picture->nodes.items;
    Box *around = ARENA_NEW(scratch, Box, picture->nodes.count);
    for (size_t i = 0; i < picture->nodes.count; i++)
        around[i] = EMPTY_BOX;
    EACH (edge, picture->edges) {
        if (!has_position(&nodes[edge->from]) || !has_position(&nodes[edge->to]))
            continue;
        around[edge->to] = box_union(around[edge->to], (Box){.centre = nodes[edge->from].position});
        around[edge->from] = box_union(around[edge->from], (Box){.centre = nodes[edge->to].position});
    }
    VEC(Stacked) placed = {0};
    for (Index i = 0; i < picture->nodes.count; i++) {
        if (has_position(&nodes[i]))
            ARENA_PUSH(scratch, placed, (Stacked){nodes[i].position, around[i].centre, 0, i});
    }
    if (placed.count > 1)
        qsort(placed.items, placed.count, sizeof(Stacked), by_position_then_rank);
    Point *offsets = ARENA_NEW(scratch, Point, picture->nodes.count);
    for (size_t first = 0, end = 0; first < placed.count; first = end) {
        while (end < placed.count && point_distance(placed.items[end].position, placed.items[first].position) == 0)
            end++;
        fan_out(offsets, placed.items + first, end - first);
    }
    return offsets;
}

static void place_nodes(Scene *scene, double scale)
{
    const Picture *picture = scene->picture;
    Arena scratch = {0};
    Box area = area_of(picture, scale);
    InkMap ink = ink_map_for(box_grown(area, NUDGE * NUDGE_RINGS));
    const Point *offsets = offsets_of_stacked(&scratch, picture);
    bool *settled = ARENA_NEW(&scratch, bool, picture->nodes.count);
    for (size_t i = 0; i < picture->nodes.count; i++) {
        const PictureNode *node = &picture->nodes.items[i];
        settled[i] = has_position(node);
        if (settled[i])
            settle(&scene->nodes[i], &ink,
                   (Point){node->position.x * scale + offsets[i].x, node->position.y * scale + offsets[i].y}, 1);
    }
    place_the_rest(scene, &scratch, &ink, settled, area);
    ink_map_free(&ink);
    arena_free(&scratch);
}

static void follow_bends(Scene *scene, Arena *arena, size_t index, double scale)
{
    const PictureEdge *edge = &scene->picture->edges.items[index];
    Point from = scene->nodes[edge->from].box.centre;
    Point to = scene->nodes[edge->to].box.centre;
    Curve curve = {0};
    curve_line_to(&curve, arena, from);
    EACH (bend, edge->bends) {
        Point point = {bend->x * scale, bend->y * scale};
        if (is_near(*bend) && fmin(point_distance(point, from), point_distance(point, to)) > PLACE_RADIUS + HEAD_LENGTH)
            curve_line_to(&curve, arena, point);
    }
    curve_line_to(&curve, arena, to);
    scene->edges[index].curve = curve_pieces(&curve) > 1 ? curve : (Curve){0};
}

void lay_out_by_coordinates(Scene *scene, Arena *arena)
{
    const Picture *picture = scene->picture;
    double scale = USUAL_DISTANCE / usual_distance(picture);
    scene->layout = LAYOUT_OWN;
    for (int widening = 0; widening <= WIDENINGS; widening++) {
        place_nodes(scene, scale);
        for (size_t i = 0; i < picture->edges.count; i++)
            follow_bends(scene, arena, i, scale);
        if (scene_finish(scene, arena) <= picture->nodes.count / 50)
            return;
        scale *= 1.2;
    }
}
