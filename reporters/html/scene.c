/* A scene as inline SVG. It has shapes and classes only: picture.css gives the colours, and hides the other version. */
#include "base/memory.h"
#include "reporters/diagram/layout/curve.h"
#include "reporters/diagram/merge.h"
#include "reporters/html/document.h"
#include "reporters/report/playback.h"

#include <inttypes.h>
#include <math.h>

enum {
    MOST_DOTS = 5,
    MOST_DIGITS = 5,
    BASELINE = 4, /* below the middle of a line */
    RING = 3,
};

static const struct {
    Look look;
    const char *name;
} look_names[] = {
    {LOOK_ADDED, "added"}, {LOOK_REMOVED, "removed"}, {LOOK_CHANGED, "changed"}, {LOOK_FAULT, "fault"},
    {LOOK_DEAD, "dead"},   {LOOK_STRONG, "strong"},   {LOOK_DASHED, "dashed"},
};

enum {
    LOOK_NAMES = COUNT_OF(look_names),
    INKS = 5, /* the first looks give a line a colour of its own */
};

static void add_heads(Text *out, size_t ink)
{
    static const char *const heads[] = {
        [HEAD_ARROW] = "<path d=\"M-.5-4l9.5 4-9.5 4z\"/>",
        [HEAD_CIRCLE] = "<circle class=\"hollow\" cx=\"4.5\" r=\"4\"/>",
        [HEAD_DOT] = "<circle cx=\"4.5\" r=\"4.5\"/>",
        [HEAD_DOUBLE] = "<path d=\"M-.5-4l8.5 4-8.5 4zM6-4l8.5 4-8.5 4z\"/>",
        [HEAD_BAR] = "<path d=\"M-1-7h2.5v14H-1z\"/>",
    };
    for (size_t head = 0; head < COUNT_OF(heads); head++) {
        if (heads[head])
            text_format(out,
                        "<marker id=\"head-%zu-%zu\" class=\"%s\" markerUnits=\"userSpaceOnUse\" overflow=\"visible\" "
                        "orient=\"auto-start-reverse\">%s</marker>\n",
                        head, ink, ink < INKS ? look_names[ink].name : "plain", heads[head]);
    }
}

void html_add_symbols(Document *document)
{
    Text *out = document->out;
    text_add(out, "<svg class=\"symbols\" aria-hidden=\"true\"><defs>\n");
    for (size_t ink = 0; ink <= INKS; ink++)
        add_heads(out, ink);
    for (int dots = 1; dots <= MOST_DOTS; dots++) {
        text_format(out, "<g id=\"dots-%d\">", dots);
        for (int i = 0; i < dots; i++) {
            double angle = 2 * M_PI * i / dots - (dots % 2 ? M_PI / 2 : dots == 4 ? M_PI / 4 : 0);
            double reach = dots == 1 ? 0 : 4.2 + 0.7 * dots;
            text_format(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>", reach * cos(angle), reach * sin(angle),
                        dots == 1 ? 5.5 : 4.9 - 0.3 * dots);
        }
        text_add(out, "</g>\n");
    }
    text_add(out, "</defs></svg>\n");
}

static void add_looks(Text *out, unsigned looks)
{
    for (size_t i = 0; i < LOOK_NAMES; i++) {
        if (looks & look_names[i].look)
            text_format(out, " %s", look_names[i].name);
    }
}

/* Lines `first` up to `end` of a block whose middle is at `centre`. */
static void add_words(Document *document, const Lettering *words, Point centre, size_t first, size_t end,
                      const char *class)
{
    double top = centre.y - lettering_height(words) / 2 + LINE_HEIGHT / 2.0 + BASELINE;
    for (size_t i = first; i < end; i++) {
        text_add(document->out, "<text");
        if (*class || i >= words->small_from)
            text_format(document->out, " class=\"%s%s\"", class, i >= words->small_from ? " small" : "");
        if (fabs(centre.x) >= 0.5)
            text_format(document->out, " x=\"%.0f\"", centre.x);
        text_format(document->out, " y=\"%.0f\">%s</text>", top + (double)i * LINE_HEIGHT,
                    html_text(document, words->lines.items[i]));
    }
}

/* ---- Edges ---- */

static bool is_straight(const Point *points)
{
    double detour = point_distance(points[0], points[1]) + point_distance(points[1], points[2]) +
                    point_distance(points[2], points[3]);
    return detour - point_distance(points[0], points[3]) < 0.02;
}

