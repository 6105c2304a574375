/* Paths as text. Nothing here looks at the disk. */
#pragma once

#include "base/string_list.h"

/* `path` as seen from `folder`, without `.`, `..` or doubled slashes. An empty path is the folder itself. */
const char *path_join(Arena *arena, const char *folder, const char *path);
/* The rest of `path` below `folder`, "" for the folder itself, or null. The folder "" holds every relative path. */
const char *path_below(const char *folder, const char *path);
/* How to reach `path` from `folder`, with `..` where needed. Both are absolute. */
const char *path_from(Arena *arena, const char *folder, const char *path);
const char *path_folder(Arena *arena, const char *path);
const char *path_name(const char *path);
/* In either case. */
bool path_ends_with(const char *path, const char *suffix);

/*
 * As in .gitignore: `*`, `?` and `[...]` stay within a name, and a name of two stars stands for any folders. A glob
 * with no inner slash matches at any depth, and one that matches a folder matches all that is in it.
 */
bool path_matches(const char *glob, const char *path);
