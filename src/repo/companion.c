#include "repo/companion.h"

#include <ctype.h>
#include <strings.h>

static void add_if_there(Strings *paths, const Tree *tree, Arena *arena, const char *path)
{
    if (!strings_have(paths, path) && tree_has_file(tree, arena, path))
        ARENA_PUSH(arena, *paths, arena_text(arena, path));
}

/* A file that is listed has its neighbours listed. Around any other, the disk is asked for the usual spellings. */
static Strings companion_paths(const Tree *tree, Arena *arena, const char *stem, const char *suffix)
{
    Strings paths = {0};
    char *path = arena_format(arena, "%s%s", stem, suffix);
    size_t length = strlen(stem);
    for (const TreeFile *file = tree_first_from(tree, arena_slice(arena, path, length + 1));
         file && file < tree->files.items + tree->files.count && strncmp(file->path, path, length + 1) == 0; file++) {
        if (strcasecmp(file->path + length, suffix) == 0)
            ARENA_PUSH(arena, paths, file->path);
    }
    add_if_there(&paths, tree, arena, path);
    if (!tree->open_ended || tree_find(tree, stem))
        return paths;
    for (char *letter = path + length + 1; *letter; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
        if (letter == path + length + 1 || !letter[1])
            add_if_there(&paths, tree, arena, path);
    }
    return paths;
}

const char *tree_companion_path(const Tree *tree, Arena *arena, const char *stem, const char *suffix)
{
    Strings paths = companion_paths(tree, arena, stem, suffix);
    return paths.count > 0 ? paths.items[0] : arena_format(arena, "%s%s", stem, suffix);
}

Content tree_read_companion(const char **path, const Tree *tree, Arena *arena, const char *stem, const char *suffix,
                            const FileLimits *limits)
{
    Strings paths = companion_paths(tree, arena, stem, suffix);
    *path = paths.count > 0 ? paths.items[0] : arena_format(arena, "%s%s", stem, suffix);
    Content content = paths.count > 0 ? tree_read(tree, arena, *path, limits) : (Content){0};
    for (size_t i = 1; i < paths.count && !content.fault; i++) {
        Content twin = tree_read(tree, arena, paths.items[i], limits);
        if (!content_equal(&content, &twin))
            return (Content){.fault =
                                 arena_format(arena, "there are both `%s` and `%s`, whose names differ only in case",
                                              path_name(*path), path_name(paths.items[i])),
                             .help = "merge the two into one file"};
    }
    return content;
}

bool tree_same_companion(const Tree *a, const Tree *b, Arena *arena, const char *stem, const char *suffix)
{
    Strings paths = companion_paths(a, arena, stem, suffix);
    EACH (path, paths) {
        if (!tree_same_file(a, b, *path, arena))
            return false;
    }
    return paths.count == companion_paths(b, arena, stem, suffix).count;
}