static void add_path(Text *out, const Curve *curve)
{
    text_format(out, " d=\"M%.0f %.0f", curve->items[0].x, curve->items[0].y);
    for (const Point *points = curve->items; points + 3 < curve->items + curve->count; points += 3) {
        if (is_straight(points))
            text_format(out, "L%.0f %.0f", points[3].x, points[3].y);
        else
            text_format(out, "C%.0f %.0f %.0f %.0f %.0f %.0f", points[1].x, points[1].y, points[2].x, points[2].y,
                        points[3].x, points[3].y);
    }
    text_add_char(out, '"');
}

static void add_edge(Text *out, const Scene *scene, const PictureEdge *edge, const SceneEdge *routed)
{
    size_t ink = 0;
    while (ink < INKS && !(edge->looks & look_names[ink].look))
        ink++;
    text_format(out, "<path data-ends=\"%u %u\"", edge->from, edge->to);
    if (edge->looks) {
        text_add(out, " class=\"edge");
        add_looks(out, edge->looks);
        text_add_char(out, '"');
    }
    text_add(out, edge_recedes(scene, edge) ? " class=\"pale\"" : "");
    if (edge->head == HEAD_NONE)
        text_add(out, " marker-end=\"none\"");
    else if (edge->head != HEAD_ARROW || ink < INKS)
        text_format(out, " marker-end=\"url(#head-%u-%zu)\"", edge->head, ink);
    if (edge->head != HEAD_NONE && edge->two_way)
        text_format(out, " marker-start=\"url(#head-%u-%zu)\"", edge->head, ink);
    add_path(out, &routed->curve);
    text_add(out, "/>");
}

static void add_edge_words(Document *document, const PictureEdge *edge, const SceneEdge *routed)
{
    const char *class = edge->looks & LOOK_ADDED ? "added" : edge->looks & LOOK_REMOVED ? "removed" : "";
    add_words(document, &routed->words, routed->words_at, 0, routed->words.lines.count,
              edge->looks & LOOK_CHANGED ? "only-diff" : class);
    for (int side = 0; side < 2 && edge->looks & LOOK_CHANGED; side++) {
        Lettering words = {0};
        lettering_add(&words, &document->arena, side ? edge->label : edge->old_label, 40, INFINITY, false);
        add_words(document, &words, routed->words_at, 0, words.lines.count, side ? "only-new" : "only-old");
    }
}

/* ---- Nodes ---- */

static void add_outline(Text *out, NodeShape shape, Point half, double margin, const char *attributes)
{
    if (shape == SHAPE_PLACE || shape == SHAPE_DOT) {
        text_format(out, "<circle%s r=\"%.0f\"/>", attributes, half.x + margin);
        return;
    }
    text_format(out, "<rect%s x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\"", attributes, -half.x - margin,
                -half.y - margin, 2 * (half.x + margin), 2 * (half.y + margin));
    double radius = (shape == SHAPE_ROUNDED ? 10 : 0) + margin;
    if (radius > 0)
        text_format(out, " rx=\"%.0f\"", radius);
    text_add(out, "/>");
}

static void add_tokens(Document *document, const char *amount, Tokens tokens, const char *class)
{
    Text *out = document->out;
    if (amount)
        text_format(out, "<text class=\"tokens%s%s\" y=\"4\">%s</text>", strlen(amount) > 3 ? " long" : "", class,
                    amount_fits_place(amount) ? html_text(document, amount) : "…");
    else if (tokens > MOST_DOTS && log10((double)tokens) >= MOST_DIGITS)
        text_format(out, "<text class=\"tokens long%s\" y=\"4\">%.0e</text>", class, (double)tokens);
    else if (tokens > MOST_DOTS)
        text_format(out, "<text class=\"tokens%s%s\" y=\"4\">%" PRId64 "</text>", tokens > 999 ? " long" : "", class,
                    tokens);
    else if (tokens > 0)
        text_format(out, "<use class=\"tokens%s\" href=\"#dots-%d\"/>", class, (int)tokens);
}

static void add_badges(Text *out, const PictureNode *node, const SceneNode *sized)
{
    const Point *at = sized->badge_at;
    if (sized->has_badge[BADGE_SIGN])
        text_format(out,
                    "<g class=\"sign only-diff\" transform=\"translate(%.0f %.0f)\"><circle r=\"7\"/><text "
                    "y=\"4.5\">%s</text></g>",
                    at[BADGE_SIGN].x, at[BADGE_SIGN].y, sign_of_change(node->looks));
    if (sized->has_badge[BADGE_TAG])
        text_format(out,
                    "<g class=\"tag not-old\" transform=\"translate(%.0f %.0f)\"><circle r=\"8\"/><text "
                    "y=\"3.7\">%u</text></g>",
                    at[BADGE_TAG].x, at[BADGE_TAG].y, node->tags.items[0]);
    if (sized->has_badge[BADGE_CLIPPED])
        text_format(out, "<path class=\"clipped\" d=\"M%.0f %.0fh.1m4 0h.1m4 0h.1\"/>", at[BADGE_CLIPPED].x - 4,
                    at[BADGE_CLIPPED].y);
}

