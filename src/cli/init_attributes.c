/* The lines of .gitattributes and the setting that make `git diff` show a model's meaning. */
#include "check/scope.h"
#include "check/subject.h"
#include "cli/init.h"
#include "repo/git.h"

#include <ctype.h>

#define ATTRIBUTES ".gitattributes"
#define DRIVER_KEY "diff.petrilint.textconv"
#define DRIVER "petrilint textconv"

/* With its dot. Null unless it can stand in a pattern as it is. */
static const char *extension_of(const char *path)
{
    const char *dot = strrchr(path_name(path), '.');
    for (const char *at = dot ? dot + 1 : ""; *at; at++) {
        if (!isalnum((unsigned char)*at))
            return NULL;
    }
    return dot && dot[1] ? dot : NULL;
}

static bool is_model(const Tree *tree, const char *path)
{
    Arena scratch = {0};
    FileLimits limits = {.wants_rest = read_may_be_model};
    Bytes bytes = tree_read(tree, &scratch, path, &limits).bytes;
    bool model =
        bytes.data &&
        read_model_file(&scratch, bytes.data, bytes.length, &(ReadOptions){.parameters.accepts_any = true})->status ==
            READ_MODELS;
    arena_free(&scratch);
    return model;
}

/* The driver passes a file that is no model through, so an extension such as .xml does no harm. */
static bool find_extensions(Strings *extensions, Setup *setup)
{
    CheckRequest request = {0};
    Scope scope;
    bool opened = scope_open(&scope, setup->arena, &request, &setup->call->failure);
    ARENA_PUSH(setup->arena, *extensions, ".pnml");
    EACH (file, scope.head.tree.files) {
        const char *extension = extension_of(file->path);
        if (extension && !strings_have(extensions, extension) && is_model(&scope.head.tree, file->path))
            ARENA_PUSH(setup->arena, *extensions, extension);
    }
    scope_close(&scope);
    return opened;
}

/* Whether the user has chosen how such files are compared, in any of git's places for that. */
static bool has_driver(const Setup *setup, const char *extension)
{
    const char *sample = arena_format(setup->arena, "model%s", extension);
    const char *answer = git_line(setup->arena, &setup->workspace, GIT_ARGUMENTS("check-attr", "diff", "--", sample));
    return answer && !path_ends_with(answer, ": unspecified");
}

static bool add_lines(Setup *setup, const Strings *extensions)
{
    const char *old = setup_read(setup, ATTRIBUTES);
    if (!old && file_exists(setup_path(setup, ATTRIBUTES))) {
        fail_with(&setup->call->failure, "cannot read `" ATTRIBUTES "` as text");
        return fail_help(&setup->call->failure, "if it is in UTF-16, which git does not read either, save it as UTF-8");
    }
    Text lines = {0};
    EACH (extension, *extensions) {
        if (!has_driver(setup, *extension))
            text_format(&lines, "*%s diff=petrilint\n", *extension);
    }
    const char *added = text_finish(&lines, setup->arena);
    if (!*added) {
        setup_say(setup, "kept", ATTRIBUTES, NULL);
        return true;
    }
    const char *line_end = old && *old && old[strlen(old) - 1] != '\n' ? "\n" : "";
    if (!setup_write(setup, ATTRIBUTES, arena_format(setup->arena, "%s%s%s", old ? old : "", line_end, added), 0))
        return false;
    setup_say(setup, old ? "changed" : "wrote", ATTRIBUTES, old ? "added lines at its end" : NULL);
    return true;
}

static bool set_driver(Setup *setup)
{
    if (git_line(setup->arena, &setup->workspace, GIT_ARGUMENTS("config", "--get", DRIVER_KEY)))
        return true;
    GitRun run = git_run(setup->arena, &setup->workspace, GIT_ARGUMENTS("config", "--local", DRIVER_KEY, DRIVER), 0);
    if (!run.succeeded)
        return fail_with(&setup->call->failure, "cannot set " DRIVER_KEY ": %s", run.complaint);
    text_add(&setup->said, "set     " DRIVER_KEY " in this clone's git configuration\n");
    return true;
}

bool setup_attributes(Setup *setup)
{
    Strings extensions = {0};
    return find_extensions(&extensions, setup) && add_lines(setup, &extensions) && set_driver(setup);
}
