#include "cli/synthesis_output.h"

#include "base/escape.h"
#include "base/json.h"
#include "cli/console.h"
#include "formats/statements.h"
#include "model/wording.h"
#include "reporters/diagram/scene.h"

#include <math.h>
#include <unistd.h>

enum {
    LAYOUT_SECONDS = 3,
    MARGIN = 60,
    GRID = 10,
};

/* Editors draw larger nodes than the diagrams do, with names below them. */
static const double spread = 1.5;

static Point editor_point(const Scene *scene, Point point)
{
    Point corner = {scene->bounds.centre.x - scene->bounds.half.x, scene->bounds.centre.y - scene->bounds.half.y};
    return (Point){MARGIN + GRID * round((point.x - corner.x) * spread / GRID),
                   MARGIN + GRID * round((point.y - corner.y) * spread / GRID)};
}

/* The joints of the curve, where they lie off the straight line. */
static void bend_arc(Arena *arena, Arc *arc, const Scene *scene, const SceneEdge *edge, Point from, Point to)
{
    Point *bends = ARENA_NEW(arena, Point, edge->curve.count / 3 + 1);
    double length = hypot(to.x - from.x, to.y - from.y);
    for (size_t joint = 3; joint + 1 < edge->curve.count; joint += 3) {
        Point bend = editor_point(scene, edge->curve.items[joint]);
        if (fabs((to.x - from.x) * (bend.y - from.y) - (to.y - from.y) * (bend.x - from.x)) > 2 * GRID * length)
            bends[arc->bend_count++] = bend;
    }
    arc->bends = bends;
}

void synthesis_lay_out(Arena *arena, Net *net)
{
    Picture picture = {.title = "Net"};
    Index first_transition = (Index)net->places.count;
    EACH (place, net->places)
        picture_add_node(&picture, arena,
                         (PictureNode){.shape = SHAPE_PLACE, .label = place->node.name, .tokens = place->initial});
    EACH (transition, net->transitions)
        picture_add_node(&picture, arena, (PictureNode){.shape = SHAPE_BOX, .label = transition->node.name});
    EACH (arc, net->arcs) {
        Index transition = first_transition + arc->transition;
        bool gives = arc->kind == ARC_OUTPUT;
        picture_add_edge(&picture, arena,
                         (PictureEdge){.from = gives ? transition : arc->place, .to = gives ? arc->place : transition});
    }
    Scene scene = scene_of(arena, &picture, (SceneOptions){.ignores_coordinates = true});
    scenes_lay_out(arena, &(Scene *){&scene}, 1, LAYOUT_SECONDS, (Deadline){0});
    for (Index i = 0; i < picture.nodes.count; i++) {
        Node *node =
            i < first_transition ? &net->places.items[i].node : &net->transitions.items[i - first_transition].node;
        node->placed = true;
        node->position = editor_point(&scene, scene.nodes[i].box.centre);
    }
    for (size_t i = 0; i < net->arcs.count; i++) {
        Arc *arc = &net->arcs.items[i];
        bend_arc(arena, arc, &scene, &scene.edges[i], net->places.items[arc->place].node.position,
                 net->transitions.items[arc->transition].node.position);
    }
}

/* As a scenario, so that it can be given to `query` or `draw`. */
static const char *spell_run(Arena *arena, const Net *net, const ExtraRun *run)
{
    Text text = {0};
    size_t step = run->count - run->step_size;
    for (size_t event = 0; event < run->count; event++) {
        const char *label = statement_quote(arena, net->transitions.items[run->labels[event]].label);
        if (run->step_size == 0)
            text_format(&text, "%se%zu: %s", event == 0 ? "{ " : ", ", event + 1, label);
        else
            text_format(&text, "%s%s%s",
                        event == 0     ? ""
                        : event > step ? " || "
                                       : "; ",
                        event == step && step > 0 && run->step_size > 1 ? "(" : "", label);
    }
    EACH (edge, run->order)
        text_format(&text, ", e%u < e%u", edge->from + 1, edge->to + 1);
    if (run->step_size == 0 || (step > 0 && run->step_size > 1))
        text_add(&text, run->step_size == 0 ? " }" : ")");
    return text_finish(&text, arena);
}

