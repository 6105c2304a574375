#include "reporters/diagram/dot.h"

#include "base/memory.h"
#include "base/text.h"
#include "review/review.h"

#include <inttypes.h>
#include <math.h>

enum {
    LONGEST_TOOLTIP = 200,
    LONGEST_LEGEND = 1200,
    NARROWEST_LEGEND = 420,
    WIDEST_LEGEND = 900,
    MOST_DOTS = 4,
    FINAL_RING = 4,
};

#define INK "#1f2328"

/* The first that applies sets the ink. */
static const struct {
    Look look;
    const char *name;
    const char *ink;
    const char *fill;
    const char *line;
    double width;
} styles[] = {
    {LOOK_ADDED, "added", "#0a7a4b", "#dcf7e8", "solid", 2.6},
    {LOOK_REMOVED, "removed", "#c4321c", "#fde9e5", "dashed", 1.8},
    {LOOK_CHANGED, "changed", "#7a45d0", "#f0e9fd", "solid", 2.6},
    {LOOK_FAULT, "fault", "#c4321c", "#fde9e5", "solid", 2.8},
    {LOOK_DEAD, "dead", "#858c94", "#eceef0", "dashed", 1.2},
    {LOOK_STRONG, "strong", INK, "#dbe7f6", "solid", 2},
    {0, "", INK, "white", "solid", 1.2},
};

static size_t style_of(unsigned looks)
{
    size_t style = 0;
    while (styles[style].look && !(looks & styles[style].look))
        style++;
    return style;
}

/* Graphviz expands backslashes and entities. */
static void add_quoted(Text *text, const char *visible)
{
    for (const char *at = visible; *at; at++) {
        if (*at == '&' || *at == '\\')
            text_add(text, *at == '&' ? "&amp;" : "\\\\");
        else
            text_add_char(text, *at);
    }
}

static const char *label_of(DotGraph *graph, const Lettering *words, const char *separator)
{
    Text label = {0};
    EACH (line, words->lines) {
        text_add(&label, line == words->lines.items ? "" : separator);
        add_quoted(&label, *line);
    }
    return text_finish(&label, &graph->arena);
}

static void set_point(DotGraph *graph, const Scene *scene, void *object, const char *name, Point point)
{
    if (scene->layout != LAYOUT_PENDING)
        dot_set(graph, object, name, "%.1f,%.1f", point.x, -point.y);
}

static void set_tokens(DotGraph *graph, Agnode_t *drawn, Tokens tokens)
{
    static const char *const dots[MOST_DOTS + 1] = {"", "●", "●●", "●\\n●●", "●●\\n●●"};
    if (tokens <= MOST_DOTS)
        dot_set(graph, drawn, "label", "%s", dots[tokens]);
    else if (tokens < 1000000)
        dot_set(graph, drawn, "label", "%" PRId64, tokens);
    else
        dot_set(graph, drawn, "label", "%.0e", (double)tokens);
    if (tokens > 1 && (tokens <= MOST_DOTS || tokens > 999))
        dot_set(graph, drawn, "fontsize", "%d", tokens == 2 ? 11 : 9);
}

static void set_amount(DotGraph *graph, Agnode_t *drawn, const char *amount)
{
    Lettering words = {0};
    lettering_add(&words, &graph->arena, amount_fits_place(amount) ? amount : "…", LONGEST_TOOLTIP, INFINITY, false);
    dot_set(graph, drawn, "label", "%s", label_of(graph, &words, ""));
    if (strlen(amount) > 3)
        dot_set(graph, drawn, "fontsize", "9");
}

