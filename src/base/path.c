#include "base/path.h"

#include "base/text.h"

#include <fnmatch.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

static const char *next_name(const char *path)
{
    path = strchrnul(path, '/');
    return path + strspn(path, "/");
}

static bool name_is(const char *path, const char *name)
{
    size_t length = strcspn(path, "/");
    return length == strlen(name) && memcmp(path, name, length) == 0;
}

static void add_name(Text *joined, const char *name)
{
    const char *so_far = text_string(joined);
    const char *last = path_name(so_far);
    if (name_is(name, ".") || (name_is(name, "..") && strcmp(so_far, "/") == 0))
        return;
    if (name_is(name, "..") && joined->bytes && *last && !name_is(last, "..")) {
        size_t start = (size_t)(last - so_far);
        joined->length = start > 1 ? start - 1 : start;
        joined->bytes[joined->length] = '\0';
        return;
    }
    if (*last)
        text_add_char(joined, '/');
    text_add_bytes(joined, name, strcspn(name, "/"));
}

static void add_names(Text *joined, const char *path)
{
    if (*path == '/') {
        text_clear(joined);
        text_add_char(joined, '/');
    }
    for (path += strspn(path, "/"); *path; path = next_name(path))
        add_name(joined, path);
}

const char *path_join(Arena *arena, const char *folder, const char *path)
{
    Text joined = {0};
    add_names(&joined, folder);
    add_names(&joined, path);
    return text_finish(&joined, arena);
}

const char *path_below(const char *folder, const char *path)
{
    size_t length = strlen(folder);
    if (length == 0)
        return *path == '/' || name_is(path, "..") ? NULL : path;
    if (strncmp(folder, path, length) != 0)
        return NULL;
    if (path[length] == '\0' || folder[length - 1] == '/')
        return path + length;
    return path[length] == '/' ? path + length + 1 : NULL;
}

const char *path_from(Arena *arena, const char *folder, const char *path)
{
    const char *climb = "";
    while (!path_below(folder, path)) {
        folder = path_folder(arena, folder);
        climb = path_join(arena, climb, "..");
    }
    return path_join(arena, climb, path_below(folder, path));
}

const char *path_folder(Arena *arena, const char *path)
{
    size_t length = (size_t)(path_name(path) - path);
    return arena_slice(arena, path, length > 1 ? length - 1 : length);
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_ends_with(const char *path, const char *suffix)
{
    size_t length = strlen(path);
    size_t suffix_length = strlen(suffix);
    return length >= suffix_length && strcasecmp(path + length - suffix_length, suffix) == 0;
}

static bool copy_name(char name[NAME_MAX + 1], const char *path)
{
    size_t length = strcspn(path, "/");
    if (length > NAME_MAX)
        return false;
    memcpy(name, path, length);
    name[length] = '\0';
    return true;
}

static bool first_names_match(const char *glob, const char *path)
{
    char pattern[NAME_MAX + 1];
    char name[NAME_MAX + 1];
    return copy_name(pattern, glob) && copy_name(name, path) && fnmatch(pattern, name, 0) == 0;
}

bool path_matches(const char *glob, const char *path)
{
    /* Only the last two stars ever need to take more, so one point to go back to is enough. */
    bool anchored = *glob == '/' || *next_name(glob);
    if (name_is(glob, ".") || *glob == '/')
        glob = next_name(glob);
    const char *retry_glob = anchored ? NULL : glob;
    const char *retry_path = path;
    while (*glob) {
        if (name_is(glob, "**")) {
            glob = retry_glob = next_name(glob);
            retry_path = path;
        } else if (*path && first_names_match(glob, path)) {
            glob = next_name(glob);
            path = next_name(path);
        } else if (retry_glob && *retry_path) {
            glob = retry_glob;
            path = retry_path = next_name(retry_path);
        } else {
            return false;
        }
    }
    return true;
}
