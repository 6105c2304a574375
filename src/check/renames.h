/* Which added model files are deleted ones under a new name. */
#pragma once

#include "check/scope.h"

typedef struct {
    Strings old_paths;
    NameMap by_old_path;
    NameMap by_new_path;
} Renames;

/*
 * Pairs equal blobs first. The other models are paired by git's measure of their text, or, since an editor may rewrite
 * every line, by their structure and the names of their nodes.
 */
Renames renames_find(Arena *arena, const Side *base, const Side *head);
void renames_free(Renames *renames);

/* The path in the base, or null. */
const char *renames_origin(const Renames *renames, const char *new_path);
bool renames_moved_away(const Renames *renames, const char *old_path);
