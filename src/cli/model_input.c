#include "cli/model_input.h"

#include "base/suggest.h"
#include "check/scope.h"
#include "formats/statements.h"
#include "review/fingerprint.h"

#include <errno.h>
#include <unistd.h>

Choices choices_of(const Options *options)
{
    return (Choices){options->select,
                     options->ignore,
                     {.effort = options->effort, .timeout = options->timeout, .parameters.set = &options->values}};
}

bool model_input_configure(ModelInput *input, Call *call, const char *operand)
{
    Arena *arena = &call->arena;
    Workspace workspace;
    if (!workspace_find(&workspace, arena, &(Strings){&operand, 1, 1}, CONFIG_NAME, &call->failure))
        return false;
    Side disk = {.tree = {.root = workspace.root, .open_ended = true}};
    CheckRequest request = {.config = call->options.config, .choices = choices_of(&call->options)};
    if (!side_read_config(&disk, arena, &workspace, &request, &call->failure))
        return false;
    input->tree = disk.tree;
    input->tree_path = workspace_path(&workspace, arena, operand);
    input->settings = config_settings(&disk.config, arena, input->tree_path);
    return true;
}

static bool read_model(Inputs *inputs, Call *call, const char *path, const Allowance *allowance)
{
    Arena *arena = &call->arena;
    FileLimits limits = {.max_bytes = allowance->max_bytes};
    int error = file_read(&inputs->model.bytes, arena, file_named(path), &limits);
    if (error && error != EFBIG)
        return fail_with(&call->failure, "cannot read `%s`: %s", path, strerror(error));
    if (error)
        inputs->model = content_of_error(arena, error, limits.max_bytes);
    return true;
}

bool model_input_keep_net(ModelInput *input, Call *call)
{
    Subject *subject = &input->subject;
    const char *name = call->options.net;
    Suggestion suggestion = suggestion_for(name);
    EACH (net, subject->nets) {
        const Node *node = &net->net->node;
        if (strcmp(node->id, name) == 0 || strcmp(node->name, name) == 0) {
            subject->nets.items = net;
            subject->nets.count = 1;
            return true;
        }
        suggestion_offer(&suggestion, node->id);
    }
    return fail_unknown(&call->failure, "net", name, suggestion.best, "`petrilint info` lists the nets of a file");
}

static bool knows_set_parameters(const ModelFile *file, Call *call)
{
    EACH (named, call->options.values.list) {
        if (file->status != READ_MODELS || strings_have(&file->parameter_names, named->name))
            continue;
        Suggestion nearest = suggestion_for(named->name);
        EACH (name, file->parameter_names)
            suggestion_offer(&nearest, *name);
        return fail_unknown(&call->failure, "parameter", named->name, nearest.best,
                            "no marking or weight of the model names it");
    }
    return true;
}

bool model_input_load(ModelInput *input, Call *call, const char *operand)
{
    if (!model_input_configure(input, call, operand))
        return false;
    Allowance *allowance = &input->settings.allowance;
    for (size_t i = 1; i < call->options.operands.count; i++) {
        const char *statement = call->options.operands.items[i];
        parameters_declared_in(&allowance->parameters.declared, &call->arena, statement, strlen(statement));
    }
    Deadline deadline = deadline_after(allowance->timeout);
    Inputs inputs = {.path = operand};
    if (!read_model(&inputs, call, operand, allowance))
        return false;
    inputs_load_companions(&inputs, &input->tree, &call->arena, input->tree_path, allowance->max_bytes);
    input->subject = subject_read(&call->arena, &inputs, allowance, deadline);
    if (!knows_set_parameters(input->subject.file, call))
        return false;
    return !call->options.net || input->subject.nets.count == 0 || model_input_keep_net(input, call);
}

bool model_input_is_broken(const ModelInput *input)
{
    ReadStatus status = input->subject.file->status;
    return status == READ_BROKEN || status == READ_NO_MODEL || input->subject.expect_problems.count > 0;
}

ExitStatus model_input_report(const ModelInput *input, Call *call, const Outputs *outputs, ReviewKind kind)
{
    FileReview file = subject_review(&call->arena, &input->subject, NULL);
    subject_finish_review(&call->arena, &input->subject, &file);
    fingerprints_assign(&call->arena, &file);
    Review review = {.kind = kind, .files = {&file, 1, 1}};
    if (outputs)
        return outputs_write(outputs, call, &review, (ReportOptions){0}) ? EXIT_FINDINGS : EXIT_COULD_NOT_RUN;
    Text text = {0};
    reporter_text.write(&text, &review, &(ReportOptions){.colour = call->options.colour == COLOUR_ALWAYS});
    (void)file_write_all(STDERR_FILENO, text_string(&text), text.length);
    text_free(&text);
    return EXIT_FINDINGS;
}

ExitStatus model_input_require(ModelInput *input, Call *call, const char *operand)
{
    if (!model_input_load(input, call, operand))
        return EXIT_COULD_NOT_RUN;
    if (model_input_is_broken(input))
        return model_input_report(input, call, NULL, REVIEW_INFO);
    if (input->subject.nets.count > 0)
        return EXIT_PASSED;
    fail_with(&call->failure, "the time ran out while `%s` was read", operand);
    return EXIT_COULD_NOT_RUN;
}

const StatedNet *model_input_net(const ModelInput *input)
{
    const Subject *subject = &input->subject;
    if (subject->nets.count > 1)
        console_say("note", "`%s` holds %zu nets; this is about the first, `%s`, and --net picks another",
                    subject->path, subject->nets.count, subject->nets.items[0].net->node.id);
    return &subject->nets.items[0];
}
