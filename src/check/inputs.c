#include "check/inputs.h"

#include "check/definitions.h"
#include "repo/companion.h"
#include "review/review.h"

static void load_expectations(Inputs *inputs, const Tree *tree, Arena *arena, const char *path, size_t max_bytes)
{
    const char *saved = NULL;
    inputs->expectations =
        tree_read_companion(&saved, tree, arena, path, EXPECT_SUFFIX, &(FileLimits){.max_bytes = max_bytes});
    inputs->expect_suffix = saved + strlen(path);
    inputs->attached = attached_load(tree, arena, path, inputs->expectations.bytes, max_bytes);
}

Inputs inputs_load(const Tree *tree, Arena *arena, const char *path, size_t max_bytes, bool must_be_model)
{
    Inputs inputs = {.path = path};
    load_expectations(&inputs, tree, arena, path, max_bytes);
    bool reads_all = must_be_model || content_exists(&inputs.expectations);
    inputs.model = tree_read(tree, arena, path, &(FileLimits){max_bytes, reads_all ? NULL : read_may_be_model});
    inputs.definitions = definitions_load(tree, arena, path, inputs.model.bytes, max_bytes);
    return inputs;
}

void inputs_load_companions(Inputs *inputs, const Tree *tree, Arena *arena, const char *path, size_t max_bytes)
{
    load_expectations(inputs, tree, arena, path, max_bytes);
    inputs->definitions = definitions_load(tree, arena, path, inputs->model.bytes, max_bytes);
}
