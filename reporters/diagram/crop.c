#include "reporters/diagram/crop.h"

#include "base/escape.h"
#include "base/graph.h"
#include "base/memory.h"

enum {
    EDGES_FOR_A_NODE = 3,
    EDGES_FOR_A_KEPT_NODE = 2,
    NEIGHBOURS_IN_A_TURN = 6, /* so that one hub does not take all the room */
    MOST_STARTS = 4,
    LONGEST_TEXT = 300,
    LONGEST_CAPTION = 1000,
};

typedef struct {
    Graph around;
    bool *kept;
    size_t *next; /* for each node, how many of its neighbours were looked at */
    IndexVec queue;
    size_t nodes;
    size_t edges;
} Selection;

bool picture_is_placed(const Picture *picture)
{
    size_t placed = 0;
    EACH (node, picture->nodes)
        placed += node->placed;
    return picture->groups.count == 0 && 2 * placed > picture->nodes.count;
}

static bool has_room(const Selection *selection, size_t nodes)
{
    return selection->nodes < nodes && selection->edges < EDGES_FOR_A_KEPT_NODE * nodes;
}

static void keep(Selection *selection, Index node)
{
    if (selection->kept[node])
        return;
    selection->kept[node] = true;
    selection->nodes++;
    EACH (neighbour, graph_successors(&selection->around, node))
        selection->edges += selection->kept[*neighbour];
    VEC_PUSH(selection->queue, node);
}

static void spread(Selection *selection, size_t room)
{
    for (size_t at = 0; at < selection->queue.count && has_room(selection, room); at++) {
        Index node = selection->queue.items[at];
        IndexList neighbours = graph_successors(&selection->around, node);
        size_t *next = &selection->next[node];
        for (size_t end = selection->nodes + NEIGHBOURS_IN_A_TURN;
             *next < neighbours.count && selection->nodes < end && has_room(selection, room);)
            keep(selection, neighbours.items[(*next)++]);
        if (*next < neighbours.count)
            VEC_PUSH(selection->queue, node);
    }
    selection->queue.count = 0;
}

static const bool *select_nodes(Arena *scratch, const Picture *picture, IndexList focus, size_t room)
{
    GraphEdges edges = {0};
    EACH (edge, picture->edges) {
        ARENA_PUSH(scratch, edges, (GraphEdge){edge->from, edge->to});
        ARENA_PUSH(scratch, edges, (GraphEdge){edge->to, edge->from});
    }
    size_t count = picture->nodes.count;
    Selection selection = {.around = graph_of(scratch, count, &edges),
                           .kept = ARENA_NEW(scratch, bool, count),
                           .next = ARENA_NEW(scratch, size_t, count)};
    for (size_t i = 0; i < focus.count && has_room(&selection, (room + 1) / 2); i++)
        keep(&selection, focus.items[i]);
    for (Index i = 0; focus.count == 0 && i < count && selection.nodes < MOST_STARTS && has_room(&selection, room);
         i++) {
        if (picture->nodes.items[i].tokens > 0 || picture->nodes.items[i].looks & LOOK_STRONG)
            keep(&selection, i);
    }
    if (selection.nodes == 0)
        keep(&selection, 0);
    spread(&selection, room);
    for (size_t i = 0; i < focus.count && has_room(&selection, room); i++) {
        keep(&selection, focus.items[i]);
        spread(&selection, room);
    }
    VEC_FREE(selection.queue);
    return selection.kept;
}

static const char *copy_text(Arena *arena, const char *text, size_t most)
{
    return text ? arena_text(arena, shortened(arena, text, most)) : NULL;
}

static PictureNode copy_node(Arena *arena, PictureNode node)
{
    const char **texts[] = {&node.label,      &node.detail, &node.old_label,
                            &node.old_detail, &node.amount, &node.old_amount};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = copy_text(arena, *texts[i], LONGEST_TEXT);
    node.key = NULL;
    node.elements =
        (Elements){ARENA_COPY(arena, Element, node.elements.items, node.elements.count), node.elements.count, 0};
    node.tags = (IndexVec){ARENA_COPY(arena, Index, node.tags.items, node.tags.count), node.tags.count, 0};
    return node;
}

static void copy_edges(Picture *copy, Arena *arena, const Picture *picture, const Index *moved)
{
    EACH (original, picture->edges) {
        PictureEdge edge = *original;
        edge.from = moved[edge.from];
        edge.to = moved[edge.to];
        if (edge.from == NO_INDEX || edge.to == NO_INDEX) {
            if (edge.from != edge.to)
                copy->nodes.items[edge.from == NO_INDEX ? edge.to : edge.from].looks |= LOOK_CLIPPED;
            continue;
        }
        edge.label = copy_text(arena, edge.label, LONGEST_TEXT);
        edge.old_label = copy_text(arena, edge.old_label, LONGEST_TEXT);
        edge.bends.items = ARENA_COPY(arena, Point, edge.bends.items, edge.bends.count);
        edge.bends.capacity = 0;
        picture_add_edge(copy, arena, edge);
    }
}

/* With no layout by its author, a picture also gets too much to read when it has many more edges than nodes. */
static bool fits(const Picture *picture, CropLimits limits)
{
    size_t nodes = picture->nodes.count;
    size_t edges = picture->edges.count;
    if (picture_is_placed(picture))
        return nodes <= limits.most_placed && edges <= EDGES_FOR_A_NODE * limits.most_placed;
    if (nodes <= limits.cropped)
        return edges <= EDGES_FOR_A_NODE * limits.most_unplaced;
    return nodes <= limits.most_unplaced && edges <= nodes + limits.most_unplaced / 3;
}

Picture picture_crop(Arena *arena, const Picture *picture, IndexList focus, CropLimits limits)
{
    Arena scratch = {0};
    const bool *kept = fits(picture, limits) ? NULL : select_nodes(&scratch, picture, focus, limits.cropped);
    Picture copy = {.title = copy_text(arena, picture->title, LONGEST_TEXT),
                    .caption = copy_text(arena, picture->caption, LONGEST_CAPTION),
                    .line = picture->line,
                    .downwards = picture->downwards};
    ARENA_RESERVE(arena, copy.nodes, kept ? 1 : picture->nodes.count);
    Index *moved = ARENA_NEW(&scratch, Index, picture->nodes.count);
    Index *groups = ARENA_NEW(&scratch, Index, picture->groups.count + 1);
    for (Index i = 0; i < picture->nodes.count; i++) {
        moved[i] = NO_INDEX;
        if (kept && !kept[i])
            continue;
        PictureNode node = copy_node(arena, picture->nodes.items[i]);
        if (node.group && !groups[node.group])
            groups[node.group] =
                picture_add_group(&copy, arena, copy_text(arena, picture->groups.items[node.group - 1], LONGEST_TEXT));
        node.group = groups[node.group];
        moved[i] = picture_add_node(&copy, arena, node);
    }
    copy_edges(&copy, arena, picture, moved);
    copy.left_out = picture->left_out + picture->nodes.count - copy.nodes.count;
    arena_free(&scratch);
    return copy;
}

const char *picture_caption(Arena *arena, const Picture *picture)
{
    if (picture->left_out == 0)
        return picture->caption;
    return arena_format(
        arena, "%s%sThis shows %zu of %zu nodes and leaves out %zu. Three dots mark a node with more neighbours.",
        picture->caption ? picture->caption : "", picture->caption ? " " : "", picture->nodes.count,
        picture->nodes.count + picture->left_out, picture->left_out);
}
