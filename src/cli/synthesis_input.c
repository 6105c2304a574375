#include "cli/synthesis_input.h"

#include "cli/model_input.h"
#include "formats/scenario/files.h"
#include "formats/statements.h"
#include "model/wording.h"
#include "repo/workspace.h"

#include <sys/stat.h>

static ExitStatus report_problems(const char *path, const Problems *problems)
{
    EACH (problem, *problems) {
        Span at = span_or_start(problem->at);
        console_say("error", "%s:%u:%u: %s", path, at.line, at.column, problem->message);
        if (problem->help)
            console_say("help", "%s", problem->help);
    }
    return problems->count > 0 ? EXIT_FINDINGS : EXIT_PASSED;
}

static ExitStatus add(SynthesisInput *input, Call *call, const char *path, Statement statement)
{
    ARENA_PUSH(&call->arena, input->statements, statement);
    ARENA_PUSH(&call->arena, input->paths, path);
    if (statement.scenario)
        return EXIT_PASSED;
    fail_with(&call->failure, "the time ran out while `%s` was read", path);
    return EXIT_COULD_NOT_RUN;
}

static ExitStatus read_statements(SynthesisInput *input, Call *call, const Attachment *file, ReadOptions options)
{
    Arena *arena = &call->arena;
    const char *path = file->path;
    Workspace workspace;
    if (!workspace_find(&workspace, arena, &(Strings){&path, 1, 1}, CONFIG_NAME, &call->failure))
        return EXIT_COULD_NOT_RUN;
    Tree tree = {.root = workspace.root, .open_ended = true};
    Attached attached =
        attached_load(&tree, arena, workspace_path(&workspace, arena, path), file->bytes, options.max_bytes);
    StatementContext context = {.attachments = attached.files, .options = options};
    const StatementFile *read = read_scenarios(&call->arena, file->bytes, &context);
    ExitStatus status = report_problems(file->path, &read->problems);
    if (read->skipped > 0 && status == EXIT_PASSED)
        console_say("note", "%s: left out %zu statement%s other than scenarios", file->path, read->skipped,
                    word_plural(read->skipped));
    EACH (statement, read->statements) {
        if (statement->kind == STATEMENT_SCENARIO && statement->is_unused && status == EXIT_PASSED)
            console_say("note", "%s:%u: left out the scenario `%s`, which no `allows` uses", file->path,
                        statement->at.line, statement->name);
        if (statement_judges_scenario(statement) && status == EXIT_PASSED)
            status = add(input, call, file->path, *statement);
    }
    return status;
}

static ExitStatus read_file(SynthesisInput *input, Call *call, const char *path, ReadOptions options)
{
    Attachment file = {.path = path, .disk_path = file_named(path)};
    struct stat status;
    /* A pipe can be read only once. */
    bool streams = stat(file.disk_path, &status) == 0 && S_ISREG(status.st_mode) && strcmp(path, "-") != 0 &&
                   scenario_file_kind(&file) == HOLDS_LOG;
    if (!streams && !file_read_named(&file.bytes, &call->arena, path, options.max_bytes, &call->failure))
        return EXIT_COULD_NOT_RUN;
    ScenarioFileKind kind = scenario_file_kind(&file);
    if (kind == HOLDS_STATEMENTS)
        return read_statements(input, call, &file, options);
    ScenarioFile read = (kind == HOLDS_LOG ? read_event_log : read_partial_orders)(&call->arena, &file, &options);
    if (report_problems(path, &read.problems) != EXIT_PASSED)
        return EXIT_FINDINGS;
    return add(input, call, path, (Statement){.kind = STATEMENT_ALLOWS, .text = path, .scenario = read.scenario});
}

ExitStatus synthesis_input_load(SynthesisInput *input, Call *call, ReadOptions options)
{
    const Strings *paths = &call->options.operands;
    ExitStatus status = EXIT_PASSED;
    for (size_t i = 0; i < paths->count && status == EXIT_PASSED; i++)
        status = read_file(input, call, paths->items[i], options);
    const char *name = path_name(paths->items[0]);
    input->name = strcmp(name, "-") == 0 ? "" : arena_slice(&call->arena, name, strcspn(name, "."));
    EACH (statement, input->statements) {
        if (statement->kind == STATEMENT_ALLOWS)
            return status;
    }
    if (status != EXIT_PASSED)
        return status;
    fail_with(&call->failure, "`%s` has no `allows` to make a net from", paths->items[0]);
    fail_help(&call->failure, "write one such as `allows order; (pack || bill); ship`");
    return EXIT_COULD_NOT_RUN;
}

const char *synthesis_input_where(const SynthesisInput *input, Arena *arena, const Statement *statement)
{
    size_t number = 0;
    while (number + 1 < input->statements.count && input->statements.items[number].text != statement->text)
        number++;
    const char *path = input->paths.items[number];
    return statement->at.line ? arena_format(arena, "%s:%u", path, statement->at.line) : path;
}