static void set_node_style(DotGraph *graph, Agnode_t *drawn, const PictureNode *node)
{
    static const char *const kinds[] = {"transition", "state", "place", "transition silent", "junction"};
    static const char *const level_inks[] = {
        [LEVEL_NOTE] = "#0b62c4", [LEVEL_WARNING] = "#c26a00", [LEVEL_ERROR] = "#c4321c"};
    size_t style = style_of(node->looks);
    bool solid = node->shape == SHAPE_BAR || node->shape == SHAPE_DOT;
    bool by_level = node->level && !sign_of_change(node->looks);
    dot_set(graph, drawn, "class", "%s%s%s%s%s", kinds[node->shape], styles[style].look ? " " : "", styles[style].name,
            node->level ? " " : "", node->level ? level_name((Level)node->level) : "");
    dot_set(graph, drawn, "style", "filled,%s%s", node->looks & LOOK_DASHED ? "dashed" : styles[style].line,
            node->shape == SHAPE_ROUNDED ? ",rounded" : "");
    dot_set(graph, drawn, "color", "%s", by_level ? level_inks[node->level] : styles[style].ink);
    dot_set(graph, drawn, "fillcolor", "%s", solid ? styles[style].ink : styles[style].fill);
    dot_set(graph, drawn, "penwidth", "%.1f", by_level ? 2.8 : styles[style].width);
}

static Agnode_t *add_node(DotGraph *graph, Agraph_t *parent, const Scene *scene, size_t index)
{
    const PictureNode *node = &scene->picture->nodes.items[index];
    const SceneNode *sized = &scene->nodes[index];
    Agnode_t *drawn = graph->calls->agnode(parent, arena_format(&graph->arena, "n%zu", index), 1);
    double ring = node->looks & LOOK_FINAL ? FINAL_RING : 0;
    Lettering tooltip = {0};
    lettering_add(&tooltip, &graph->arena, node->label, LONGEST_TOOLTIP, INFINITY, false);
    dot_set(graph, drawn, "tooltip", "%s", label_of(graph, &tooltip, ""));
    dot_set(graph, drawn, "shape", "%s", node->shape == SHAPE_PLACE || node->shape == SHAPE_DOT ? "circle" : "box");
    if (ring > 0)
        dot_set(graph, drawn, "peripheries", "2");
    ring = sized->words_inside ? ring / 2 : ring;
    dot_set_size(graph, drawn, 2 * (sized->box.half.x - ring), 2 * (sized->box.half.y - ring));
    set_node_style(graph, drawn, node);
    set_point(graph, scene, drawn, "pos", sized->box.centre);
    dot_set(graph, drawn, sized->words_inside ? "label" : "xlabel", "%s", label_of(graph, &sized->words, "\\n"));
    if (!sized->words_inside && sized->words.lines.count > 0)
        set_point(graph, scene, drawn, "xlp", sized->words_at);
    if (node->amount)
        set_amount(graph, drawn, node->amount);
    else if (node->shape == SHAPE_PLACE)
        set_tokens(graph, drawn, node->tokens);
    return drawn;
}

static void set_curve(DotGraph *graph, Agedge_t *drawn, const PictureEdge *edge, const SceneEdge *routed)
{
    Text text = {0};
    for (int end = edge->two_way ? 0 : 1; end < 2 && edge->head != HEAD_NONE; end++)
        text_format(&text, "%c,%.1f,%.1f ", end ? 'e' : 's', routed->tips[end].x, -routed->tips[end].y);
    EACH (point, routed->curve)
        text_format(&text, "%.1f,%.1f ", point->x, -point->y);
    dot_set(graph, drawn, "pos", "%.*s", (int)text.length - 1, text.bytes);
    text_free(&text);
}

static void add_edge(DotGraph *graph, const Scene *scene, Agnode_t *const *nodes, size_t index)
{
    static const char *const heads[] = {"normal", "none", "odot", "dot", "normalnormal", "tee"};
    const PictureEdge *edge = &scene->picture->edges.items[index];
    const SceneEdge *routed = &scene->edges[index];
    Agedge_t *drawn = graph->calls->agedge(graph->root, nodes[edge->from], nodes[edge->to], NULL, 1);
    if (edge->head != HEAD_ARROW)
        dot_set(graph, drawn, "arrowhead", "%s", heads[edge->head]);
    if (edge->two_way) {
        dot_set(graph, drawn, "dir", "both");
        dot_set(graph, drawn, "arrowtail", "%s", heads[edge->head]);
    }
    size_t style = style_of(edge->looks);
    if (edge_recedes(scene, edge))
        dot_set(graph, drawn, "color", "#a4abb3");
    if (edge->looks) {
        dot_set(graph, drawn, "class", "%s", styles[style].name);
        dot_set(graph, drawn, "color", "%s", styles[style].ink);
        dot_set(graph, drawn, "style", "%s", edge->looks & LOOK_DASHED ? "dashed" : styles[style].line);
        dot_set(graph, drawn, "penwidth", "%.1f", styles[style].width);
    }
    dot_set(graph, drawn, "label", "%s", label_of(graph, &routed->words, "\\n"));
    if (routed->curve.count > 0)
        set_curve(graph, drawn, edge, routed);
    if (routed->curve.count > 0 && routed->words.lines.count > 0)
        set_point(graph, scene, drawn, "lp", routed->words_at);
}

