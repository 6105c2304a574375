#include "check/scope.h"

#include "check/definitions.h"
#include "repo/walk.h"
#include "review/review.h"

#include <errno.h>
#include <sys/stat.h>

const char *model_path_of(Arena *arena, const char *path)
{
    size_t suffix = strlen(EXPECT_SUFFIX);
    bool expects = strlen(path_name(path)) > suffix && path_ends_with(path, EXPECT_SUFFIX);
    return expects ? arena_slice(arena, path, strlen(path) - suffix) : path;
}

bool side_read_config(Side *side, Arena *arena, const Workspace *workspace, const CheckRequest *request,
                      Failure *failure)
{
    const char *path = request->config ? request->config : workspace_shown(workspace, arena, CONFIG_NAME);
    Content *content = &side->config_content;
    if (!request->config)
        *content = tree_read(&side->tree, arena, CONFIG_NAME, &(FileLimits){0});
    else if (!file_read_named(&content->bytes, arena, path, 0, failure))
        return false;
    if (content->fault)
        return fail_with(failure, "%s: %s", path, content->fault);
    const Bytes *bytes = content->bytes.data ? &content->bytes : NULL;
    return config_read(&side->config, arena, path, bytes, &request->choices, failure);
}

static bool read_config(Side *side, const Scope *scope, Arena *arena, Failure *failure)
{
    return side_read_config(side, arena, &scope->workspace, scope->request, failure);
}

static bool add_base(Scope *scope, Arena *arena, const char *commit, Failure *failure)
{
    Side base = {0};
    if (commit && !repo_list_commit(&base.tree, scope->repo, commit, failure))
        return false;
    /* Mending a broken configuration must not be blocked by that configuration. */
    Failure broken = {0};
    if (!read_config(&base, scope, arena, &broken))
        base.config = scope->head.config;
    failure_free(&broken);
    ARENA_PUSH(arena, scope->bases, base);
    return true;
}

static bool open_bases(Scope *scope, Arena *arena, Failure *failure)
{
    const CheckRequest *request = scope->request;
    Strings commits = {0};
    if (request->since) {
        const char *commit = NULL;
        const char *tip = request->revision ? request->revision : "HEAD";
        if (request->since_exactly ? !repo_find_commit(&commit, scope->repo, request->since, failure)
                                   : !repo_find_merge_base(&commit, scope->repo, request->since, tip, failure))
            return false;
        scope->base_label = request->since;
        return add_base(scope, arena, commit, failure);
    }
    if (!request->staged)
        return true;
    if (!repo_find_parents(&commits, scope->repo, failure))
        return false;
    scope->base_label = commits.count > 1 ? "the parents of the merge" : "HEAD";
    if (commits.count == 0) {
        scope->base_label = "an empty history";
        ARENA_PUSH(arena, commits, NULL);
    }
    EACH (commit, commits) {
        if (!add_base(scope, arena, *commit, failure))
            return false;
    }
    return true;
}

static bool is_excluded_folder(void *config, const char *path, bool is_folder)
{
    return is_folder && config_excludes(config, path);
}

static bool walk_plainly(Scope *scope, Arena *arena, const char *folder, Failure *failure)
{
    Config *config = &scope->head.config;
    WalkFilter filter = {config_excludes(config, folder) ? NULL : is_excluded_folder, config};
    return walk_folder(&scope->head.tree, arena, folder, filter, failure);
}

static bool list_work_tree(Scope *scope, Arena *arena, Failure *failure)
{
    Tree *tree = &scope->head.tree;
    Strings inside = {0};
    EACH (folder, scope->folders) {
        if (path_below("", *folder))
            ARENA_PUSH(arena, inside, *folder);
    }
    if (!scope->repo && scope->workspace.in_git && inside.count > 0) {
        scope->repo = repo_open(arena, &scope->workspace, failure);
        if (!scope->repo)
            ARENA_PUSH(arena, scope->notices,
                       arena_format(arena, "%s; so ignored files are checked too", text_string(&failure->message)));
    }
    if (scope->repo && !repo_list_work_tree(tree, scope->repo, &inside, failure))
        return false;
    /* A folder of which git knows nothing is ignored or lies elsewhere, and was still asked for. */
    Strings unknown = {0};
    EACH (folder, scope->folders) {
        if (!scope->repo || (**folder && !scope->request->since && !tree_has_folder(tree, arena, *folder)))
            ARENA_PUSH(arena, unknown, *folder);
    }
    EACH (folder, unknown) {
        if (!walk_plainly(scope, arena, *folder, failure))
            return false;
    }
    tree_sort(tree);
    return true;
}

