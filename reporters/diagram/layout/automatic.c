/*
 * Graphviz lays out bare boxes of our own sizes, so no font and no user's text has a part in it. One child process
 * does scene after scene, and sends the points of each.
 */
#include "base/file.h"
#include "reporters/diagram/graphviz.h"
#include "reporters/diagram/layout/curve.h"
#include "reporters/diagram/layout/layout.h"

#include <math.h>

enum {
    MOST_EDGES_WITH_CARE = 400,
    MOST_EDGES_IN_LAYERS = 4000,
    GROUP_MARGIN = 10,
};

typedef struct {
    Graphviz graphviz;
    Scene *const *scenes;
    size_t count;
    bool hasty; /* for the first scene, which was tried with care */
} Batch;

typedef struct {
    DotGraph graph;
    const Scene *scene;
    Agraph_t **groups;
    Agnode_t **nodes;
    Agedge_t **edges;
} Skeleton;

/* ---- In the child ---- */

static void set_blank_label(DotGraph *graph, void *object, int kind, double width, double height)
{
    char *table = arena_format(&graph->arena,
                               "<TABLE FIXEDSIZE=\"TRUE\" WIDTH=\"%.0f\" HEIGHT=\"%.0f\" BORDER=\"0\" "
                               "CELLSPACING=\"0\" CELLPADDING=\"0\"><TR><TD></TD></TR></TABLE>",
                               ceil(width) + 1, height + 1);
    Agsym_t *label = graph->calls->agattr(graph->root, kind, "label", NULL);
    (void)graph->calls->agxset(object, label, graph->calls->agstrdup_html(graph->root, table));
}

static void set_defaults(DotGraph *graph, const Scene *scene, bool hasty)
{
    static const struct {
        int kind;
        bool in_haste;
        const char *name;
        const char *value;
    } defaults[] = {
        {AGRAPH, false, "nodesep", "0.22"},   {AGRAPH, false, "ranksep", "0.42"},
        {AGRAPH, false, "label", ""},         {AGRAPH, false, "overlap", "scale"},
        {AGNODE, false, "shape", "box"},      {AGNODE, false, "fixedsize", "true"},
        {AGNODE, false, "label", ""},         {AGEDGE, false, "label", ""},
        {AGEDGE, false, "dir", "none"},       {AGEDGE, false, "headclip", "false"},
        {AGEDGE, false, "tailclip", "false"}, {AGRAPH, true, "nslimit", "2"},
        {AGRAPH, true, "nslimit1", "2"},      {AGRAPH, true, "mclimit", "0.2"},
        {AGRAPH, true, "splines", "none"},
    };
    for (size_t i = 0; i < sizeof defaults / sizeof *defaults; i++) {
        if (hasty || !defaults[i].in_haste)
            dot_set_default(graph, defaults[i].kind, defaults[i].name, defaults[i].value);
    }
    dot_set_default(graph, AGRAPH, "rankdir", scene->picture->downwards ? "TB" : "LR");
}

static void add_node(Skeleton *skeleton, size_t index)
{
    DotGraph *graph = &skeleton->graph;
    const Picture *picture = skeleton->scene->picture;
    Index group = picture->nodes.items[index].group;
    Agraph_t *parent = group ? skeleton->groups[group - 1] : graph->root;
    skeleton->nodes[index] = graph->calls->agnode(parent, arena_format(&graph->arena, "n%zu", index), 1);
    Point half = padded_half_size(&skeleton->scene->nodes[index], picture->downwards);
    dot_set_size(graph, skeleton->nodes[index], 2 * half.x, 2 * half.y);
}

static Skeleton skeleton_of(const Graphviz *graphviz, const Scene *scene, bool hasty)
{
    const Picture *picture = scene->picture;
    Skeleton skeleton = {.graph = dot_open(graphviz), .scene = scene};
    DotGraph *graph = &skeleton.graph;
    set_defaults(graph, scene, hasty);
    skeleton.groups = ARENA_NEW(&graph->arena, Agraph_t *, picture->groups.count);
    skeleton.nodes = ARENA_NEW(&graph->arena, Agnode_t *, picture->nodes.count);
    skeleton.edges = ARENA_NEW(&graph->arena, Agedge_t *, picture->edges.count);
    for (size_t i = 0; i < picture->groups.count; i++) {
        skeleton.groups[i] = graphviz->agsubg(graph->root, arena_format(&graph->arena, "cluster%zu", i), 1);
        set_blank_label(graph, skeleton.groups[i], AGRAPH, scene->groups[i].words.width,
                        GROUP_TITLE_HEIGHT - GROUP_MARGIN);
    }
    /* Cycles are broken in the order of the nodes, so the starts go first and come out on the left. */
    for (int starts = 1; starts >= 0; starts--) {
        for (size_t i = 0; i < picture->nodes.count; i++) {
            if ((picture->nodes.items[i].tokens > 0) == starts)
                add_node(&skeleton, i);
        }
    }
    for (size_t i = 0; i < picture->edges.count; i++) {
        const PictureEdge *edge = &picture->edges.items[i];
        const Lettering *words = &scene->edges[i].words;
        skeleton.edges[i] =
            graphviz->agedge(graph->root, skeleton.nodes[edge->from], skeleton.nodes[edge->to], NULL, 1);
        if (words->width > 2 * LETTER_SIZE && !hasty)
            set_blank_label(graph, skeleton.edges[i], AGEDGE, words->width, lettering_height(words));
    }
    return skeleton;
}

