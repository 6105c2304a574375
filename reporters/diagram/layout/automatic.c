/*
 * Graphviz lays out bare boxes of our own sizes, so no font and no user's text has a part in it. One child process
 * does scene after scene, and sends the points of each.
 */
#include "base/file.h"
#include "base/memory.h"
#include "reporters/diagram/child.h"
#include "reporters/diagram/graphviz.h"
#include "reporters/diagram/layout/curve.h"
#include "reporters/diagram/layout/layout.h"

#include <math.h>

enum {
    MOST_EDGES_WITH_CARE = 400,
    MOST_EDGES_IN_LAYERS = 4000,
    MOST_NODES_BY_STRESS = 500,
    LONGEST_USUAL_EDGE = 230, /* on average, beyond the size of its ends */
    WIDENINGS = 3,
    GROUP_MARGIN = 10,
};

typedef enum {
    LAYERS,
    HASTY_LAYERS,
    SPRINGS,
} Method;

typedef struct {
    Graphviz graphviz;
    Scene *const *scenes;
    size_t count;
    bool second_try; /* of the first scene */
} Batch;

typedef struct {
    DotGraph graph;
    const Scene *scene;
    bool has_frames;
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

static void set_defaults(DotGraph *graph, const Scene *scene, Method method)
{
    enum {
        ALL = 1 << LAYERS | 1 << HASTY_LAYERS | 1 << SPRINGS,
    };
    static const struct {
        int kind;
        unsigned methods;
        const char *name;
        const char *value;
    } defaults[] = {
        {AGRAPH, ALL, "label", ""},
        {AGNODE, ALL, "shape", "box"},
        {AGNODE, ALL, "fixedsize", "true"},
        {AGNODE, ALL, "label", ""},
        {AGEDGE, ALL, "label", ""},
        {AGEDGE, ALL, "dir", "none"},
        {AGEDGE, ALL, "headclip", "false"},
        {AGEDGE, ALL, "tailclip", "false"},
        {AGRAPH, 1 << HASTY_LAYERS, "nslimit", "2"},
        {AGRAPH, 1 << HASTY_LAYERS, "nslimit1", "2"},
        {AGRAPH, 1 << HASTY_LAYERS, "mclimit", "0.2"},
        {AGRAPH, 1 << HASTY_LAYERS | 1 << SPRINGS, "splines", "none"},
        {AGRAPH, 1 << SPRINGS, "overlap", "prism"},
        {AGRAPH, 1 << SPRINGS, "overlap_scaling", "1"},
        {AGRAPH, 1 << SPRINGS, "overlap_shrink", "false"},
        {AGRAPH, 1 << SPRINGS, "sep", "+15"},
        {AGRAPH, 1 << SPRINGS, "pack", "40"},
        {AGEDGE, 1 << SPRINGS, "len", "1.6"},
    };
    for (size_t i = 0; i < COUNT_OF(defaults); i++) {
        if (defaults[i].methods & 1U << method)
            dot_set_default(graph, defaults[i].kind, defaults[i].name, defaults[i].value);
    }
    bool is_busy = 2 * scene->picture->edges.count > 3 * scene->picture->nodes.count;
    EACH (edge, scene->picture->edges)
        is_busy |= edge->label != NULL;
    dot_set_default(graph, AGRAPH, "nodesep", is_busy ? "0.36" : "0.22");
    dot_set_default(graph, AGRAPH, "ranksep", is_busy ? "0.62" : "0.42");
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

static Skeleton skeleton_of(const Graphviz *graphviz, const Scene *scene, Method method)
{
    const Picture *picture = scene->picture;
    Skeleton skeleton = {.graph = dot_open(graphviz), .scene = scene, .has_frames = method != SPRINGS};
    DotGraph *graph = &skeleton.graph;
    set_defaults(graph, scene, method);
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
        if (edge_recedes(scene, edge))
            continue;
        skeleton.edges[i] =
            graphviz->agedge(graph->root, skeleton.nodes[edge->from], skeleton.nodes[edge->to], NULL, 1);
        if (words->width > 2 * LETTER_SIZE && method == LAYERS)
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
        boxf box = skeleton->has_frames && AGDATA(skeleton->groups[i]) ? GD_bb(skeleton->groups[i]) : (boxf){0};
        add_point(&points, box.LL);
        add_point(&points, box.UR);
    }
    for (size_t i = 0; i < picture->edges.count; i++) {
        const splines *route = skeleton->edges[i] ? ED_spl(skeleton->edges[i]) : NULL;
        size_t count = route && route->size == 1 ? (size_t)route->list[0].size : 0;
        VEC_PUSH(points, (Point){(double)count, 0});
        for (size_t at = 0; at < count; at++)
            add_point(&points, route->list[0].list[at]);
    }
    return points;
}

/* Returns no points when Graphviz fails. */
static Curve lay_out(const Graphviz *graphviz, GVC_t *engines, const Scene *scene, Method method)
{
    const char *springs = scene->picture->nodes.count <= MOST_NODES_BY_STRESS ? "neato" : "sfdp";
    Skeleton skeleton = skeleton_of(graphviz, scene, method);
    bool done = graphviz->gvLayout(engines, skeleton.graph.root, method == SPRINGS ? springs : "dot") == 0;
    Curve points = done ? points_of(&skeleton) : (Curve){0};
    (void)graphviz->gvFreeLayout(engines, skeleton.graph.root);
    dot_close(&skeleton.graph);
    return points;
}

/* Springs know nothing of frames, nor of a direction that has a meaning. */
static bool needs_layers(const Picture *picture)
{
    return picture->groups.count > 0 || picture->downwards;
}

/* Layers suit a flow. In a tangle of cycles they put neighbours far apart, with bundles of long edges between. */
static bool sprawls(const Scene *scene, const Point *centres)
{
    /* Only layers keep room for the words on edges. */
    size_t wordy = 0;
    for (size_t i = 0; i < scene->picture->edges.count; i++)
        wordy += scene->edges[i].words.width > 4 * LETTER_SIZE;
    if (4 * wordy > scene->picture->edges.count)
        return false;
    double length = 0;
    EACH (edge, scene->picture->edges) {
        if (!edge_recedes(scene, edge))
            length += point_distance(centres[edge->from], centres[edge->to]) -
                      scene->nodes[edge->from].words.width / 2 - scene->nodes[edge->to].words.width / 2;
    }
    return length > LONGEST_USUAL_EDGE * (double)scene->picture->edges.count;
}

static Method method_for(const Picture *picture, bool second_try)
{
    if (picture->edges.count > MOST_EDGES_IN_LAYERS || (second_try && !needs_layers(picture)))
        return SPRINGS;
    return second_try || picture->edges.count > MOST_EDGES_WITH_CARE ? HASTY_LAYERS : LAYERS;
}

static bool lay_out_batch(void *context, int output)
{
    const Batch *batch = context;
    GVC_t *engines = batch->graphviz.gvContext();
    bool going = engines != NULL;
    for (size_t i = 0; going && i < batch->count; i++) {
        const Scene *scene = batch->scenes[i];
        Method method = method_for(scene->picture, batch->second_try && i == 0);
        Curve points = lay_out(&batch->graphviz, engines, scene, method);
        if (points.count > 0 && method != SPRINGS && !needs_layers(scene->picture) && sprawls(scene, points.items)) {
            VEC_FREE(points);
            points = lay_out(&batch->graphviz, engines, scene, SPRINGS);
        }
        going = points.count > 0 && file_write_all(output, (const char *)&points.count, sizeof points.count) == 0 &&
                file_write_all(output, (const char *)points.items, points.count * sizeof(Point)) == 0;
        VEC_FREE(points);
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

/* Where Graphviz gave positions alone, they can be spread until the words fit. */
static void finish_with_room(Scene *scene, Arena *arena)
{
    const Picture *picture = scene->picture;
    int widenings = picture->groups.count == 0 && picture->nodes.count <= MOST_NODES_BY_STRESS ? WIDENINGS : 0;
    for (size_t i = 0; i < picture->edges.count; i++)
        widenings = scene->edges[i].curve.count > 0 ? 0 : widenings;
    while (scene_finish(scene, arena) > picture->nodes.count / 50 && widenings-- > 0) {
        for (SceneNode *node = scene->nodes; node < scene->nodes + picture->nodes.count; node++)
            node->box.centre = point_between((Point){0}, node->box.centre, 1.2);
        for (size_t i = 0; i < picture->edges.count; i++)
            scene->edges[i].curve = (Curve){0};
    }
}

static void take_points(Scene *scene, Arena *arena, const Point *next)
{
    const Picture *picture = scene->picture;
    for (size_t i = 0; i < picture->nodes.count; i++)
        scene->nodes[i].box.centre = *next++;
    for (size_t i = 0; i < picture->groups.count; i++, next += 2) {
        Box corners[] = {{.centre = next[0]}, {.centre = next[1]}};
        scene->groups[i].box = box_union(corners[0], corners[1]);
    }
    for (size_t i = 0; i < picture->edges.count; i++) {
        size_t count = (size_t)next++->x;
        take_curve(scene, arena, i, next, count);
        next += count;
    }
    scene->layout = LAYOUT_GRAPHVIZ;
    finish_with_room(scene, arena);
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
        /* A tangle can take hours with care, so half of its time is kept for a quicker method. */
        while (done < batch.count && !deadline_passed(deadline) &&
               receive(batch.scenes[done], arena, &child, deadline_after(seconds_for_each / 2)))
            done++;
        (void)child_finish(&child, true);
        batch.second_try = done < batch.count && (done > 0 || !batch.second_try);
        done += done < batch.count && !batch.second_try;
        batch.scenes += done;
        batch.count -= done;
    }
}
