#include "base/suggest.h"
#include "check/net_pairs.h"
#include "cli/asking.h"
#include "cli/compared.h"
#include "reporters/diagram/crop.h"
#include "reporters/diagram/export.h"
#include "reporters/diagram/marks.h"
#include "reporters/diagram/merge.h"
#include "reporters/views/compose.h"

enum {
    LAYOUT_SECONDS = 10,
    RENDER_SECONDS = 60,
    MOST_PLACED = 2000,
    MOST_UNPLACED = 300,
    CROPPED = 120,
    AROUND = 30,
    MOST_LISTED = 12,
};

typedef struct {
    Call *call;
    const View *view; /* null for the model's own */
    bool compares;
    const Subject *subject;
    const Subject *base; /* or null */
    StatedNet net;
    CropLimits limits;
    Strings legend;
} Drawing;

static const char *choose_format(Call *call)
{
    const Options *options = &call->options;
    const char *path = options->output && strcmp(options->output, "-") != 0 ? options->output : NULL;
    if (!options->format && (!path || path_ends_with(path, ".gv")))
        return "dot";
    for (const char *const *format = export_formats; *format; format++) {
        if (options->format ? strcmp(options->format, *format) == 0
                            : path_ends_with(path, arena_format(&call->arena, ".%s", *format)))
            return *format;
    }
    if (options->format)
        fail_with(&call->failure, "`draw` cannot write the format `%s`", options->format);
    else
        fail_with(&call->failure, "the name `%s` does not tell which format to draw", path);
    fail_help(&call->failure, "it writes dot, svg, png and pdf");
    return NULL;
}

static bool choose_view(Drawing *drawing)
{
    Call *call = drawing->call;
    const Options *options = &call->options;
    bool is_diff = options->view && strcmp(options->view, "diff") == 0;
    drawing->compares = is_diff || options->staged || options->since || options->revision;
    drawing->view = options->view ? view_find(options->view) : NULL;
    size_t most = options->most_nodes ? options->most_nodes : options->around.count > 0 ? AROUND : 0;
    drawing->limits = most ? (CropLimits){most, most, most} : (CropLimits){MOST_PLACED, MOST_UNPLACED, CROPPED};
    if (drawing->view || is_diff || !options->view)
        return true;
    Suggestion suggestion = suggestion_for(options->view);
    suggestion_offer(&suggestion, "diff");
    for (size_t i = 0; i < view_count(); i++)
        suggestion_offer(&suggestion, view_at(i)->name);
    return fail_unknown(&call->failure, "view", options->view, suggestion.best,
                        "`petrilint draw --help` lists the views");
}

static void list_views(Text *out)
{
    text_format(out, "\nViews:\n  %-12s %s\n", "diff", "the model's own picture, with what changed");
    for (size_t i = 0; i < view_count(); i++)
        text_format(out, "  %-12s %s\n", view_at(i)->name, view_at(i)->summary);
}

static int most_severe_first(const void *left, const void *right)
{
    const Finding *a = left;
    const Finding *b = right;
    int order = a->level != b->level ? (int)b->level - (int)a->level : location_compare(&a->location, &b->location);
    return order ? order : strcmp(a->message, b->message);
}

static Highlights find_faults(Drawing *drawing, const ViewInput *input, const Level *levels)
{
    Arena *arena = input->arena;
    facts_want(input->facts, TOPIC_DEAD_PARTS);
    RuleInput rules = subject_rule_input(arena, drawing->subject, &drawing->net, levels);
    rules.facts = input->facts;
    rules.options = input->options;
    Findings findings = rules_run(&rules, arena).findings;
    if (findings.count > 1)
        qsort(findings.items, findings.count, sizeof(Finding), most_severe_first);
    Highlights highlights = {0};
    for (Index i = 0; i < findings.count && i < MOST_LISTED; i++) {
        const Finding *finding = &findings.items[i];
        ARENA_PUSH(arena, highlights, highlight_of(arena, finding, i + 1));
        ARENA_PUSH(arena, drawing->legend,
                   arena_format(arena, "[%u] %s: %s", i + 1, level_name(finding->level), finding->message));
    }
    if (findings.count > MOST_LISTED)
        ARENA_PUSH(arena, drawing->legend, arena_format(arena, "and %zu more findings", findings.count - MOST_LISTED));
    return highlights;
}

