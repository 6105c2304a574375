/* A picture with a size and a position for everything, in points, with y downwards. All formats draw the same one. */
#pragma once

#include "base/budget.h"
#include "reporters/diagram/lettering.h"
#include "reporters/diagram/picture.h"

enum {
    PLACE_RADIUS = 16,
    HEAD_LENGTH = 9,
    GROUP_TITLE_HEIGHT = 18,
    HALO = 5, /* around a node with a finding */
};

typedef struct {
    Point centre;
    Point half; /* of the width and the height */
} Box;

typedef enum {
    BADGE_TAG,
    BADGE_SIGN,
    BADGE_CLIPPED,
    BADGE_COUNT,
} Badge;

typedef struct {
    Box box;
    double halo;
    bool has_badge[BADGE_COUNT];
    Point badge_at[BADGE_COUNT]; /* from the centre */
    Lettering words;
    Lettering old_words; /* of a changed node */
    size_t change_lines; /* the last lines of `words`, which say what it was */
    bool words_inside;
    Point words_at; /* their centre */
} SceneNode;

/* A start, and three points for each cubic Bézier piece. */
typedef VEC(Point) Curve;

typedef struct {
    Curve curve;   /* ends where the head starts; empty between nodes that touch */
    Point tips[2]; /* at the start and at the end */
    Lettering words;
    Point words_at;
} SceneEdge;

typedef struct {
    Box box;
    Lettering words;
} SceneGroup;

static inline Point group_title_at(const SceneGroup *group)
{
    return (Point){group->box.centre.x, group->box.centre.y - group->box.half.y + GROUP_TITLE_HEIGHT / 2.0 + 2};
}

typedef enum {
    LAYOUT_PENDING,
    LAYOUT_OWN, /* the file's coordinates */
    LAYOUT_GRAPHVIZ,
    LAYOUT_COLUMNS, /* Graphviz is missing or took too long */
} LayoutKind;

typedef struct {
    const Picture *picture;
    SceneNode *nodes;
    SceneEdge *edges;
    SceneGroup *groups;
    size_t reset_count;
    LayoutKind layout;
    Box bounds;
} Scene;

typedef struct {
    bool ignores_coordinates;
    bool is_rich; /* the format has small letters, and draws signs and tags at a node's corners */
} SceneOptions;

/* Sizes everything, and lays it out where the picture has coordinates of its own. Borrows the picture. */
Scene scene_of(Arena *arena, const Picture *picture, SceneOptions options);

/* Lays out the scenes that are pending. This forks, so no other thread may run. */
void scenes_lay_out(Arena *arena, Scene *const *scenes, size_t count, double seconds_for_each, Deadline deadline);

/* The picture's caption, with a word on a layout that fell back; or null. */
const char *scene_caption(Arena *arena, const Scene *scene);

/* Reset arcs can come by the dozen from all over a net. Then they are pale, and have no say in the layout. */
bool edge_recedes(const Scene *scene, const PictureEdge *edge);

/* "+", "−" or "~" for what was added, removed or changed; else null. */
const char *sign_of_change(unsigned looks);

/* Such as "2 → n", for a node with LOOK_CHANGED. Null when it starts with what it did. */
const char *picture_token_change(Arena *arena, const PictureNode *node);
