/* A model as it is and as it was. */
#pragma once

#include "check/scope.h"
#include "check/subject.h"

/* A side that lacks the file has `model_missing`. */
typedef struct {
    Subject before;
    Subject after;
} Versions;

/* The file and its .expect file on one side, with the limits of the head's configuration. */
Subject version_read(Arena *arena, const Scope *scope, const Side *side, const char *path);

/* From the first base and the head. `old_path` is null for a new file. Returns false when it is no model on either
 * side. */
bool versions_read(Versions *versions, Arena *arena, const Scope *scope, const char *old_path, const char *path);
