/* What all layouts have in common once the nodes are placed: edges, words and bounds. */
#include "base/memory.h"
#include "base/name_map.h"
#include "reporters/diagram/layout/curve.h"
#include "reporters/diagram/layout/ink.h"
#include "reporters/diagram/layout/layout.h"

#include <math.h>

enum {
    LANE = 16, /* between the middles of edges that join the same two nodes */
    DETOUR = 30,
    DETOURS = 6,
    LOOP_HEIGHT = 36,
    GAP = 3,
    BADGE_ROOM = 7,
    MARGIN = 18,
    COST_OF_COVERING = 6, /* words or a node, as against a line */
};

typedef struct {
    Scene *scene;
    Arena *arena;
    InkMap ink;
    size_t covering;
} Finish;

Point padded_half_size(const SceneNode *node, bool downwards)
{
    Point half = node->box.half;
    if (node->words_inside || node->words.lines.count == 0)
        return half;
    if (downwards)
        return (Point){half.x + 0.75 * node->words.width, fmax(half.y, lettering_height(&node->words) / 2)};
    return (Point){fmax(half.x, node->words.width / 2 - 6), half.y + 0.75 * lettering_height(&node->words)};
}

/* ---- Edges ---- */

static void cut_at_outlines(const Scene *scene, Curve *curve, const PictureEdge *edge, double margin)
{
    const Index ends[] = {edge->from, edge->to};
    for (int end = 0; end < 2; end++) {
        NodeShape shape = scene->picture->nodes.items[ends[end]].shape;
        bool round = margin < GAP && (shape == SHAPE_PLACE || shape == SHAPE_DOT);
        curve_cut_start(curve, box_grown(scene->nodes[ends[end]].box, margin + scene->nodes[ends[end]].halo), round);
        curve_reverse(curve);
    }
}

/* A curve whose middle lies `offset` to the left of the straight way. */
static void set_bow(Point bow[4], Point from, Point to, double offset)
{
    double factor = offset * 4 / 3 / fmax(point_distance(from, to), 1);
    bow[0] = from;
    bow[3] = to;
    for (int i = 1; i <= 2; i++) {
        Point along = point_between(from, to, i == 1 ? 0.28 : 0.72);
        bow[i] = (Point){along.x + (to.y - from.y) * factor, along.y - (to.x - from.x) * factor};
    }
}

/* An edge that ran through a third node would seem to end there, so it bows around. */
static double clearest_offset(const Finish *finish, const PictureEdge *edge, double lane)
{
    const SceneNode *nodes = finish->scene->nodes;
    double best = lane;
    size_t fewest = SIZE_MAX;
    for (int detour = 0; detour <= DETOURS && fewest > 0; detour++) {
        int steps = (detour + 1) / 2;
        double offset = lane + DETOUR * (detour % 2 ? steps : -steps);
        Point bow[4];
        set_bow(bow, nodes[edge->from].box.centre, nodes[edge->to].box.centre, offset);
        Curve curve = {bow, 4, 4};
        cut_at_outlines(finish->scene, &curve, edge, 2 * GAP + BADGE_ROOM);
        size_t crossed = ink_on_curve(&finish->ink, &curve, COVER_NODE);
        crossed = crossed <= 2 ? 0 : crossed;
        if (detour == 0 || crossed == 0) {
            best = offset;
            fewest = crossed;
        }
    }
    return best;
}

static void route(Finish *finish, size_t index, Index earlier, Index siblings)
{
    const PictureEdge *edge = &finish->scene->picture->edges.items[index];
    Box from = finish->scene->nodes[edge->from].box;
    Point bow[4] = {from.centre, from.centre, from.centre, from.centre};
    if (edge->from == edge->to) {
        double height = from.half.y + LOOP_HEIGHT + LANE * earlier;
        bow[1] = (Point){from.centre.x - 0.8 * height, from.centre.y - height};
        bow[2] = (Point){from.centre.x + 0.8 * height, from.centre.y - height};
    } else {
        double lane = LANE * (earlier - (siblings - 1) / 2.0) * (edge->from < edge->to ? 1 : -1);
        set_bow(bow, from.centre, finish->scene->nodes[edge->to].box.centre, clearest_offset(finish, edge, lane));
    }
    finish->scene->edges[index].curve = (Curve){ARENA_COPY(finish->arena, Point, bow, 4), 4, 4};
}

