#include "cli/compared.h"

#include "cli/model_input.h"

static bool is_on_disk(const char *operand)
{
    return strcmp(operand, "-") == 0 || file_exists(operand);
}

static bool names_blob(const char *operand)
{
    return !is_on_disk(operand) && strchr(operand, ':');
}

static bool names_one_file(const char *operand)
{
    return names_blob(operand) || (is_on_disk(operand) && !file_is_folder(operand));
}

/* `REV:PATH` as in git: the path starts at the root unless it starts with a dot, and no revision means the index. */
static bool read_blob(Subject *subject, Call *call, const char *operand)
{
    Arena *arena = &call->arena;
    const char *path = strchr(operand, ':') + 1;
    CheckRequest request = {.config = call->options.config, .choices = choices_of(&call->options)};
    request.staged = path == operand + 1;
    request.revision = request.staged ? NULL : arena_slice(arena, operand, (size_t)(path - 1 - operand));
    Scope scope;
    bool found = scope_open(&scope, arena, &request, &call->failure);
    if (found) {
        if (starts_with(path, "./") || starts_with(path, "../"))
            path = workspace_path(&scope.workspace, arena, path);
        *subject = version_read(arena, &scope, &scope.head, path);
        subject->path = operand;
        found = !subject->model_missing || fail_with(&call->failure, "`%s` has no file `%s`",
                                                     request.staged ? "the index" : request.revision, path);
    }
    scope_close(&scope);
    return found;
}

static bool read_file(Subject *subject, Call *call, const char *operand)
{
    if (names_blob(operand))
        return read_blob(subject, call, operand);
    ModelInput input;
    if (!model_input_load(&input, call, operand))
        return false;
    *subject = input.subject;
    return true;
}

static bool open_two_files(Compared *compared, Call *call, const Strings *operands)
{
    Versions *files = &compared->two_files;
    compared->count = 1;
    if (!read_file(&files->before, call, operands->items[0]) || !read_file(&files->after, call, operands->items[1]))
        return false;
    /* A copy of a model seldom comes with a copy of its expectations, and has not lost them for that. */
    if (!files->before.expect_bytes.data || !files->after.expect_bytes.data) {
        EACH (net, files->before.nets)
            net->statements = (Statements){0};
        EACH (net, files->after.nets)
            net->statements = (Statements){0};
    }
    return true;
}

static const char *take_revision(Strings *operands)
{
    if (operands->count == 0 || is_on_disk(operands->items[0]))
        return NULL;
    operands->count--;
    return *operands->items++;
}

/* Takes `A`, `A B`, `A..B` or `A...B` from the start of the operands. */
static void take_revisions(CheckRequest *request, Arena *arena, Strings *operands)
{
    const char *first = take_revision(operands);
    const char *dots = first ? strstr(first, "..") : NULL;
    request->since_exactly = !dots || dots[2] != '.';
    request->since = first ? first : "HEAD";
    request->revision = first && !dots ? take_revision(operands) : NULL;
    if (dots) {
        const char *second = dots + (request->since_exactly ? 2 : 3);
        request->since = dots > first ? arena_slice(arena, first, (size_t)(dots - first)) : "HEAD";
        request->revision = *second ? second : "HEAD";
    }
}

bool compared_open(Compared *compared, Call *call, Strings operands)
{
    const Options *options = &call->options;
    *compared = (Compared){.request = {.staged = options->staged,
                                       .since = options->since,
                                       .revision = options->revision,
                                       .config = options->config,
                                       .choices = choices_of(options)}};
    CheckRequest *request = &compared->request;
    if (request->staged && (request->since || request->revision))
        return fail_with(&call->failure,
                         "--staged compares the index with HEAD, and goes with neither --since nor --rev");
    if (request->revision && !request->since)
        return fail_with(&call->failure, "--rev needs a --since to compare it with");
    if (!request_is_gate(request)) {
        bool mistyped =
            operands.count == 2 && !is_on_disk(operands.items[0]) && path_ends_with(operands.items[0], ".pnml");
        if (operands.count == 2 && (names_one_file(operands.items[0]) || mistyped))
            return open_two_files(compared, call, &operands);
        take_revisions(request, &call->arena, &operands);
    }
    request->paths = operands;
    if (!scope_open(&compared->scope, &call->arena, request, &call->failure))
        return !compared->scope.repo && fail_help(&call->failure, "outside git, name two files that exist");
    compared->jobs = plan_jobs(&compared->scope, &call->arena);
    compared->count = compared->jobs.count;
    compared->old_label = compared->scope.base_label;
    compared->new_label = request->staged ? "the index" : "the work tree";
    if (request->revision)
        compared->new_label = request->revision;
    return true;
}

bool compared_read(Versions *versions, Arena *arena, const Compared *compared, size_t index)
{
    if (!compared->old_label) {
        *versions = compared->two_files;
        return true;
    }
    const Job *job = &compared->jobs.items[index];
    return versions_read(versions, arena, &compared->scope, job->base_paths[0], job->path);
}

void compared_close(Compared *compared)
{
    scope_close(&compared->scope);
}
