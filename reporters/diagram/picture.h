/*
 * What a diagram shows, whatever the format. A view fills in nodes and edges. Layout, cropping, the comparison of two
 * versions and escaping come afterwards, so all text here is the user's own, at any length.
 */
#pragma once

#include "base/string_list.h"
#include "model/net.h"

#include <string.h>

typedef enum {
    SHAPE_BOX,     /* with its label inside */
    SHAPE_ROUNDED, /* the same */
    SHAPE_PLACE,   /* a circle with tokens, and its label beside it */
    SHAPE_BAR,     /* a black bar, as for a silent transition */
    SHAPE_DOT,     /* a small junction */
} NodeShape;

typedef enum {
    HEAD_ARROW,
    HEAD_NONE,
    HEAD_CIRCLE, /* an inhibitor arc */
    HEAD_DOT,    /* a read arc */
    HEAD_DOUBLE, /* a reset arc */
    HEAD_BAR,    /* an inhibition in a network */
} EdgeHead;

/* Each differs in line or fill, and not in colour alone. */
typedef enum {
    LOOK_STRONG = 1 << 0, /* a start, a goal, what has happened */
    LOOK_FAULT = 1 << 1,  /* the missing cause, the step that cannot happen */
    LOOK_DEAD = 1 << 2,
    LOOK_DASHED = 1 << 3,
    LOOK_FINAL = 1 << 4,   /* a double outline */
    LOOK_CLIPPED = 1 << 5, /* some of its neighbours are left out */
    LOOK_ADDED = 1 << 6,
    LOOK_REMOVED = 1 << 7,
    LOOK_CHANGED = 1 << 8,
} Look;

typedef struct {
    NodeShape shape;
    const char *label;  /* or null */
    const char *detail; /* a line in smaller letters, or null */
    /* What makes it the same node in another version. Null leaves that to its first element, or else to its label. */
    const char *key;
    Elements elements;  /* those of the net that it stands for: findings on them mark it, and it shows their tokens */
    Tokens tokens;      /* of a SHAPE_PLACE */
    const char *amount; /* an expression to show in place of `tokens`, or null */
    unsigned looks;
    Index group; /* 1 for the first of `groups`, or 0 for none */
    bool placed;
    Point position;

    /* Set by the comparison of two versions, on a node with LOOK_CHANGED. A removed node's elements are the old net's.
     */
    const char *old_label;
    const char *old_detail;
    Tokens old_tokens;
    const char *old_amount;
    /* Set from the findings. */
    IndexVec tags; /* their numbers */
    int level;     /* the highest among them */
} PictureNode;

typedef struct {
    Index from;
    Index to;
    EdgeHead head;
    const char *label; /* or null */
    unsigned looks;
    bool two_way; /* with the same head at both ends */
    VEC(Point) bends;
    const char *old_label; /* with LOOK_CHANGED */
} PictureEdge;

typedef struct {
    const char *title;
    const char *caption; /* a sentence or two on how to read it, or null */
    uint32_t line;       /* of the statement in the .expect file that it is about, or 0 */
    bool downwards;      /* edges lead from top to bottom, and not from left to right */
    VEC(PictureNode) nodes;
    VEC(PictureEdge) edges;
    Strings groups;  /* the labels of frames around nodes */
    size_t left_out; /* nodes, by cropping */
} Picture;

typedef VEC(Picture) Pictures;

/* Whether a place has room for the expression. A longer one stands in the node's detail. */
static inline bool amount_fits_place(const char *amount)
{
    const size_t most_bytes = 5;
    return strlen(amount) <= most_bytes;
}

/* Returns the node's index. */
static inline Index picture_add_node(Picture *picture, Arena *arena, PictureNode node)
{
    ARENA_PUSH(arena, picture->nodes, node);
    return (Index)picture->nodes.count - 1;
}

static inline void picture_add_edge(Picture *picture, Arena *arena, PictureEdge edge)
{
    ARENA_PUSH(arena, picture->edges, edge);
}

/* Returns the value for the `group` of its nodes. */
static inline Index picture_add_group(Picture *picture, Arena *arena, const char *label)
{
    ARENA_PUSH(arena, picture->groups, label);
    return (Index)picture->groups.count;
}

static inline void picture_stand_for(Picture *picture, Arena *arena, Index node, Element element)
{
    ARENA_PUSH(arena, picture->nodes.items[node].elements, element);
}
