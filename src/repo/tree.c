#include "repo/tree.h"

#include "repo/repo.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
};

Content content_of_error(Arena *arena, int error, size_t max_bytes)
{
    if (error == ENOENT || error == ENOTDIR || error == EISDIR || error == ENAMETOOLONG)
        return (Content){0};
    if (error == EFBIG)
        return (Content){.fault = file_too_large(arena, max_bytes), .help = FILE_LIMIT_HELP};
    return (Content){.fault = arena_format(arena, "the file cannot be read: %s", strerror(error))};
}

Content content_of_file(Arena *arena, const char *path, const FileLimits *limits)
{
    Content content = {0};
    int error = file_read(&content.bytes, arena, path, limits);
    if (error)
        content = content_of_error(arena, error, limits->max_bytes);
    content.looks_like_model = error == EFBIG && limits->wants_rest;
    return content;
}

bool content_equal(const Content *a, const Content *b)
{
    return !a->fault && !b->fault && !a->bytes.data == !b->bytes.data && bytes_equal(a->bytes, b->bytes);
}

static int by_path_then_address(const void *left, const void *right)
{
    const TreeFile *a = *(const TreeFile *const *)left;
    const TreeFile *b = *(const TreeFile *const *)right;
    int order = strcmp(a->path, b->path);
    return order ? order : (a > b) - (a < b);
}

static bool is_sorted(const Tree *tree)
{
    for (size_t i = 1; i < tree->files.count; i++) {
        if (strcmp(tree->files.items[i - 1].path, tree->files.items[i].path) >= 0)
            return false;
    }
    return true;
}

void tree_sort(Tree *tree)
{
    if (is_sorted(tree))
        return;
    Arena scratch = {0};
    size_t count = tree->files.count;
    const TreeFile *copies = ARENA_COPY(&scratch, TreeFile, tree->files.items, count);
    const TreeFile **order = ARENA_NEW(&scratch, const TreeFile *, count);
    for (size_t i = 0; i < count; i++)
        order[i] = &copies[i];
    qsort(order, count, sizeof *order, by_path_then_address);
    tree->files.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + 1 == count || strcmp(order[i]->path, order[i + 1]->path) != 0)
            tree->files.items[tree->files.count++] = *order[i];
    }
    arena_free(&scratch);
}

const TreeFile *tree_first_from(const Tree *tree, const char *path)
{
    size_t low = 0;
    for (size_t high = tree->files.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(tree->files.items[middle].path, path) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < tree->files.count ? &tree->files.items[low] : NULL;
}

const TreeFile *tree_find(const Tree *tree, const char *path)
{
    const TreeFile *file = tree_first_from(tree, path);
    return file && strcmp(file->path, path) == 0 ? file : NULL;
}

bool tree_has_folder(const Tree *tree, Arena *arena, const char *folder)
{
    const TreeFile *file = tree_first_from(tree, *folder ? arena_format(arena, "%s/", folder) : "");
    return file && (!*folder || path_below(folder, file->path));
}

static const char *disk_path(const Tree *tree, Arena *arena, const char *path)
{
    return *path == '/' ? path : arena_format(arena, "%s/%s", tree->root, path);
}

const TreeFile *tree_look_up(const Tree *tree, Arena *arena, const char *path)
{
    const TreeFile *listed = tree_find(tree, path);
    struct stat status;
    if (listed || !tree->open_ended || lstat(disk_path(tree, arena, path), &status) != 0)
        return listed;
    if (S_ISDIR(status.st_mode))
        return NULL;
    TreeFile *file = ARENA_NEW(arena, TreeFile, 1);
    *file = (TreeFile){.path = path, .kind = S_ISLNK(status.st_mode) ? TREE_LINK : TREE_FILE, .on_disk = true};
    return file;
}

bool tree_has_file(const Tree *tree, Arena *arena, const char *path)
{
    return tree_look_up(tree, arena, path) != NULL;
}

static const char *link_target(const Tree *tree, Arena *arena, const TreeFile *link)
{
    if (!link->on_disk)
        return repo_read_blob(tree->repo, arena, link->id, &(FileLimits){.max_bytes = PATH_MAX}).bytes.data;
    char target[PATH_MAX];
    ssize_t length = readlink(disk_path(tree, arena, link->path), target, sizeof target);
    return length > 0 ? arena_slice(arena, target, (size_t)length) : NULL;
}

/* Stops at a link that leads out of the repository, to nothing or round in a circle. */
static const TreeFile *follow(const Tree *tree, Arena *arena, const char *path)
{
    const TreeFile *file = tree_look_up(tree, arena, path);
    for (int links = 0; file && file->kind == TREE_LINK && links < MOST_LINKS; links++) {
        const char *target = link_target(tree, arena, file);
        if (target)
            target = path_join(arena, path_folder(arena, file->path), target);
        const TreeFile *next =
            target && (!tree->repo || path_below("", target)) ? tree_look_up(tree, arena, target) : NULL;
        if (!next || next->kind == TREE_SUBMODULE)
            break;
        file = next;
    }
    return file && file->kind != TREE_SUBMODULE ? file : NULL;
}

Content tree_read(const Tree *tree, Arena *arena, const char *path, const FileLimits *limits)
{
    const TreeFile *file = follow(tree, arena, path);
    if (!file)
        return (Content){0};
    if (file->kind == TREE_LINK)
        return (Content){.fault = "the file is a symbolic link that leads to no file in the repository"};
    if (file->kind == TREE_CONFLICT)
        return (Content){.fault = "the file has an unresolved merge conflict",
                         .help = "resolve it, and `git add` the file",
                         .out_of_reach = true};
    Content content = file->on_disk ? content_of_file(arena, disk_path(tree, arena, file->path), limits)
                                    : repo_read_blob(tree->repo, arena, file->id, limits);
    return content.bytes.data ? repo_resolve_pointer(tree->repo, arena, content, limits) : content;
}

const char *tree_disk_path(const Tree *tree, Arena *arena, const char *path)
{
    const TreeFile *file = follow(tree, arena, path);
    return file && file->on_disk && file->kind == TREE_FILE ? disk_path(tree, arena, file->path) : NULL;
}

bool tree_same_blob(const TreeFile *a, const TreeFile *b)
{
    return a && b && a->kind == b->kind && a->id && b->id && strcmp(a->id, b->id) == 0;
}

bool tree_same_file(const Tree *a, const Tree *b, const char *path, Arena *arena)
{
    const TreeFile *left = follow(a, arena, path);
    const TreeFile *right = follow(b, arena, path);
    if (!left || !right)
        return left == right;
    return tree_same_blob(left, right);
}