static void add_named(Scope *scope, Arena *arena, const char *path)
{
    const char *owner = definitions_owner(&scope->head.tree, arena, path);
    path = owner ? owner : model_path_of(arena, path);
    if (name_map_add(&scope->named, path, 0) == NO_INDEX)
        ARENA_PUSH(arena, scope->files, path);
}

static bool sort_out_disk_paths(Scope *scope, Arena *arena, Failure *failure)
{
    EACH (typed, scope->request->paths) {
        const char *path = workspace_path(&scope->workspace, arena, *typed);
        struct stat status;
        bool present = stat(*typed, &status) == 0;
        if (!present && !scope->request->paths_are_candidates)
            return fail_with(failure, "cannot read `%s`: %s", *typed, strerror(errno));
        if (present && S_ISDIR(status.st_mode))
            ARENA_PUSH(arena, scope->folders, path);
        else
            add_named(scope, arena, path);
    }
    return true;
}

/* In a gate a path may be one that was deleted, or that only a commit has. */
static bool sort_out_tree_paths(Scope *scope, Arena *arena, Failure *failure)
{
    EACH (typed, scope->request->paths) {
        const char *path = workspace_path(&scope->workspace, arena, *typed);
        bool is_file = tree_has_file(&scope->head.tree, arena, path);
        bool is_folder = !*path || tree_has_folder(&scope->head.tree, arena, path);
        EACH (base, scope->bases) {
            is_file |= tree_has_file(&base->tree, arena, path);
            is_folder |= tree_has_folder(&base->tree, arena, path);
        }
        if (is_folder)
            ARENA_PUSH(arena, scope->folders, path);
        else if (is_file)
            add_named(scope, arena, path);
        else
            return fail_with(failure, "`%s` is in none of the states of the repository that are checked", *typed);
    }
    return true;
}

static bool open_gate(Scope *scope, Arena *arena, Failure *failure)
{
    const CheckRequest *request = scope->request;
    scope->repo = repo_open(arena, &scope->workspace, failure);
    if (!scope->repo)
        return failure->help.length == 0 && fail_help(failure, "--staged, --since and --rev need a git repository");
    Tree *tree = &scope->head.tree;
    const char *commit = NULL;
    const char *top = "";
    bool listed = false;
    if (request->staged)
        listed = repo_list_index(tree, scope->repo, failure);
    else if (request->revision)
        listed = repo_find_commit(&commit, scope->repo, request->revision, failure) &&
                 repo_list_commit(tree, scope->repo, commit, failure);
    else
        listed = repo_list_work_tree(tree, scope->repo, &(Strings){&top, 1, 1}, failure);
    return listed && read_config(&scope->head, scope, arena, failure) && open_bases(scope, arena, failure) &&
           sort_out_tree_paths(scope, arena, failure);
}

bool scope_open(Scope *scope, Arena *arena, const CheckRequest *request, Failure *failure)
{
    *scope = (Scope){.request = request};
    if (!workspace_find(&scope->workspace, arena, &request->paths, CONFIG_NAME, failure))
        return false;
    if (request->paths.count == 0)
        ARENA_PUSH(arena, scope->folders, "");
    if (request_is_gate(request))
        return open_gate(scope, arena, failure);
    scope->head.tree = (Tree){.root = scope->workspace.root, .open_ended = true};
    return read_config(&scope->head, scope, arena, failure) && sort_out_disk_paths(scope, arena, failure) &&
           list_work_tree(scope, arena, failure);
}

void scope_close(Scope *scope)
{
    name_map_free(&scope->named);
    repo_close(scope->repo);
}

bool scope_names(const Scope *scope, const char *path)
{
    return !scope->request->paths_are_candidates && name_map_find(&scope->named, path) != NO_INDEX;
}

bool scope_needs_model(const Scope *scope, const char *path)
{
    return scope_names(scope, path) || path_ends_with(path, ".pnml");
}

/* Naming a folder overrides `paths`, and the `exclude` that covers that very folder. */
static bool folder_covers(const Config *config, const char *folder, const char *path)
{
    if (!path_below(folder, path))
        return false;
    if (!*folder)
        return config_includes(config, path);
    return config_excludes(config, folder) || !config_excludes(config, path);
}

bool scope_covers(const Scope *scope, const Side *side, const char *path)
{
    if (name_map_find(&scope->named, path) != NO_INDEX)
        return !scope->request->paths_are_candidates || config_includes(&side->config, path);
    EACH (folder, scope->folders) {
        if (folder_covers(&side->config, *folder, path))
            return true;
    }
    return false;
}

bool side_has_same_config(const Side *a, const Side *b)
{
    return content_equal(&a->config_content, &b->config_content);
}
