#include "reporters/diagram/graph.h"

#include "base/encoding.h"
#include "base/escape.h"
#include "reporters/diagram/geometry.h"

#include <inttypes.h>

enum {
    LONGEST_LABEL = 48,
    LONGEST_TOOLTIP = 200,
    LINE_CHARACTERS = 12,
    LEGEND_CHARACTERS = 90,
    LINE_POINTS = 11,
    MOST_LISTED = 12,
    MOST_TAGS = 3,
    MOST_DOTS = 2,
    POINTS_IN_INCH = 72,
};

#define FONT "Helvetica"
#define DEAD_INK "#8c8c8c"
#define DEAD_FILL "#ececec"

typedef struct {
    Level level;
    IndexVec findings;
} Mark;

typedef struct {
    Graph graph;
    const Diagram *diagram;
    const Net *net;
    Arena arena;
    double scale;
    Mark *marks; /* for the places, then the transitions */
    bool *is_final;
    Agnode_t **nodes;
} Drawing;

static void set(const Drawing *drawing, void *object, const char *name, const char *value)
{
    (void)drawing->graph.graphviz->agsafeset(object, (char *)name, (char *)value, "");
}

static void set_default(const Drawing *drawing, int kind, const char *name, const char *value)
{
    (void)drawing->graph.graphviz->agattr(drawing->graph.root, kind, (char *)name, (char *)value);
}

static const char *inches(Drawing *drawing, int points)
{
    return arena_format(&drawing->arena, "%.3f", (double)points / POINTS_IN_INCH);
}

static const char *point_text(Drawing *drawing, Point point)
{
    return arena_format(&drawing->arena, "%.1f,%.1f", point.x, point.y);
}

/* Graphviz expands backslashes and entities. Lines break after `width` characters, at the next blank or underscore. */
static const char *label_of(Drawing *drawing, const char *words, size_t most, size_t width, const char *line_end)
{
    Text visible = {0};
    escape_visible(&visible, shortened(&drawing->arena, words, most));
    Text label = {0};
    size_t column = 0;
    for (const char *at = text_string(&visible); *at; at++) {
        if (*at == '&' || *at == '\\')
            text_add(&label, *at == '&' ? "&amp;" : "\\\\");
        else
            text_add_char(&label, *at);
        column += utf8_starts_character(*at);
        if ((*at == ' ' || *at == '_') && at[1] && column + strcspn(at + 1, " _") > width) {
            text_add(&label, line_end);
            column = 0;
        }
    }
    text_free(&visible);
    return text_finish(&label, &drawing->arena);
}

static size_t slot_of(const Drawing *drawing, Element element)
{
    return element.index + (element.kind == ELEMENT_PLACE ? 0 : drawing->net->places.count);
}

static bool is_dead(const Drawing *drawing, Element element)
{
    const Verdict *alive = element.kind == ELEMENT_PLACE ? drawing->diagram->can_be_marked : drawing->diagram->can_fire;
    return alive && alive[element.index] == VERDICT_FAILS;
}

static void mark_nodes(Drawing *drawing)
{
    const Diagram *diagram = drawing->diagram;
    for (Index number = 0; number < diagram->findings.count; number++) {
        const Finding *finding = &diagram->findings.items[number];
        EACH (mention, finding->elements) {
            Mark *mark = &drawing->marks[slot_of(drawing, mention->element)];
            mark->level = finding->level > mark->level ? finding->level : mark->level;
            if (number < MOST_LISTED && mark->findings.count < MOST_TAGS)
                ARENA_PUSH(&drawing->arena, mark->findings, number);
        }
    }
    for (size_t i = 0; diagram->finals && i < diagram->finals->count; i++) {
        EACH (held, diagram->finals->items[i].places)
            drawing->is_final[held->place] = true;
    }
}

static const char *caption_of(Drawing *drawing, Element element, bool with_name)
{
    const Net *net = drawing->net;
    Text text = {0};
    if (with_name)
        text_add(&text, label_of(drawing, net_node(net, element)->name, LONGEST_LABEL, LINE_CHARACTERS, "\\n"));
    if (element.kind == ELEMENT_PLACE && net->places.items[element.index].capacity > 0)
        text_format(&text, "\\ncapacity %" PRId64, net->places.items[element.index].capacity);
    if (element.kind == ELEMENT_TRANSITION && net->has_priorities)
        text_format(&text, "\\npriority %d", net->transitions.items[element.index].priority);
    EACH (number, drawing->marks[slot_of(drawing, element)].findings)
        text_format(&text, " [%u]", *number + 1);
    return text_finish(&text, &drawing->arena);
}

