#include "cli/init.h"

#include "base/escape.h"
#include "check/config.h"

static const char configuration[] =
    "{\n"
    "  \"version\": 1,\n"
    "  \"exclude\": [],\n"
    "  \"fail-on\": \"warning\",\n"
    "  \"effort\": 1,\n"
    "  \"rules\": {},\n"
    "  \"overrides\": []\n"
    "}\n";

const char *setup_path(const Setup *setup, const char *path)
{
    return path_join(setup->arena, setup->workspace.root, path);
}

void setup_say(Setup *setup, const char *verb, const char *path, const char *remark)
{
    const char *absolute = setup_path(setup, path);
    bool near = path_below(setup->workspace.root, absolute);
    text_format(&setup->said, "%-8s", verb);
    escape_visible(&setup->said, near ? path_from(setup->arena, setup->workspace.folder, absolute) : absolute);
    text_add(&setup->said, remark ? ": " : "");
    escape_visible(&setup->said, remark ? remark : "");
    text_add_char(&setup->said, '\n');
}

void setup_leave_to_user(Setup *setup, const char *path, const char *instruction)
{
    setup_say(setup, "to do", path, instruction);
    setup->unfinished = true;
}

const char *setup_read(const Setup *setup, const char *path)
{
    Bytes content = {0};
    bool is_read = file_read(&content, setup->arena, setup_path(setup, path), NULL) == 0;
    return is_read && strlen(content.data) == content.length ? content.data : NULL;
}

bool setup_write(Setup *setup, const char *path, const char *content, unsigned flags)
{
    const char *absolute = setup_path(setup, path);
    int error = file_make_folders(path_folder(setup->arena, absolute));
    if (!error)
        error = file_replace(absolute, (Bytes){content, strlen(content)}, flags | WRITE_DURABLE);
    return !error || fail_with(&setup->call->failure, "cannot write `%s`: %s", path, strerror(error));
}

bool setup_create(Setup *setup, const char *path, const char *content, unsigned flags)
{
    bool exists = file_exists(setup_path(setup, path));
    if (!exists && !setup_write(setup, path, content, flags))
        return false;
    setup_say(setup, exists ? "kept" : "wrote", path, NULL);
    return true;
}

static bool check_request(const Setup *setup)
{
    const Options *options = &setup->call->options;
    Failure *failure = &setup->call->failure;
    if (options->expect && options->operands.count == 0)
        return fail_with(failure, "--expect needs the models to write .expect files for");
    if (!options->expect && options->operands.count > 0) {
        fail_with(failure, "`init` has no use for `%s`", options->operands.items[0]);
        return fail_help(failure, "add --expect to write a model's .expect file");
    }
    if ((options->hook || options->attributes || options->github || options->gitlab) && !setup->workspace.in_git) {
        fail_with(failure, "--hook, --attributes, --github and --gitlab need a git repository");
        return fail_help(failure, "run `git init` first");
    }
    return true;
}

static bool set_up(Setup *setup)
{
    const Options *options = &setup->call->options;
    if (!workspace_find(&setup->workspace, setup->arena, &options->operands, CONFIG_NAME, &setup->call->failure) ||
        !check_request(setup) || !setup_create(setup, CONFIG_NAME, configuration, 0))
        return false;
    if ((options->hook && !setup_hooks(setup)) || (options->attributes && !setup_attributes(setup)) ||
        (options->github && !setup_github(setup)) || (options->gitlab && !setup_gitlab(setup)))
        return false;
    EACH (model, options->operands) {
        if (!setup_expectations(setup, *model))
            return false;
    }
    return true;
}

static ExitStatus run_init(Call *call)
{
    Setup setup = {.call = call, .arena = &call->arena};
    bool done = set_up(&setup);
    if (console_finish(call, NULL, &setup.said) != EXIT_PASSED || !done)
        return EXIT_COULD_NOT_RUN;
    return setup.unfinished ? EXIT_FINDINGS : EXIT_PASSED;
}

const Command command_init = {
    .name = "init",
    .operands = "[MODEL...]",
    .summary = "Set a repository up",
    .details =
        "It writes " CONFIG_NAME
        " and what the options ask for. It overwrites nothing, and is safe to run again.\n"
        "The exit status is 1 when a file of yours is in the way; a line that starts with `to do` says what to add.\n\n"
        "  petrilint init --hook --attributes --github\n"
        "  petrilint init --expect models/*.pnml\n",
    .most_operands = SIZE_MAX,
    .run = run_init,
};
