/* What the parts of `init` share. No part changes what is there already, so each is safe to run again. */
#pragma once

#include "cli/console.h"
#include "repo/workspace.h"

typedef struct {
    Call *call;
    Arena *arena;
    Workspace workspace;
    Text said;
    bool unfinished; /* something that was asked for is left to the user */
} Setup;

/* One line of the report: what became of a file. Here and below, a path is absolute or from the root. */
void setup_say(Setup *setup, const char *verb, const char *path, const char *remark);
/* Asks the user to add a line to a file of theirs. */
void setup_leave_to_user(Setup *setup, const char *path, const char *instruction);
const char *setup_path(const Setup *setup, const char *path);
/* Null when the file cannot be read, or holds a NUL. */
const char *setup_read(const Setup *setup, const char *path);
/* Replaces the file, and makes its folder. The flags are those of file_replace(). */
bool setup_write(Setup *setup, const char *path, const char *content, unsigned flags);
/* Writes the file unless there is one, and says which. */
bool setup_create(Setup *setup, const char *path, const char *content, unsigned flags);

/* Each returns false with the call's failure set. */
bool setup_hooks(Setup *setup);
bool setup_attributes(Setup *setup);
bool setup_github(Setup *setup);
bool setup_gitlab(Setup *setup);
bool setup_expectations(Setup *setup, const char *model);
