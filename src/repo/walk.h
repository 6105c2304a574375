/* Finding the files in folders on the disk. */
#pragma once

#include "base/failure.h"
#include "repo/tree.h"

typedef struct {
    /* Or null. Returns true for a file or a folder that is to be left out. */
    bool (*skips)(void *context, const char *path, bool is_folder);
    void *context;
} WalkFilter;

/*
 * Adds the files and links under `folder`, a path from the tree's root, without sorting. It enters no link and no
 * `.git`. Fails when a folder cannot be read, since a model may hide in it.
 */
bool walk_folder(Tree *tree, Arena *arena, const char *folder, WalkFilter filter, Failure *failure);
