/* A file that is named after another, as `m.pnml.expect` is after `m.pnml`. Its suffix may be saved in any case. */
#pragma once

#include "repo/tree.h"

/* Its path as it is saved, or with `suffix` as it is given, in lower case, when there is none. */
const char *tree_companion_path(const Tree *tree, Arena *arena, const char *stem, const char *suffix);
/* Also sets `*path` to that. Two spellings with different content are a fault. */
Content tree_read_companion(const char **path, const Tree *tree, Arena *arena, const char *stem, const char *suffix,
                            const FileLimits *limits);

/* As tree_same_file(), for every spelling. */
bool tree_same_companion(const Tree *a, const Tree *b, Arena *arena, const char *stem, const char *suffix);