static void route_edges(Finish *finish)
{
    const Picture *picture = finish->scene->picture;
    Arena scratch = {0};
    NameMap pairs = {0};
    Index *first = ARENA_NEW(&scratch, Index, picture->edges.count); /* of those between the same nodes */
    Index *earlier = ARENA_NEW(&scratch, Index, picture->edges.count);
    Index *siblings = ARENA_NEW(&scratch, Index, picture->edges.count);
    for (Index i = 0; i < picture->edges.count; i++) {
        const PictureEdge *edge = &picture->edges.items[i];
        if (finish->scene->edges[i].curve.count > 0)
            continue;
        Index low = edge->from < edge->to ? edge->from : edge->to;
        first[i] = name_map_add(&pairs, arena_format(&scratch, "%u %u", low, edge->from + edge->to - low), i);
        first[i] = first[i] == NO_INDEX ? i : first[i];
        earlier[i] = siblings[first[i]]++;
    }
    for (size_t i = 0; i < picture->edges.count; i++) {
        if (finish->scene->edges[i].curve.count == 0)
            route(finish, i, earlier[i], siblings[first[i]]);
    }
    name_map_free(&pairs);
    arena_free(&scratch);
}

static void make_room_for_heads(Finish *finish, SceneEdge *drawn, const PictureEdge *edge)
{
    cut_at_outlines(finish->scene, &drawn->curve, edge, 0.5);
    ink_add_curve(&finish->ink, &drawn->curve);
    for (int end = 0; end < 2 && drawn->curve.count > 0; end++) {
        drawn->tips[end] = drawn->curve.items[0];
        double length = edge->head == HEAD_BAR ? 5 : edge->head == HEAD_DOUBLE ? 1.6 * HEAD_LENGTH : HEAD_LENGTH;
        if (edge->head != HEAD_NONE && (end == 1 || edge->two_way))
            curve_cut_start(&drawn->curve, (Box){drawn->tips[end], {length, length}}, true);
        curve_reverse(&drawn->curve);
    }
}

/* ---- Words ---- */

static Box box_of_words(const Lettering *words, Point centre)
{
    return (Box){centre, {words->width / 2, lettering_height(words) / 2 - 1}};
}

/* Takes the first of the centres that covers least. */
static Point place_words(Finish *finish, const Lettering *words, const Point *centres, size_t count)
{
    Point best = centres[0];
    size_t lowest = SIZE_MAX;
    for (size_t i = 0; i < count && lowest > i; i++) {
        Box box = box_grown(box_of_words(words, centres[i]), -1);
        size_t cost = i + 2 * (COST_OF_COVERING * ink_in_box(&finish->ink, box, COVER_NODE | COVER_WORDS) +
                               ink_in_box(&finish->ink, box, COVER_LINE));
        if (cost < lowest) {
            lowest = cost;
            best = centres[i];
        }
    }
    finish->covering +=
        ink_in_box(&finish->ink, box_grown(box_of_words(words, best), -3), COVER_NODE | COVER_WORDS) > 0;
    Box taken = box_of_words(words, best);
    taken.half.x += GAP;
    ink_add_box(&finish->ink, taken, COVER_WORDS);
    return best;
}

static void place_node_words(Finish *finish, SceneNode *node)
{
    static const Point sides[] = {{0, 1},      {0, -1},      {1, 0}, {-1, 0}, {0.8, 0.9}, {-0.8, 0.9},
                                  {0.8, -0.9}, {-0.8, -0.9}, {1, 1}, {-1, 1}, {1, -1},    {-1, -1}};
    enum {
        SIDES = COUNT_OF(sides)
    };
    node->words_at = node->box.centre;
    if (node->words_inside || node->words.lines.count == 0)
        return;
    double gap = GAP + 1 + node->halo;
    Point centres[SIDES];
    for (size_t i = 0; i < SIDES; i++) {
        centres[i] =
            (Point){node->box.centre.x + sides[i].x * (node->box.half.x + gap + 1 + node->words.width / 2),
                    node->box.centre.y + sides[i].y * (node->box.half.y + gap + lettering_height(&node->words) / 2)};
    }
    node->words_at = place_words(finish, &node->words, centres, SIDES);
}

static void place_edge_words(Finish *finish, SceneEdge *edge)
{
    static const double shares[] = {0.5, 0.35, 0.65, 0.2, 0.8};
    Point centres[2 * COUNT_OF(shares)];
    size_t count = 0;
    for (; count < COUNT_OF(centres); count++) {
        double position = shares[count / 2] * (double)curve_pieces(&edge->curve);
        Point at = curve_at(&edge->curve, position);
        Point ahead = curve_at(&edge->curve, position + 0.02);
        double length = fmax(point_distance(at, ahead), 1e-6) * ((count % 2 == 0) == (ahead.x >= at.x) ? 1 : -1);
        Point normal = {(ahead.y - at.y) / length, (at.x - ahead.x) / length};
        double reach =
            fabs(normal.x) * edge->words.width / 2 + fabs(normal.y) * lettering_height(&edge->words) / 2 + GAP;
        centres[count] = (Point){at.x + normal.x * reach, at.y + normal.y * reach};
    }
    edge->words_at = place_words(finish, &edge->words, centres, count);
}

