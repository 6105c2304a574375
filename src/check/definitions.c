#include "check/definitions.h"

#include "repo/companion.h"

#define NET_SUFFIX ".net"
#define DEF_SUFFIX ".def"

/* Null when the path has another suffix. */
static const char *stem_of(Arena *arena, const char *path, const char *suffix)
{
    return path_ends_with(path, suffix) ? arena_slice(arena, path, strlen(path) - strlen(suffix)) : NULL;
}

Content definitions_load(const Tree *tree, Arena *arena, const char *model_path, Bytes model, size_t max_bytes)
{
    const char *stem = stem_of(arena, model_path, NET_SUFFIX);
    if (!stem || !model.data || !read_takes_definitions(model.data, model.length))
        return (Content){0};
    const char *path = NULL;
    return tree_read_companion(&path, tree, arena, stem, DEF_SUFFIX, &(FileLimits){.max_bytes = max_bytes});
}

bool definitions_are_same(const Tree *head, const Tree *base, Arena *arena, const char *model_path)
{
    const char *stem = stem_of(arena, model_path, NET_SUFFIX);
    return !stem || tree_same_companion(head, base, arena, stem, DEF_SUFFIX);
}

const char *definitions_owner(const Tree *tree, Arena *arena, const char *path)
{
    const char *stem = stem_of(arena, path, DEF_SUFFIX);
    const char *owner = stem ? tree_companion_path(tree, arena, stem, NET_SUFFIX) : NULL;
    return owner && tree_has_file(tree, arena, owner) ? owner : NULL;
}
