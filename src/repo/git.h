/* Running the `git` program. */
#pragma once

#include "base/file.h"
#include "repo/workspace.h"

typedef struct {
    bool started;
    bool succeeded;
    Bytes output;          /* cut just past `max_bytes` */
    const char *complaint; /* the first line of its standard error, or why it did not start */
} GitRun;

/* Runs at the workspace's root, with no shell and no input. `arguments` end in null. Any thread may call this. */
GitRun git_run(Arena *arena, const Workspace *workspace, const char *const *arguments, size_t max_bytes);
/* The first line of what a run that succeeds prints, or null. */
const char *git_line(Arena *arena, const Workspace *workspace, const char *const *arguments);

#define GIT_ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})
