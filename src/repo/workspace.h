/* Where a run takes place. Finding it costs a few looks at the disk and no git library. */
#pragma once

#include "base/failure.h"
#include "base/path.h"

typedef struct {
    const char *root;   /* absolute: the top of the work tree, else the folder with the marker, else `folder` */
    const char *folder; /* absolute: the current one */
    bool in_git;
} Workspace;

/* The workspace that all of `paths` share, or else that of the current folder. `marker` is a file's name. */
bool workspace_find(Workspace *workspace, Arena *arena, const Strings *paths, const char *marker, Failure *failure);

/* What the user typed, as a path from the root. One outside it starts with `..`, or stays absolute. */
const char *workspace_path(const Workspace *workspace, Arena *arena, const char *typed);
/* The other way round: how the user would type this path from the root. */
const char *workspace_shown(const Workspace *workspace, Arena *arena, const char *path);