static void set_outer_caption(Drawing *drawing, Agnode_t *node, Element element, const char *caption)
{
    set(drawing, node, "xlabel", caption);
    if (!drawing->graph.placed || !*caption)
        return;
    int lines = 1;
    for (const char *at = strstr(caption, "\\n"); at; at = strstr(at + 1, "\\n"))
        lines++;
    Point below = geometry_point(net_node(drawing->net, element)->position, drawing->scale);
    below.y -= PLACE_RADIUS + 3 + lines * LINE_POINTS / 2.0;
    set(drawing, node, "xlp", point_text(drawing, below));
}

static void shape_place(Drawing *drawing, Agnode_t *node, Element element)
{
    static const char *const dots[MOST_DOTS + 1] = {"", "\u25CF", "\u25CF\u25CF"};
    Tokens tokens = drawing->net->kind == NET_PLAIN ? drawing->net->places.items[element.index].initial : 0;
    bool is_final = drawing->is_final[element.index];
    const char *count = tokens <= MOST_DOTS ? dots[tokens] : arena_format(&drawing->arena, "%" PRId64, tokens);
    set(drawing, node, "shape", is_final ? "doublecircle" : "circle");
    set(drawing, node, "width", inches(drawing, 2 * (is_final ? PLACE_RADIUS - 4 : PLACE_RADIUS)));
    set(drawing, node, "label", tokens < 100000 ? count : arena_format(&drawing->arena, "%.0e", (double)tokens));
    set_outer_caption(drawing, node, element, caption_of(drawing, element, true));
}

static void shape_transition(Drawing *drawing, Agnode_t *node, Element element)
{
    bool silent = drawing->net->transitions.items[element.index].silent;
    /* Findings speak of a silent transition by its name, so one that has a mark keeps it. */
    const char *caption = caption_of(drawing, element, !silent || drawing->marks[slot_of(drawing, element)].level);
    bool holds_caption = !silent && !drawing->graph.placed;
    set(drawing, node, "shape", "box");
    set(drawing, node, "width", inches(drawing, 2 * (silent ? SILENT_HALF_WIDTH : TRANSITION_HALF_SIDE)));
    set(drawing, node, "height", inches(drawing, 2 * TRANSITION_HALF_SIDE));
    set(drawing, node, "label", holds_caption ? caption : "");
    if (holds_caption)
        set(drawing, node, "fixedsize", "false");
    else
        set_outer_caption(drawing, node, element, caption);
    if (silent)
        set(drawing, node, "fillcolor", is_dead(drawing, element) ? DEAD_INK : "black");
}

static void add_node(Drawing *drawing, Element element)
{
    static const char *const inks[] = {
        [LEVEL_NOTE] = "#0969da", [LEVEL_WARNING] = "#c76a00", [LEVEL_ERROR] = "#cf222e"};
    Arena *arena = &drawing->arena;
    const Node *source = net_node(drawing->net, element);
    bool is_place = element.kind == ELEMENT_PLACE;
    char *name = arena_format(arena, "%c%u", is_place ? 'p' : 't', element.index);
    Agnode_t *node = drawing->graph.graphviz->agnode(drawing->graph.root, name, 1);
    drawing->nodes[slot_of(drawing, element)] = node;
    Level level = drawing->marks[slot_of(drawing, element)].level;
    bool dead = is_dead(drawing, element);
    set(drawing, node, "id", name);
    set(drawing, node, "class",
        arena_format(arena, "%s%s%s%s", is_place ? "place" : "transition", dead ? " dead" : "", level ? " " : "",
                     level ? level_name(level) : ""));
    set(drawing, node, "tooltip", label_of(drawing, source->name, LONGEST_TOOLTIP, SIZE_MAX, ""));
    if (dead) {
        set(drawing, node, "style", "filled,dashed");
        set(drawing, node, "color", DEAD_INK);
        set(drawing, node, "fillcolor", DEAD_FILL);
    }
    if (level) {
        set(drawing, node, "color", inks[level]);
        set(drawing, node, "penwidth", "2.5");
    }
    if (drawing->graph.placed)
        set(drawing, node, "pos", point_text(drawing, geometry_point(source->position, drawing->scale)));
    if (is_place)
        shape_place(drawing, node, element);
    else
        shape_transition(drawing, node, element);
}

