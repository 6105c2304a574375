#include "check/pre_commit.h"

#include "repo/repo.h"

/* A plain `pre-commit run` passes the staged changes. `--all-files` and `--files` pass others too. */
static bool all_are_staged(bool *staged, Repo *repo, const Strings *names, Failure *failure)
{
    Tree index;
    Tree head = {0};
    Strings parents = {0};
    if (!repo_list_index(&index, repo, failure) || !repo_find_parents(&parents, repo, failure) ||
        (parents.count > 0 && !repo_list_commit(&head, repo, parents.items[0], failure)))
        return false;
    *staged = true;
    EACH (name, *names) {
        const TreeFile *file = tree_find(&index, *name);
        *staged &= file && file->id && !tree_same_blob(file, tree_find(&head, *name));
    }
    return true;
}

bool pre_commit_adapt(CheckRequest *request, Arena *arena, Failure *failure)
{
    const char *from = getenv("PRE_COMMIT_FROM_REF");
    const char *to = getenv("PRE_COMMIT_TO_REF");
    if (from && *from && to && *to) {
        request->since = from;
        request->revision = to;
    } else if (getenv("GIT_INDEX_FILE")) {
        request->staged = true;
    } else {
        Workspace workspace;
        Repo *repo = NULL;
        if (workspace_find(&workspace, arena, &(Strings){0}, CONFIG_NAME, failure))
            repo = repo_open(arena, &workspace, failure);
        bool known = repo && all_are_staged(&request->staged, repo, &request->paths, failure);
        repo_close(repo);
        if (!known)
            return false;
    }
    /* The names leave out what was deleted, so a gate finds the change by itself. */
    if (request_is_gate(request))
        request->paths.count = 0;
    request->paths_are_candidates = true;
    return true;
}