/* Whether the lines in large letters are the whole text, so that the search needs no title. */
static bool spells(const Lettering *words, const char *text)
{
    for (size_t i = 0; i < words->small_from; i++) {
        if (!starts_with(text, words->lines.items[i]))
            return false;
        text += strlen(words->lines.items[i]);
    }
    return !*text;
}

static void add_node(Document *document, const PictureNode *node, const SceneNode *sized)
{
    static const char *const shapes[] = {"box", "rounded", "place", "bar", "dot"};
    Text *out = document->out;
    text_format(out, "<g class=\"%s", shapes[node->shape]);
    add_looks(out, node->looks);
    text_add(out, sized->words_inside && node->looks ? " inside" : "");
    if (node->level)
        text_format(out, " %s", level_name((Level)node->level));
    text_format(out, "\" data-keys=\"%s\" transform=\"translate(%.0f %.0f)\">", keys_of_node(&document->arena, node),
                sized->box.centre.x, sized->box.centre.y);
    const Lettering *words = &sized->words;
    if (node->label && !spells(words, node->label))
        text_format(out, "<title>%s</title>", html_text(document, node->label));
    if (node->level)
        add_outline(out, node->shape, sized->box.half, HALO, " class=\"halo not-old\"");
    add_outline(out, node->shape, sized->box.half, 0, "");
    if (node->looks & LOOK_FINAL)
        add_outline(out, node->shape, sized->box.half, -RING, " class=\"ring\"");
    bool changed = node->looks & LOOK_CHANGED;
    add_tokens(document, node->amount, node->tokens, changed ? " not-old" : "");
    if (changed)
        add_tokens(document, node->old_amount, node->old_tokens, " only-old");
    Point centre = {sized->words_at.x - sized->box.centre.x, sized->words_at.y - sized->box.centre.y};
    size_t own_lines = words->lines.count - sized->change_lines;
    add_words(document, words, centre, 0, own_lines, changed ? "not-old" : "");
    add_words(document, words, centre, own_lines, words->lines.count, "only-diff was");
    if (!sized->words_inside)
        centre.y += (lettering_height(&sized->old_words) - lettering_height(words)) / 2;
    add_words(document, &sized->old_words, centre, 0, sized->old_words.lines.count, "only-old");
    add_badges(out, node, sized);
    text_add(out, "</g>\n");
}

static void add_group(Document *document, const SceneGroup *group)
{
    Box box = group->box;
    text_format(document->out, "<g transform=\"translate(%.0f %.0f)\">", box.centre.x, box.centre.y);
    add_outline(document->out, SHAPE_ROUNDED, box.half, 0, "");
    add_words(document, &group->words, (Point){0, group_title_at(group).y - box.centre.y}, 0, group->words.lines.count,
              "");
    text_add(document->out, "</g>");
}

void html_add_scene(Document *document, const Scene *scene)
{
    Text *out = document->out;
    const Picture *picture = scene->picture;
    Box box = scene->bounds;
    text_format(out,
                "<svg class=\"picture\" role=\"img\" aria-label=\"%s\" viewBox=\"%.0f %.0f %.0f %.0f\" "
                "style=\"--width:%.0fpx\"><g class=\"groups\">",
                html_text(document, picture->title), box.centre.x - box.half.x, box.centre.y - box.half.y,
                2 * box.half.x, 2 * box.half.y, 2 * box.half.x);
    for (size_t i = 0; i < picture->groups.count; i++) {
        if (scene->groups[i].box.half.x > 0)
            add_group(document, &scene->groups[i]);
    }
    text_format(out, "</g>\n<g class=\"edges\" marker-end=\"url(#head-%d-%d)\">", HEAD_ARROW, INKS);
    for (size_t i = 0; i < picture->edges.count; i++) {
        if (scene->edges[i].curve.count > 0)
            add_edge(out, scene, &picture->edges.items[i], &scene->edges[i]);
    }
    for (size_t i = 0; i < picture->edges.count; i++) {
        if (scene->edges[i].curve.count > 0)
            add_edge_words(document, &picture->edges.items[i], &scene->edges[i]);
    }
    text_add(out, "</g>\n<g class=\"nodes\">");
    for (size_t i = 0; i < picture->nodes.count; i++)
        add_node(document, &picture->nodes.items[i], &scene->nodes[i]);
    text_add(out, "</g></svg>");
}
