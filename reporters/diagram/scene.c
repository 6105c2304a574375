#include "reporters/diagram/scene.h"

#include "reporters/diagram/crop.h"
#include "reporters/diagram/layout/layout.h"
#include "reporters/diagram/merge.h"

#include <inttypes.h>
#include <math.h>

enum {
    MOST_LETTERS = 64,
    MOST_EDGE_LETTERS = 40,
    LONG_NAME = 28, /* gets longer lines, and so fewer */
    MOST_TAGS = 3,
    MOST_PLAIN_RESETS = 8,
    WIDTH_BESIDE = 84,
    WIDTH_INSIDE = 100,
    WIDTH_OF_GROUP_TITLE = 1000,
    BOX_HALF_SIDE = 15,
    /* An editor leaves little room between nodes, so only names this short go inside its boxes. */
    WIDTH_INSIDE_SQUARE = 30,
};

const char *sign_of_change(unsigned looks)
{
    if (looks & LOOK_ADDED)
        return "+";
    if (looks & LOOK_REMOVED)
        return "−";
    return looks & LOOK_CHANGED ? "~" : NULL;
}

bool edge_recedes(const Scene *scene, const PictureEdge *edge)
{
    return edge->head == HEAD_DOUBLE && !edge->looks && scene->reset_count > MOST_PLAIN_RESETS;
}

static const char *with_marks(Arena *arena, const PictureNode *node, const char *label)
{
    const char *sign = sign_of_change(node->looks);
    const char *marked = arena_format(arena, "%s%s%s", sign ? sign : "", sign && label ? " " : "", label ? label : "");
    for (size_t i = node->tags.count < MOST_TAGS ? node->tags.count : MOST_TAGS; i-- > 0;)
        marked = arena_format(arena, "[%u] %s", node->tags.items[i], marked);
    return marked;
}

const char *picture_token_change(Arena *arena, const PictureNode *node)
{
    const char *before = node->old_amount ? node->old_amount : arena_format(arena, "%" PRId64, node->old_tokens);
    const char *after = node->amount ? node->amount : arena_format(arena, "%" PRId64, node->tokens);
    return !same_label(before, after) ? arena_format(arena, "%s → %s", before, after) : NULL;
}

static void add_change_lines(SceneNode *drawn, Arena *arena, const PictureNode *node, double width, bool small)
{
    Strings lines = {0};
    if (!same_label(node->label, node->old_label))
        ARENA_PUSH(arena, lines, arena_format(arena, "was %s", node->old_label ? node->old_label : "unnamed"));
    if (!same_label(node->detail, node->old_detail))
        ARENA_PUSH(arena, lines, node->old_detail ? arena_format(arena, "was %s", node->old_detail) : "(new)");
    const char *change = picture_token_change(arena, node);
    if (change)
        ARENA_PUSH(arena, lines, arena_format(arena, "%s tokens", change));
    size_t before = drawn->words.lines.count;
    EACH (line, lines)
        lettering_add(&drawn->words, arena, *line, MOST_LETTERS, width, small);
    drawn->change_lines = drawn->words.lines.count - before;
    lettering_add(&drawn->old_words, arena, node->old_label, MOST_LETTERS, width, false);
    lettering_add(&drawn->old_words, arena, node->old_detail, MOST_LETTERS, width, small);
}

static Point half_size(const SceneNode *drawn, NodeShape shape, bool downwards)
{
    if (shape == SHAPE_PLACE)
        return (Point){PLACE_RADIUS, PLACE_RADIUS};
    if (shape == SHAPE_DOT)
        return (Point){5, 5};
    if (shape == SHAPE_BAR)
        return downwards ? (Point){BOX_HALF_SIDE, 4} : (Point){4, BOX_HALF_SIDE};
    if (!drawn->words_inside)
        return (Point){BOX_HALF_SIDE, BOX_HALF_SIDE};
    double padding = shape == SHAPE_ROUNDED ? 10 : 7;
    return (Point){fmax(BOX_HALF_SIDE, ceil(fmax(drawn->words.width, drawn->old_words.width) / 2 + padding)),
                   fmax(BOX_HALF_SIDE, ceil(lettering_height(&drawn->words) / 2 + 5))};
}

