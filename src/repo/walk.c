#include "repo/walk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

typedef struct {
    Tree *tree;
    Arena *arena;
    WalkFilter filter;
    Strings waiting;
} Walk;

static bool is_skipped(const Walk *walk, const char *path, bool is_folder)
{
    return walk->filter.skips && walk->filter.skips(walk->filter.context, path, is_folder);
}

static void visit(Walk *walk, DIR *listing, const char *folder, const struct dirent *entry)
{
    const char *name = entry->d_name;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || strcmp(name, ".git") == 0)
        return;
    const char *path = path_join(walk->arena, folder, name);
    /* The type that comes with the name saves a look at files that are skipped anyway. */
    if (entry->d_type == DT_REG && is_skipped(walk, path, false))
        return;
    struct stat status;
    if (fstatat(dirfd(listing), name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return;
    if (entry->d_type != DT_REG && is_skipped(walk, path, S_ISDIR(status.st_mode)))
        return;
    if (S_ISDIR(status.st_mode)) {
        ARENA_PUSH(walk->arena, walk->waiting, path);
    } else if (S_ISREG(status.st_mode) || S_ISLNK(status.st_mode)) {
        TreeFileKind kind = S_ISLNK(status.st_mode) ? TREE_LINK : TREE_FILE;
        TreeFile file = {.path = path, .size = (size_t)status.st_size, .kind = kind, .on_disk = true};
        ARENA_PUSH(walk->arena, walk->tree->files, file);
    }
}

bool walk_folder(Tree *tree, Arena *arena, const char *folder, WalkFilter filter, Failure *failure)
{
    Walk walk = {.tree = tree, .arena = arena, .filter = filter};
    ARENA_PUSH(arena, walk.waiting, folder);
    while (walk.waiting.count > 0) {
        folder = VEC_POP(walk.waiting);
        DIR *listing = opendir(path_join(arena, tree->root, folder));
        if (!listing && errno == ENOENT)
            continue;
        if (!listing)
            return fail_with(failure, "cannot read the folder `%s`: %s", *folder ? folder : ".", strerror(errno));
        for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
            visit(&walk, listing, folder, entry);
        (void)closedir(listing);
    }
    return true;
}