static Box bounds_of(const Scene *scene)
{
    const Picture *picture = scene->picture;
    Box bounds = EMPTY_BOX;
    for (const SceneNode *node = scene->nodes; node < scene->nodes + picture->nodes.count; node++) {
        bounds = box_union(box_union(bounds, node->box), box_of_words(&node->words, node->words_at));
        if (node->old_words.lines.count > 0)
            bounds = box_union(bounds, box_of_words(&node->old_words, node->words_at));
    }
    for (const SceneEdge *edge = scene->edges; edge < scene->edges + picture->edges.count; edge++) {
        for (size_t i = 0; i < 4 * curve_pieces(&edge->curve); i++)
            bounds = box_union(bounds, (Box){.centre = curve_at(&edge->curve, (double)i / 4)});
        if (edge->curve.count > 0 && edge->words.lines.count > 0)
            bounds = box_union(bounds, box_of_words(&edge->words, edge->words_at));
    }
    for (size_t i = 0; i < picture->groups.count; i++)
        bounds = scene->groups[i].box.half.x > 0 ? box_union(bounds, scene->groups[i].box) : bounds;
    return box_grown(bounds, MARGIN);
}

/* Each takes the corner where it hides least. */
static void place_badges(Finish *finish, SceneNode *node, NodeShape shape)
{
    static const Point corners[] = {{1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
    const size_t corner_count = COUNT_OF(corners);
    for (Badge badge = 0; badge < BADGE_COUNT; badge++) {
        double outset = node->halo / 2 + (shape == SHAPE_PLACE ? -2 : 0) + (badge == BADGE_CLIPPED ? BADGE_ROOM : 0);
        Box best = {0};
        size_t lowest = SIZE_MAX;
        for (size_t i = 0; node->has_badge[badge] && i < corner_count; i++) {
            Point corner = corners[(badge + i) % corner_count];
            Point at = {corner.x * (fmax(node->box.half.x, 10) + outset),
                        corner.y * (fmax(node->box.half.y, 10) + outset / 2)};
            Box box = {{node->box.centre.x + at.x, node->box.centre.y + at.y},
                       {BADGE_ROOM, badge == BADGE_CLIPPED ? 1 : BADGE_ROOM}};
            size_t cost = ink_in_box(&finish->ink, box, COVER_LINE | COVER_WORDS);
            if (cost >= lowest)
                continue;
            lowest = cost;
            best = box;
            node->badge_at[badge] = at;
        }
        if (node->has_badge[badge])
            ink_add_box(&finish->ink, box_grown(best, -1), COVER_WORDS);
    }
}

size_t scene_finish(Scene *scene, Arena *arena)
{
    const Picture *picture = scene->picture;
    Box area = EMPTY_BOX;
    for (size_t i = 0; i < picture->nodes.count; i++)
        area = box_union(area, scene->nodes[i].box);
    Finish finish = {scene, arena, ink_map_for(area), 0};
    for (size_t i = 0; i < picture->nodes.count; i++)
        ink_add_box(&finish.ink, box_grown(scene->nodes[i].box, -1), COVER_NODE);
    for (const SceneGroup *group = scene->groups; group < scene->groups + picture->groups.count; group++) {
        if (group->box.half.x > 0)
            ink_add_box(&finish.ink, box_of_words(&group->words, group_title_at(group)), COVER_WORDS);
    }
    route_edges(&finish);
    for (size_t i = 0; i < picture->edges.count; i++)
        make_room_for_heads(&finish, &scene->edges[i], &picture->edges.items[i]);
    for (size_t i = 0; i < picture->nodes.count; i++)
        place_badges(&finish, &scene->nodes[i], picture->nodes.items[i].shape);
    for (SceneEdge *edge = scene->edges; edge < scene->edges + picture->edges.count; edge++) {
        if (edge->curve.count > 0 && edge->words.lines.count > 0)
            place_edge_words(&finish, edge);
    }
    for (size_t i = 0; i < picture->nodes.count; i++)
        place_node_words(&finish, &scene->nodes[i]);
    ink_map_free(&finish.ink);
    scene->bounds = bounds_of(scene);
    return finish.covering;
}