static Agraph_t *add_group(DotGraph *graph, const Scene *scene, size_t index)
{
    Box box = scene->groups[index].box;
    if (scene->layout != LAYOUT_PENDING && box.half.x <= 0)
        return graph->root;
    Agraph_t *drawn = graph->calls->agsubg(graph->root, arena_format(&graph->arena, "cluster%zu", index), 1);
    dot_set(graph, drawn, "label", "%s", label_of(graph, &scene->groups[index].words, " "));
    dot_set(graph, drawn, "labelloc", "t");
    dot_set(graph, drawn, "style", "rounded,filled");
    dot_set(graph, drawn, "color", "#b9c0c8");
    dot_set(graph, drawn, "fillcolor", "#f5f7f9");
    set_point(graph, scene, drawn, "lp", group_title_at(&scene->groups[index]));
    if (scene->layout != LAYOUT_PENDING)
        dot_set(graph, drawn, "bb", "%.1f,%.1f,%.1f,%.1f", box.centre.x - box.half.x, -box.centre.y - box.half.y,
                box.centre.x + box.half.x, box.half.y - box.centre.y);
    return drawn;
}

static void set_defaults(DotGraph *graph, const Scene *scene, const Strings *legend)
{
    static const struct {
        int kind;
        const char *name;
        const char *value;
    } defaults[] = {
        {AGRAPH, "fontname", "Arial"}, {AGRAPH, "fontsize", "12"},    {AGRAPH, "labeljust", "l"},
        {AGRAPH, "pad", "0.25"},       {AGRAPH, "nodesep", "0.5"},    {AGNODE, "fontname", "Arial"},
        {AGNODE, "fontsize", "12"},    {AGNODE, "fixedsize", "true"}, {AGNODE, "label", ""},
        {AGEDGE, "fontname", "Arial"}, {AGEDGE, "fontsize", "12"},    {AGEDGE, "arrowsize", "0.9"},
        {AGEDGE, "color", "#444c56"},
    };
    for (size_t i = 0; i < COUNT_OF(defaults); i++)
        dot_set_default(graph, defaults[i].kind, defaults[i].name, defaults[i].value);
    if (scene->layout != LAYOUT_PENDING)
        dot_set_default(graph, AGRAPH, "layout", "nop2");
    else if (!scene->picture->downwards)
        dot_set_default(graph, AGRAPH, "rankdir", "LR");
    Lettering words = {0};
    double width = fmin(fmax(2 * scene->bounds.half.x, NARROWEST_LEGEND), WIDEST_LEGEND);
    EACH (line, *legend)
        lettering_add(&words, &graph->arena, *line, LONGEST_LEGEND, width, false);
    const char *label = label_of(graph, &words, "\\l");
    dot_set_default(graph, AGRAPH, "label", *label ? arena_format(&graph->arena, " \\l%s\\l", label) : "");
}

DotGraph dot_of_scene(const Graphviz *graphviz, const Scene *scene, const Strings *legend)
{
    const Picture *picture = scene->picture;
    DotGraph graph = dot_open(graphviz);
    set_defaults(&graph, scene, legend);
    Agraph_t **parents = ARENA_NEW(&graph.arena, Agraph_t *, picture->groups.count + 1);
    parents[0] = graph.root;
    for (size_t i = 0; i < picture->groups.count; i++)
        parents[i + 1] = add_group(&graph, scene, i);
    Agnode_t **nodes = ARENA_NEW(&graph.arena, Agnode_t *, picture->nodes.count);
    for (size_t i = 0; i < picture->nodes.count; i++)
        nodes[i] = add_node(&graph, parents[picture->nodes.items[i].group], scene, i);
    for (size_t i = 0; i < picture->edges.count; i++)
        add_edge(&graph, scene, nodes, i);
    return graph;
}
