/* Opening a repository, and finding its commits and blobs. */
#include "repo/backends.h"

#include <unistd.h>

Repo *repo_open(Arena *arena, const Workspace *workspace, Failure *failure)
{
    Repo *repo = ARENA_NEW(arena, Repo, 1);
    *repo = (Repo){.arena = arena, .workspace = workspace};
    if (!libgit_open(repo) && !program_open(repo, failure))
        return NULL;
    /* `git commit -a` and `git commit PATH` name an index of their own. */
    const char *index = getenv("GIT_INDEX_FILE");
    repo->index_path = index ? path_join(arena, workspace->root, index) : path_join(arena, repo->git_folder, "index");
    return repo;
}

void repo_close(Repo *repo)
{
    if (repo)
        libgit_close(repo);
}

static bool is_shallow(const Repo *repo)
{
    return file_exists(path_join(repo->arena, repo->common_folder, "shallow"));
}

#define DEEPER_IN_CI "in CI, set `fetch-depth: 0` (GitHub) or `GIT_DEPTH: 0` (GitLab)"

static bool fail_missing(Repo *repo, const char *revision, Failure *failure)
{
    fail_with(failure, "this clone has no commit `%s`", revision);
    const char *name = arena_slice(repo->arena, revision, strcspn(revision, "~^"));
    bool name_is_known = strcmp(name, revision) != 0 && libgit_find_commit(repo, name);
    if (name_is_known || strcmp(name, "HEAD") == 0)
        return is_shallow(repo) && fail_help(failure, "it is shallow: run `git fetch --unshallow`; " DEEPER_IN_CI);

    const char *branch = starts_with(name, "origin/") ? name + strlen("origin/") : name;
    const char *depth = is_shallow(repo) ? " --unshallow" : "";
    if (branch[strspn(branch, "0123456789abcdef")] == '\0' && strlen(branch) >= 7)
        return fail_help(failure, "run `git fetch%s origin %s`; " DEEPER_IN_CI, depth, branch);
    return fail_help(failure, "run `git fetch%s origin %s:refs/remotes/origin/%s` and name `origin/%s`; " DEEPER_IN_CI,
                     depth, branch, branch, branch);
}

bool repo_find_commit(const char **commit, Repo *repo, const char *revision, Failure *failure)
{
    *commit = libgit_find_commit(repo, revision);
    if (!*commit)
        *commit = program_find_commit(repo, revision);
    return *commit || fail_missing(repo, revision, failure);
}

bool repo_find_merge_base(const char **commit, Repo *repo, const char *revision, const char *other, Failure *failure)
{
    const char *first = NULL;
    const char *second = NULL;
    if (!repo_find_commit(&first, repo, revision, failure) || !repo_find_commit(&second, repo, other, failure))
        return false;
    *commit = strcmp(first, second) == 0 ? first : libgit_find_merge_base(repo, first, second);
    if (!*commit)
        *commit = program_find_merge_base(repo, first, second);
    if (*commit)
        return true;
    fail_with(failure, "`%s` and `%s` have no common commit in this clone", revision, other);
    return is_shallow(repo) && fail_help(failure, "it is shallow: run `git fetch --unshallow`; " DEEPER_IN_CI);
}

/* `git merge` runs its own hook before it writes MERGE_HEAD, and names the other side in the environment. */
static Strings merged_revisions(const Repo *repo)
{
    Strings revisions = {0};
    Bytes heads = {"", 0};
    (void)file_read(&heads, repo->arena, path_join(repo->arena, repo->git_folder, "MERGE_HEAD"), NULL);
    for (const char *line = heads.data; *line; line += strspn(line, "\n")) {
        ARENA_PUSH(repo->arena, revisions, arena_slice(repo->arena, line, strcspn(line, "\n")));
        line += strcspn(line, "\n");
    }
    for (char *const *variable = environ; heads.length == 0 && *variable; variable++) {
        if (!starts_with(*variable, "GITHEAD_"))
            continue;
        const char *id = *variable + strlen("GITHEAD_");
        ARENA_PUSH(repo->arena, revisions, arena_slice(repo->arena, id, strcspn(id, "=")));
    }
    return revisions;
}

bool repo_find_parents(Strings *commits, Repo *repo, Failure *failure)
{
    const char *commit = NULL;
    if (libgit_head_is_unborn(repo))
        return true;
    if (!repo_find_commit(&commit, repo, "HEAD", failure))
        return program_head_is_unborn(repo);
    ARENA_PUSH(repo->arena, *commits, commit);
    Strings merged = merged_revisions(repo);
    EACH (revision, merged) {
        if (!repo_find_commit(&commit, repo, *revision, failure))
            return false;
        ARENA_PUSH(repo->arena, *commits, commit);
    }
    return true;
}

Content repo_read_blob(Repo *repo, Arena *arena, const char *id, const FileLimits *limits)
{
    size_t max_bytes = file_size_limit(limits->max_bytes);
    Content content = {0};
    if (!libgit_read_blob(&content, repo, arena, id, max_bytes))
        content = program_read_blob(repo, arena, id, max_bytes);
    bool is_too_large = content.fault && !content.out_of_reach;
    if (is_too_large && limits->wants_rest) {
        Bytes start = program_read_start(repo, arena, id);
        content.looks_like_model = start.data && limits->wants_rest(start.data, start.length);
    }
    return content;
}
