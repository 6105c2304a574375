/* The two sides that a command line names: two files, or the models that differ between two states of a repository. */
#pragma once

#include "check/plan.h"
#include "check/versions.h"
#include "cli/command.h"

typedef struct {
    size_t count;          /* of the files that may differ */
    const char *old_label; /* both null for two files */
    const char *new_label;

    Versions two_files;
    CheckRequest request;
    Scope scope;
    Jobs jobs;
} Compared;

/* Close it whether or not this succeeds, and do not move it. */
bool compared_open(Compared *compared, Call *call, Strings operands);
/* Returns false for a file that is no model. Any thread may call it. */
bool compared_read(Versions *versions, Arena *arena, const Compared *compared, size_t index);
void compared_close(Compared *compared);