static void add_extras(Text *text, Arena *arena, const Synthesis *synthesis)
{
    bool is_certain = true;
    EACH (extra, synthesis->extras)
        is_certain &= extra->is_certain;
    text_format(text, "It allows more than the %s. No place %s:\n", synthesis->compares_steps ? "scenarios" : "traces",
                is_certain ? "can prevent" : "was found, within the effort, that prevents");
    EACH (extra, synthesis->extras) {
        text_add(text, "  ");
        escape_visible(text, spell_run(arena, synthesis->net, extra));
        text_add_char(text, '\n');
    }
    if (synthesis->extra_count > synthesis->extras.count)
        text_format(text, "  and at least %zu more\n", synthesis->extra_count - synthesis->extras.count);
    if (!synthesis->is_least)
        text_add(text, "The search for places was cut short, so further ones may prevent some longer runs.\n");
}

static void add_words(Text *text, Call *call, const Synthesis *synthesis)
{
    const Net *net = synthesis->net;
    const char *what = synthesis->compares_steps ? "scenarios" : "traces";
    text_format(text, "The net has %zu place%s, %zu transition%s and %zu arc%s, and passed a check against the %s.\n",
                net->places.count, word_plural(net->places.count), net->transitions.count,
                word_plural(net->transitions.count), net->arcs.count, word_plural(net->arcs.count), what);
    if (synthesis->fidelity == FIDELITY_EXACT)
        text_format(text, "It allows exactly the %s.\n", what);
    else if (synthesis->fidelity == FIDELITY_SAME_STEPS)
        text_add(text,
                 "It allows exactly their sequences and steps. Whether it allows further partial orders is unknown.\n");
    else if (synthesis->fidelity == FIDELITY_EXTRA)
        add_extras(text, &call->arena, synthesis);
    else if (synthesis->depth > 0)
        text_format(text,
                    "Whether it allows exactly the %s is unknown. It has no other sequence of up to %zu events.\n",
                    what, synthesis->depth);
    else
        text_format(text, "Whether it allows exactly the %s is unknown.\n", what);
}

static void add_json(Text *text, Call *call, const Synthesis *synthesis)
{
    static const char *const verdicts[] = {[FIDELITY_EXACT] = "holds",
                                           [FIDELITY_SAME_STEPS] = "unknown",
                                           [FIDELITY_EXTRA] = "fails",
                                           [FIDELITY_UNKNOWN] = "unknown"};
    cJSON *document = json_new_object();
    json_add_integer(document, "schema", JSON_SCHEMA_VERSION);
    cJSON *size = json_add_object(document, "size");
    json_add_count(size, "places", synthesis->net->places.count);
    json_add_count(size, "transitions", synthesis->net->transitions.count);
    json_add_count(size, "arcs", synthesis->net->arcs.count);
    json_add_string(document, "exact", verdicts[synthesis->fidelity]);
    json_add_bool(document, "complete", synthesis->is_least);
    cJSON *extras = json_add_array(document, "extra");
    EACH (extra, synthesis->extras) {
        cJSON *item = json_add_object(extras, NULL);
        json_add_string(item, "scenario", spell_run(&call->arena, synthesis->net, extra));
        json_add_bool(item, "unpreventable", extra->is_certain);
    }
    json_finish(text, document);
}

bool synthesis_report_check_format(Call *call)
{
    const char *format = call->options.format;
    if (!format || strcmp(format, "text") == 0 || strcmp(format, "json") == 0)
        return true;
    fail_with(&call->failure, "`synthesize` cannot report in the format `%s`", format);
    return fail_help(&call->failure, "it reports as text or json; the name after -o tells the format of the net");
}

bool synthesis_report(Call *call, const Synthesis *synthesis)
{
    const Options *options = &call->options;
    Text text = {0};
    (options->format && strcmp(options->format, "json") == 0 ? add_json : add_words)(&text, call, synthesis);
    bool written = true;
    if (options->output && strcmp(options->output, "-") != 0)
        written = console_write(call, NULL, &text);
    else
        (void)file_write_all(STDERR_FILENO, text_string(&text), text.length);
    text_free(&text);
    return written;
}