static const Picture *draw_view(Drawing *drawing, const ViewInput *input)
{
    Pictures pictures = {0};
    if (drawing->view)
        drawing->view->draw(&pictures, input);
    else
        drawing->view = view_draw_main(&pictures, input);
    if (pictures.count == 0) {
        fail_with(&drawing->call->failure, "the view `%s` needs %s", drawing->view->name, drawing->view->needs);
        return NULL;
    }
    const Picture *chosen = pictures.items;
    for (size_t i = pictures.count; i-- > 0;)
        chosen = picture_looks(&pictures.items[i]) & LOOK_FAULT ? &pictures.items[i] : chosen;
    if (pictures.count > 1)
        console_say("note", "the view has %zu pictures; this is \"%s\", and a statement after the file picks another",
                    pictures.count, chosen->title);
    return chosen;
}

static Picture compare_with_base(Drawing *drawing, const ViewInput *input, const Picture *picture, size_t net)
{
    Strings ids = net_ids_of(input->arena, drawing->base);
    Index earlier = net_pairs_of(input->arena, &ids, drawing->subject).earlier[net];
    if (earlier == NO_INDEX) {
        ARENA_PUSH(input->arena, drawing->legend, "The whole model is new.");
        return *picture;
    }
    const StatedNet *old = &drawing->base->nets.items[earlier];
    FactsOptions options = subject_facts_options(drawing->base, old);
    ViewInput before = {input->arena, old->net,         &old->statements, facts_open(old->net, &options),
                        &options,     input->most_nodes};
    Picture merged = view_compare(drawing->view, picture, &before, match_nets(input->arena, old->net, input->net));
    facts_close(before.facts);
    ARENA_PUSH(input->arena, drawing->legend,
               picture_looks(&merged) & LOOKS_OF_CHANGE ? "+ added (bold), − removed (dashed), ~ changed"
                                                        : "Nothing that this picture shows has changed.");
    return merged;
}

static bool find_named_nodes(IndexList *focus, Call *call, const Picture *picture, const Net *net)
{
    IndexVec found = {0};
    EACH (name, call->options.around) {
        Suggestion suggestion = suggestion_for(*name);
        size_t before = found.count;
        for (Index i = 0; i < picture->nodes.count; i++) {
            const PictureNode *node = &picture->nodes.items[i];
            const char *label = node->label ? node->label : "";
            bool has_id = node->elements.count == 1 && !(node->looks & LOOK_REMOVED) &&
                          strcmp(net_node(net, node->elements.items[0])->id, *name) == 0;
            if (has_id || strcmp(label, *name) == 0)
                ARENA_PUSH(&call->arena, found, i);
            suggestion_offer(&suggestion, label);
        }
        if (found.count == before)
            return fail_unknown(&call->failure, "node", *name, suggestion.best, "--around takes display names or ids");
    }
    *focus = found.count > 0 ? index_list(found) : *focus;
    return true;
}

static bool write_picture(Drawing *drawing, const Picture *picture, const char *format)
{
    Call *call = drawing->call;
    Scene scene = scene_of(&call->arena, picture, (SceneOptions){.ignores_coordinates = call->options.auto_layout});
    double timeout = drawing->subject->allowance.timeout;
    if (strcmp(format, "dot") != 0)
        scenes_lay_out(&call->arena, &(Scene *){&scene}, 1, timeout > 0 ? timeout : LAYOUT_SECONDS, (Deadline){0});
    Strings legend = {0};
    const char *caption = scene_caption(&call->arena, &scene);
    if (caption)
        ARENA_PUSH(&call->arena, legend, arena_format(&call->arena, "%s. %s", picture->title, caption));
    EACH (line, drawing->legend)
        ARENA_PUSH(&call->arena, legend, *line);
    if (picture->left_out > 0 && !call->options.most_nodes && call->options.around.count == 0)
        console_say("note", "%zu nodes are left out; --max-nodes all draws them, and --around picks a part",
                    picture->left_out);
    Text text = {0};
    bool written = scene_export(&text, &scene, &legend, format, RENDER_SECONDS, &call->failure) &&
                   console_write(call, call->options.output, &text);
    text_free(&text);
    return written;
}

