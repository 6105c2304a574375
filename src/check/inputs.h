/* The bytes of a model and of the files that go with it. */
#pragma once

#include "check/attached.h"
#include "repo/tree.h"

typedef struct {
    const char *path;
    Content model;
    Content definitions;
    Content expectations;
    const char *expect_suffix; /* as it is saved */
    Attached attached;
} Inputs;

/* Of a file that need not be a model, has no .expect file and starts like none, only the start is read. */
Inputs inputs_load(const Tree *tree, Arena *arena, const char *path, size_t max_bytes, bool must_be_model);
/* For a model that came from elsewhere, such as a pipe: adds the files that go with one at `path`. */
void inputs_load_companions(Inputs *inputs, const Tree *tree, Arena *arena, const char *path, size_t max_bytes);