static SceneNode size_node(Arena *arena, const Picture *picture, const PictureNode *node, SceneOptions options,
                           bool boxes_hold_words)
{
    SceneNode drawn = {.words_inside = node->shape == SHAPE_ROUNDED || (node->shape == SHAPE_BOX && boxes_hold_words)};
    double width = drawn.words_inside ? WIDTH_INSIDE : WIDTH_BESIDE;
    width *= node->label && strlen(node->label) > LONG_NAME ? 1.4 : 1;
    /* Messages speak of a silent transition by its name, so it shows one where they may. */
    bool is_named = node->shape != SHAPE_BAR || node->level || node->looks & LOOKS_OF_CHANGE;
    const char *label = is_named ? node->label : NULL;
    lettering_add(&drawn.words, arena, options.is_rich ? label : with_marks(arena, node, label), MOST_LETTERS, width,
                  false);
    lettering_add(&drawn.words, arena, node->detail, MOST_LETTERS, 1.2 * width, options.is_rich);
    if (!options.is_rich && node->looks & LOOK_CLIPPED)
        lettering_add(&drawn.words, arena, "…", 1, width, false);
    if (node->looks & LOOK_CHANGED)
        add_change_lines(&drawn, arena, node, width, options.is_rich);
    if (options.is_rich) {
        drawn.halo = node->level ? HALO : 0;
        drawn.has_badge[BADGE_TAG] = node->tags.count > 0;
        drawn.has_badge[BADGE_SIGN] = node->looks & LOOKS_OF_CHANGE;
        drawn.has_badge[BADGE_CLIPPED] = node->looks & LOOK_CLIPPED;
    }
    drawn.box.half = half_size(&drawn, node->shape, picture->downwards);
    return drawn;
}

static const char *edge_words(Arena *arena, const Picture *picture, const PictureEdge *edge)
{
    bool is_arc =
        picture->nodes.items[edge->from].shape == SHAPE_PLACE || picture->nodes.items[edge->to].shape == SHAPE_PLACE;
    const char *nothing = is_arc ? "1" : "none";
    if (edge->looks & LOOK_CHANGED)
        return arena_format(arena, "%s → %s", edge->old_label ? edge->old_label : nothing,
                            edge->label ? edge->label : nothing);
    return edge->label;
}

static void size_nodes(Scene *scene, Arena *arena, SceneOptions options, bool boxes_hold_words)
{
    for (size_t i = 0; i < scene->picture->nodes.count; i++)
        scene->nodes[i] = size_node(arena, scene->picture, &scene->picture->nodes.items[i], options, boxes_hold_words);
}

static bool has_only_short_boxes(const Scene *scene)
{
    for (size_t i = 0; i < scene->picture->nodes.count; i++) {
        if (scene->picture->nodes.items[i].shape == SHAPE_BOX && scene->nodes[i].words.width > WIDTH_INSIDE_SQUARE)
            return false;
    }
    return true;
}

Scene scene_of(Arena *arena, const Picture *picture, SceneOptions options)
{
    Scene scene = {.picture = picture,
                   .nodes = ARENA_NEW(arena, SceneNode, picture->nodes.count),
                   .edges = ARENA_NEW(arena, SceneEdge, picture->edges.count),
                   .groups = ARENA_NEW(arena, SceneGroup, picture->groups.count)};
    for (size_t i = 0; i < picture->edges.count; i++)
        lettering_add(&scene.edges[i].words, arena, edge_words(arena, picture, &picture->edges.items[i]),
                      MOST_EDGE_LETTERS, WIDTH_INSIDE, false);
    for (size_t i = 0; i < picture->groups.count; i++)
        lettering_add(&scene.groups[i].words, arena, picture->groups.items[i], MOST_EDGE_LETTERS, WIDTH_OF_GROUP_TITLE,
                      false);
    EACH (edge, picture->edges)
        scene.reset_count += edge->head == HEAD_DOUBLE;
    size_nodes(&scene, arena, options, true);
    if (options.ignores_coordinates || !coordinates_are_usable(picture))
        return scene;
    if (!has_only_short_boxes(&scene))
        size_nodes(&scene, arena, options, false);
    lay_out_by_coordinates(&scene, arena);
    return scene;
}

void scenes_lay_out(Arena *arena, Scene *const *scenes, size_t count, double seconds_for_each, Deadline deadline)
{
    lay_out_with_graphviz(arena, scenes, count, seconds_for_each, deadline);
    for (size_t i = 0; i < count; i++) {
        if (scenes[i]->layout == LAYOUT_PENDING)
            lay_out_in_columns(scenes[i], arena);
    }
}

const char *scene_caption(Arena *arena, const Scene *scene)
{
    const char *caption = picture_caption(arena, scene->picture);
    if (scene->layout != LAYOUT_COLUMNS || scene->picture->nodes.count == 0)
        return caption;
    return arena_format(arena, "%s%sThe layout is a plain one, as Graphviz is missing or took too long.",
                        caption ? caption : "", caption ? " " : "");
}
