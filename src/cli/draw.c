#include "cli/model_input.h"
#include "reporters/diagram/diagram.h"

enum {
    LAYOUT_SECONDS = 20,
};

static const char *choose_format(Call *call)
{
    const Options *options = &call->options;
    const char *path = options->output && strcmp(options->output, "-") != 0 ? options->output : NULL;
    if (!options->format && (!path || path_ends_with(path, ".gv")))
        return "dot";
    for (const char *const *format = diagram_formats; *format; format++) {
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

static int most_severe_first(const void *left, const void *right)
{
    const Finding *a = left;
    const Finding *b = right;
    int order = a->level != b->level ? (int)b->level - (int)a->level : location_compare(&a->location, &b->location);
    return order ? order : strcmp(a->message, b->message);
}

static bool draw(Call *call, const ModelInput *input, const char *format)
{
    const Subject *subject = &input->subject;
    const StatedNet *net = model_input_net(input);
    FactsOptions options = subject_facts_options(subject, net);
    Facts *facts = facts_open(net->net, &options);
    facts_want(facts, TOPIC_DEAD_PARTS);
    RuleInput rules = subject_rule_input(&call->arena, subject, net, input->settings.levels);
    rules.facts = facts;
    rules.options = &options;
    Findings findings = rules_run(&rules, &call->arena).findings;
    if (findings.count > 1)
        qsort(findings.items, findings.count, sizeof(Finding), most_severe_first);
    const DeadParts *dead = facts_dead_parts(facts);
    Diagram diagram = {net->net, dead->can_be_marked,      dead->can_fire, facts_finals(facts),
                       findings, call->options.auto_layout};

    Text picture = {0};
    double seconds = subject->allowance.timeout > 0 ? subject->allowance.timeout : LAYOUT_SECONDS;
    bool drawn = diagram_write(&picture, &diagram, format, seconds, &call->failure) &&
                 console_write(call, call->options.output, &picture);
    text_free(&picture);
    facts_close(facts);
    return drawn;
}

static ExitStatus run_draw(Call *call)
{
    const char *format = choose_format(call);
    ModelInput input;
    ExitStatus status =
        format ? model_input_require(&input, call, call->options.operands.items[0]) : EXIT_COULD_NOT_RUN;
    if (status != EXIT_PASSED)
        return status;
    return draw(call, &input, format) ? EXIT_PASSED : EXIT_COULD_NOT_RUN;
}

const Command command_draw = {
    .name = "draw",
    .operands = "FILE",
    .summary = "Draw a model, with its dead parts and findings marked",
    .details =
        "The formats are dot (the default), svg, png and pdf. The file's own coordinates are used when all nodes\n"
        "have some. Otherwise Graphviz gets 20 seconds, or those of --timeout, to lay the net out.\n\n"
        "  petrilint draw order.pnml -o order.svg\n",
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run_draw,
};