static void add_point(Curve *points, pointf point)
{
    VEC_PUSH(*points, (Point){point.x, -point.y});
}

/* The centres of the nodes, two corners for each group, and for each edge the number of its points and those. */
static Curve points_of(const Skeleton *skeleton)
{
    const Picture *picture = skeleton->scene->picture;
    Curve points = {0};
    for (size_t i = 0; i < picture->nodes.count; i++)
        add_point(&points, ND_coord(skeleton->nodes[i]));
    for (size_t i = 0; i < picture->groups.count; i++) {
        boxf box = AGDATA(skeleton->groups[i]) ? GD_bb(skeleton->groups[i]) : (boxf){0};
        add_point(&points, box.LL);
        add_point(&points, box.UR);
    }
    for (size_t i = 0; i < picture->edges.count; i++) {
        const splines *route = ED_spl(skeleton->edges[i]);
        size_t count = route && route->size == 1 ? (size_t)route->list[0].size : 0;
        VEC_PUSH(points, (Point){(double)count, 0});
        for (size_t at = 0; at < count; at++)
            add_point(&points, route->list[0].list[at]);
    }
    return points;
}

static bool is_hasty(const Batch *batch, size_t index)
{
    return (batch->hasty && index == 0) || batch->scenes[index]->picture->edges.count > MOST_EDGES_WITH_CARE;
}

static bool lay_out_batch(void *context, int output)
{
    const Batch *batch = context;
    const Graphviz *graphviz = &batch->graphviz;
    GVC_t *engines = graphviz->gvContext();
    bool going = engines != NULL;
    for (size_t i = 0; going && i < batch->count; i++) {
        Skeleton skeleton = skeleton_of(graphviz, batch->scenes[i], is_hasty(batch, i));
        bool layered = batch->scenes[i]->picture->edges.count <= MOST_EDGES_IN_LAYERS;
        going = graphviz->gvLayout(engines, skeleton.graph.root, layered ? "dot" : "sfdp") == 0;
        Curve points = going ? points_of(&skeleton) : (Curve){0};
        going = going && file_write_all(output, (const char *)&points.count, sizeof points.count) == 0 &&
                file_write_all(output, (const char *)points.items, points.count * sizeof(Point)) == 0;
        VEC_FREE(points);
        (void)graphviz->gvFreeLayout(engines, skeleton.graph.root);
        dot_close(&skeleton.graph);
    }
    return going;
}

/* ---- In the parent ---- */

static void take_curve(Scene *scene, Arena *arena, size_t index, const Point *points, size_t count)
{
    const PictureEdge *edge = &scene->picture->edges.items[index];
    Curve curve = {ARENA_COPY(arena, Point, points, count), count, count};
    if (count % 3 != 1 || count < 4)
        return;
    Point from = scene->nodes[edge->from].box.centre;
    if (point_distance(points[count - 1], from) + 1 < point_distance(points[0], from))
        curve_reverse(&curve);
    scene->edges[index].curve = curve;
}

static void take_points(Scene *scene, Arena *arena, const Point *next)
{
    const Picture *picture = scene->picture;
    for (size_t i = 0; i < picture->nodes.count; i++)
        scene->nodes[i].box.centre = *next++;
    for (size_t i = 0; i < picture->groups.count; i++, next += 2)
        scene->groups[i].box = box_union((Box){.centre = next[0]}, (Box){.centre = next[1]});
    for (size_t i = 0; i < picture->edges.count; i++) {
        size_t count = (size_t)next++->x;
        take_curve(scene, arena, i, next, count);
        next += count;
    }
    scene->layout = LAYOUT_GRAPHVIZ;
    (void)scene_finish(scene, arena);
}

static bool receive(Scene *scene, Arena *arena, const Child *child, Deadline deadline)
{
    Text bytes = {0};
    size_t count = 0;
    bool received = child_read(child, &bytes, sizeof count, deadline);
    if (received) {
        memcpy(&count, bytes.bytes, sizeof count);
        text_clear(&bytes);
        received = child_read(child, &bytes, count * sizeof(Point), deadline);
    }
    if (received)
        take_points(scene, arena, (const Point *)(const void *)bytes.bytes);
    text_free(&bytes);
    return received;
}

void lay_out_with_graphviz(Arena *arena, Scene *const *scenes, size_t count, double seconds_for_each, Deadline deadline)
{
    VEC(Scene *) pending = {0};
    for (size_t i = 0; i < count; i++) {
        if (scenes[i]->layout == LAYOUT_PENDING && scenes[i]->picture->nodes.count > 0)
            ARENA_PUSH(arena, pending, scenes[i]);
    }
    Batch batch = {.scenes = pending.items, .count = pending.count};
    if (batch.count == 0 || !graphviz_open(&batch.graphviz))
        return;
    Child child;
    while (batch.count > 0 && !deadline_passed(deadline) && child_start(&child, lay_out_batch, &batch)) {
        size_t done = 0;
        /* A tangle can take hours with care, so half of its time is kept for a second try in haste. */
        while (done < batch.count && !deadline_passed(deadline) &&
               receive(batch.scenes[done], arena, &child, deadline_after(seconds_for_each / 2)))
            done++;
        (void)child_finish(&child, true);
        batch.hasty = done < batch.count && !is_hasty(&batch, done);
        done += done < batch.count && !batch.hasty;
        batch.scenes += done;
        batch.count -= done;
    }
}
