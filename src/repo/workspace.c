#include "repo/workspace.h"

#include "base/file.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

/* Resolves links among the folders, so that two spellings of one place compare equal. A file keeps its own name. */
static const char *absolute_path(Arena *arena, const char *folder, const char *typed)
{
    char real[PATH_MAX];
    if (file_is_folder(typed))
        return realpath(typed, real) ? arena_text(arena, real) : path_join(arena, folder, typed);
    const char *parent = path_folder(arena, typed);
    if (*parent && realpath(parent, real))
        return path_join(arena, real, path_name(typed));
    return path_join(arena, folder, typed);
}

static const char *nearest_with(Arena *arena, const char *start, const char *name)
{
    for (const char *folder = start; folder; folder = strcmp(folder, "/") == 0 ? NULL : path_folder(arena, folder)) {
        if (file_exists(path_join(arena, folder, name)))
            return folder;
    }
    return NULL;
}

/* The root stays null when nothing marks one. */
static Workspace around(Arena *arena, const char *folder, const char *start, const char *marker)
{
    const char *top = nearest_with(arena, start, ".git");
    return (Workspace){top ? top : nearest_with(arena, start, marker), folder, top != NULL};
}

static Workspace shared_by(Arena *arena, const char *folder, const Strings *paths, const char *marker)
{
    Workspace shared = {0};
    EACH (typed, *paths) {
        const char *path = absolute_path(arena, folder, *typed);
        if (typed == paths->items)
            shared = around(arena, folder, path, marker);
        if (!shared.root || !path_below(shared.root, path))
            return (Workspace){0};
    }
    return shared;
}

bool workspace_find(Workspace *workspace, Arena *arena, const Strings *paths, const char *marker, Failure *failure)
{
    char current[PATH_MAX];
    if (!getcwd(current, sizeof current))
        return fail_with(failure, "cannot tell the current folder: %s", strerror(errno));
    const char *folder = arena_text(arena, current);

    const char *work_tree = getenv("GIT_WORK_TREE");
    if (work_tree || getenv("GIT_DIR")) {
        const char *top = work_tree ? absolute_path(arena, folder, work_tree) : nearest_with(arena, folder, ".git");
        *workspace = (Workspace){top ? top : folder, folder, true};
        return true;
    }
    *workspace = shared_by(arena, folder, paths, marker);
    if (!workspace->root)
        *workspace = around(arena, folder, folder, marker);
    if (!workspace->root)
        workspace->root = folder;
    return true;
}

const char *workspace_path(const Workspace *workspace, Arena *arena, const char *typed)
{
    const char *absolute = absolute_path(arena, workspace->folder, typed);
    const char *below = path_below(workspace->root, absolute);
    if (below)
        return below;
    return *typed == '/' ? path_join(arena, "", typed) : path_from(arena, workspace->root, absolute);
}

const char *workspace_shown(const Workspace *workspace, Arena *arena, const char *path)
{
    return path_from(arena, workspace->folder, path_join(arena, workspace->root, path));
}