/* `levels` is null for a comparison, which marks changes and no findings. */
static bool draw(Drawing *drawing, size_t net, const Level *levels, const char *format)
{
    Call *call = drawing->call;
    FactsOptions options = subject_facts_options(drawing->subject, &drawing->net);
    size_t most_nodes = call->options.most_nodes ? call->options.most_nodes : CROPPED / 2;
    ViewInput input = {&call->arena, drawing->net.net, &drawing->net.statements, facts_open(drawing->net.net, &options),
                       &options,     most_nodes};
    const Picture *drawn = draw_view(drawing, &input);
    Picture picture = drawn ? *drawn : (Picture){0};
    Highlights highlights = {0};
    if (drawn && drawing->base) {
        picture = compare_with_base(drawing, &input, drawn, net);
    } else if (drawn && drawing->view->role == VIEW_MAIN) {
        highlights = find_faults(drawing, &input, levels);
        const DeadParts *dead = facts_dead_parts(input.facts);
        picture_mark_dead(&picture, dead->can_be_marked, dead->can_fire);
    }
    IndexList focus = picture_mark(&picture, &call->arena, input.net, &highlights);
    bool found = drawn && find_named_nodes(&focus, call, &picture, input.net);
    if (found)
        picture = picture_crop(&call->arena, &picture, focus, drawing->limits);
    facts_close(input.facts);
    return found && write_picture(drawing, &picture, format);
}

static ExitStatus draw_one_version(Drawing *drawing, const char *format)
{
    Call *call = drawing->call;
    ModelInput *input = ARENA_NEW(&call->arena, ModelInput, 1);
    ExitStatus status = model_input_require(input, call, call->options.operands.items[0]);
    if (status != EXIT_PASSED)
        return status;
    drawing->subject = &input->subject;
    bool drawn = model_input_ask(&drawing->net, call, input) && draw(drawing, 0, input->settings.levels, format);
    return drawn ? EXIT_PASSED : EXIT_COULD_NOT_RUN;
}

static ExitStatus draw_versions(Drawing *drawing, Versions *versions, const char *format)
{
    Call *call = drawing->call;
    const Subject *const sides[] = {&versions->before, &versions->after};
    for (size_t i = 0; i < 2; i++) {
        if (sides[i]->file->problems.count > 0)
            return model_input_report(&(ModelInput){.subject = *sides[i]}, call, NULL, REVIEW_INFO);
    }
    if (versions->after.nets.count == 0) {
        fail_with(&call->failure, "there is no net to draw in the new version of `%s`", versions->after.path);
        return EXIT_COULD_NOT_RUN;
    }
    ModelInput input = {.subject = versions->after};
    if (call->options.net && !model_input_keep_net(&input, call))
        return EXIT_COULD_NOT_RUN;
    const StatedNet *net = model_input_net(&input);
    drawing->subject = &versions->after;
    drawing->base = &versions->before;
    drawing->net = *net;
    return draw(drawing, (size_t)(net - versions->after.nets.items), NULL, format) ? EXIT_PASSED : EXIT_COULD_NOT_RUN;
}

static ExitStatus draw_change(Drawing *drawing, const char *format)
{
    Call *call = drawing->call;
    Compared compared;
    ExitStatus status = EXIT_COULD_NOT_RUN;
    if (compared_open(&compared, call, call->options.operands)) {
        Versions versions = {0};
        size_t models = 0;
        for (size_t i = 0; i < compared.count && models < 2; i++) {
            Versions read;
            if (compared_read(&read, &call->arena, &compared, i) && models++ == 0)
                versions = read;
        }
        if (models == 1)
            status = draw_versions(drawing, &versions, format);
        else
            fail_with(&call->failure, "%s between %s and %s",
                      models ? "name one of the models that differ" : "no such model differs", compared.old_label,
                      compared.new_label);
    }
    compared_close(&compared);
    return status;
}

static ExitStatus run_draw(Call *call)
{
    Drawing drawing = {.call = call};
    const char *format = choose_format(call);
    if (!format || !choose_view(&drawing))
        return EXIT_COULD_NOT_RUN;
    return drawing.compares ? draw_change(&drawing, format) : draw_one_version(&drawing, format);
}

const Command command_draw = {
    .name = "draw",
    .operands = "FILE [STATEMENT...]",
    .summary = "Draw a model, with its dead parts and findings marked",
    .details =
        "The formats are dot (the default), svg, png and pdf. A view that is about a\n"
        "statement takes those given, or else those of the .expect file. `--view diff` takes the operands of "
        "`diff`.\n\n"
        "  petrilint draw order.pnml -o order.svg\n"
        "  petrilint draw order.pnml --view states -o states.pdf\n"
        "  petrilint draw order.pnml --since main -o change.png\n",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run_draw,
    .add_help = list_views,
};
