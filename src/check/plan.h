/* Which files a run has to look at. It opens no model, unless some were deleted and others added. */
#pragma once

#include "check/scope.h"

typedef struct {
    const char *path;
    const char **base_paths; /* for each base: where the file was, or null */
    bool unchanged;          /* known to equal a base */
    size_t size;             /* where it is known */
} Job;

typedef VEC(Job) Jobs;

/* In the order of their paths. */
Jobs plan_jobs(const Scope *scope, Arena *arena);
