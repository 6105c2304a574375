/* The layout of last resort, in linear time: a column for each distance from the start. */
#include "base/graph.h"
#include "reporters/diagram/layout/layout.h"

#include <math.h>

enum {
    COLUMN_GAP = 56,
    ROW_GAP = 18,
};

/* Appends what `start` reaches, breadth first. A depth of 0 means that a node was not reached. */
static void visit(IndexVec *order, Arena *arena, const Graph *graph, Index *depths, Index start)
{
    if (depths[start] > 0)
        return;
    depths[start] = 1;
    size_t at = order->count;
    ARENA_PUSH(arena, *order, start);
    for (; at < order->count; at++) {
        Index node = order->items[at];
        EACH (next, graph_successors(graph, node)) {
            if (depths[*next] > 0)
                continue;
            depths[*next] = depths[node] + 1;
            ARENA_PUSH(arena, *order, *next);
        }
    }
}

void lay_out_in_columns(Scene *scene, Arena *arena)
{
    const Picture *picture = scene->picture;
    size_t count = picture->nodes.count;
    Arena scratch = {0};
    GraphEdges edges = {0};
    EACH (edge, picture->edges)
        ARENA_PUSH(&scratch, edges, (GraphEdge){edge->from, edge->to});
    Graph graph = graph_of(&scratch, count, &edges);
    Index *depths = ARENA_NEW(&scratch, Index, count);
    IndexVec order = {0};
    for (Index i = 0; i < 2 * count; i++) {
        if (i >= count || picture->nodes.items[i].tokens > 0)
            visit(&order, &scratch, &graph, depths, i < count ? i : i - (Index)count);
    }
    Point *columns = ARENA_NEW(&scratch, Point, count + 1); /* the width and the height of each */
    EACH (node, order) {
        Point half = padded_half_size(&scene->nodes[*node], false);
        Point *column = &columns[depths[*node]];
        scene->nodes[*node].box.centre.y = column->y + half.y;
        *column = (Point){fmax(column->x, 2 * half.x), column->y + 2 * half.y + ROW_GAP};
    }
    double *middles = ARENA_NEW(&scratch, double, count + 1);
    for (size_t depth = 1; depth <= count; depth++)
        middles[depth] = middles[depth - 1] + (columns[depth - 1].x + columns[depth].x) / 2 + COLUMN_GAP;
    for (size_t i = 0; i < count; i++) {
        Point *centre = &scene->nodes[i].box.centre;
        *centre = (Point){middles[depths[i]], centre->y - columns[depths[i]].y / 2};
    }
    arena_free(&scratch);
    scene->layout = LAYOUT_COLUMNS;
    (void)scene_finish(scene, arena);
}