static void add_arc(Drawing *drawing, const Arc *arc)
{
    static const char *const heads[] = {[ARC_READ] = "dot", [ARC_INHIBITOR] = "odot", [ARC_RESET] = "normalnormal"};
    Agnode_t *place = drawing->nodes[arc->place];
    Agnode_t *transition = drawing->nodes[slot_of(drawing, transition_element(arc->transition))];
    bool to_place = arc->kind == ARC_OUTPUT;
    Agedge_t *edge = drawing->graph.graphviz->agedge(drawing->graph.root, to_place ? transition : place,
                                                     to_place ? place : transition, NULL, 1);
    if (heads[arc->kind])
        set(drawing, edge, "arrowhead", heads[arc->kind]);
    if (is_dead(drawing, transition_element(arc->transition))) {
        set(drawing, edge, "color", DEAD_INK);
        set(drawing, edge, "style", "dashed");
    }
    bool weighted = arc->weight > 1 && drawing->net->kind == NET_PLAIN;
    if (weighted)
        set(drawing, edge, "label", arena_format(&drawing->arena, "%" PRId64, arc->weight));
    const char *path = drawing->graph.placed ? geometry_arc(&drawing->arena, drawing->net, arc, drawing->scale) : NULL;
    if (path)
        set(drawing, edge, "pos", path);
    if (path && weighted)
        set(drawing, edge, "lp",
            point_text(drawing, geometry_arc_label(&drawing->arena, drawing->net, arc, drawing->scale)));
}

static void add_legend(Drawing *drawing)
{
    const Findings *findings = &drawing->diagram->findings;
    Text legend = {0};
    for (size_t i = 0; i < findings->count && i < MOST_LISTED; i++) {
        const Finding *finding = &findings->items[i];
        text_format(&legend, "%s[%zu] %s: %s\\l", i == 0 ? "\\l" : "", i + 1, level_name(finding->level),
                    label_of(drawing, finding->message, LONGEST_TOOLTIP, LEGEND_CHARACTERS, "\\l      "));
    }
    if (findings->count > MOST_LISTED)
        text_format(&legend, "and %zu more findings\\l", findings->count - MOST_LISTED);
    set_default(drawing, AGRAPH, "label", text_finish(&legend, &drawing->arena));
}

static void set_defaults(const Drawing *drawing)
{
    static const struct {
        int kind;
        const char *name;
        const char *value;
    } defaults[] = {
        {AGRAPH, "fontname", FONT},  {AGRAPH, "fontsize", "11"},     {AGRAPH, "labeljust", "l"},
        {AGRAPH, "rankdir", "LR"},   {AGRAPH, "nodesep", "0.5"},     {AGRAPH, "ranksep", "0.55"},
        {AGRAPH, "pad", "0.2"},      {AGNODE, "fontname", FONT},     {AGNODE, "fontsize", "10"},
        {AGNODE, "style", "filled"}, {AGNODE, "fillcolor", "white"}, {AGNODE, "color", "black"},
        {AGNODE, "penwidth", "1"},   {AGNODE, "fixedsize", "true"},  {AGNODE, "margin", "0.08,0.04"},
        {AGEDGE, "fontname", FONT},  {AGEDGE, "fontsize", "10"},     {AGEDGE, "arrowsize", "0.8"},
    };
    for (size_t i = 0; i < sizeof defaults / sizeof defaults[0]; i++)
        set_default(drawing, defaults[i].kind, defaults[i].name, defaults[i].value);
    if (drawing->graph.placed) {
        set_default(drawing, AGRAPH, "layout", "nop2");
        set_default(drawing, AGRAPH, "splines", "line");
        set_default(drawing, AGRAPH, "rankdir", "TB");
    }
}

Graph diagram_graph_of(const Graphviz *graphviz, const Diagram *diagram)
{
    const Net *net = diagram->net;
    Drawing drawing = {.diagram = diagram, .net = net, .scale = diagram->ignores_coordinates ? 0 : geometry_scale(net)};
    Agdesc_t directed = {.directed = 1, .maingraph = 1};
    drawing.graph = (Graph){graphviz, graphviz->agopen("net", directed, NULL), drawing.scale > 0};
    size_t node_count = net->places.count + net->transitions.count;
    drawing.marks = ARENA_NEW(&drawing.arena, Mark, node_count);
    drawing.nodes = ARENA_NEW(&drawing.arena, Agnode_t *, node_count);
    drawing.is_final = ARENA_NEW(&drawing.arena, bool, net->places.count);
    set_defaults(&drawing);
    mark_nodes(&drawing);
    add_legend(&drawing);
    /* The layout breaks cycles in the order of the nodes, so the marked places go first and come out on the left. */
    for (int marked = 1; marked >= 0; marked--) {
        for (Index place = 0; place < net->places.count; place++) {
            if ((net->places.items[place].initial > 0) == marked)
                add_node(&drawing, place_element(place));
        }
    }
    for (Index transition = 0; transition < net->transitions.count; transition++)
        add_node(&drawing, transition_element(transition));
    EACH (arc, net->arcs)
        add_arc(&drawing, arc);
    arena_free(&drawing.arena);
    return drawing.graph;
}
