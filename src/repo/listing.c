/* The trees of a repository. */
#include "repo/backends.h"
#include "repo/walk.h"

#include <errno.h>
#include <sys/stat.h>

enum {
    MODE_TYPE = 0170000,
    MODE_LINK = 0120000,
    MODE_SUBMODULE = 0160000,
};

TreeFileKind kind_of_mode(unsigned long mode)
{
    if ((mode & MODE_TYPE) == MODE_SUBMODULE)
        return TREE_SUBMODULE;
    return (mode & MODE_TYPE) == MODE_LINK ? TREE_LINK : TREE_FILE;
}

static Tree empty_tree(Repo *repo)
{
    return (Tree){.repo = repo, .root = repo->workspace->root};
}

bool repo_list_commit(Tree *tree, Repo *repo, const char *commit, Failure *failure)
{
    *tree = empty_tree(repo);
    bool listed = libgit_list_commit(tree, repo, commit) || program_list_commit(tree, repo, commit, failure);
    tree_sort(tree);
    return listed;
}

static bool list_entries(IndexEntries *entries, Repo *repo, Failure *failure)
{
    return !file_exists(repo->index_path) || libgit_list_index(entries, repo) ||
           program_list_index(entries, repo, failure);
}

bool repo_list_index(Tree *tree, Repo *repo, Failure *failure)
{
    *tree = empty_tree(repo);
    /* A missing index would read as one from which every file was deleted. */
    Strings parents = {0};
    if (!file_exists(repo->index_path) && repo_find_parents(&parents, repo, failure) && parents.count > 0)
        return fail_with(failure, "the index `%s` does not exist", repo->index_path);
    IndexEntries entries = {0};
    if (!list_entries(&entries, repo, failure))
        return false;
    ARENA_RESERVE(repo->arena, tree->files, entries.count);
    EACH (entry, entries) {
        if (!entry->intent_to_add)
            ARENA_PUSH(repo->arena, tree->files, entry->file);
    }
    tree_sort(tree);
    return true;
}

static bool same_time(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

static bool is_untouched(const IndexEntry *entry, const struct stat *status)
{
    return !entry->intent_to_add && entry->file.size == (size_t)status->st_size &&
           same_time(entry->modified, status->st_mtim) && same_time(entry->changed, status->st_ctim);
}

static void add_from_disk(Tree *tree, Arena *arena, const IndexEntry *entry, Text *disk_path)
{
    text_clear(disk_path);
    text_add(disk_path, tree->root);
    text_add_char(disk_path, '/');
    text_add(disk_path, entry->file.path);
    struct stat status;
    TreeFile file = entry->file;
    bool present = lstat(disk_path->bytes, &status) == 0;
    if (present && (S_ISREG(status.st_mode) || S_ISLNK(status.st_mode))) {
        file.id = is_untouched(entry, &status) ? file.id : NULL;
        file.size = (size_t)status.st_size;
        file.kind = S_ISLNK(status.st_mode) ? TREE_LINK : TREE_FILE;
        file.on_disk = true;
    } else if (!present && errno != ENOENT && errno != ENOTDIR) {
        /* Reading it will say what is wrong. */
        file = (TreeFile){.path = file.path, .on_disk = true};
    } else if (file.kind != TREE_SUBMODULE && !entry->skip_work_tree) {
        return;
    }
    ARENA_PUSH(arena, tree->files, file);
}

typedef struct {
    Repo *repo;
    Tree tracked;
} Untracked;

static bool is_not_untracked(void *context, const char *path, bool is_folder)
{
    const Untracked *untracked = context;
    Repo *repo = untracked->repo;
    if (tree_find(&untracked->tracked, path) || libgit_is_ignored(repo, path, is_folder))
        return true;
    /* Another repository answers for its own files. */
    return is_folder && file_exists(arena_format(repo->arena, "%s/%s/.git", repo->workspace->root, path));
}

static bool walk_untracked(Tree *tree, Repo *repo, const Strings *folders, Failure *failure)
{
    Untracked untracked = {repo, *tree};
    Tree found = empty_tree(repo);
    EACH (folder, *folders) {
        if (!walk_folder(&found, repo->arena, *folder, (WalkFilter){is_not_untracked, &untracked}, failure))
            return false;
    }
    EACH (file, found.files)
        ARENA_PUSH(repo->arena, tree->files, *file);
    return true;
}

static bool ask_for_untracked(Tree *tree, Repo *repo, Failure *failure)
{
    Strings paths = {0};
    if (!program_list_untracked(&paths, repo, failure))
        return false;
    Text disk_path = {0};
    EACH (path, paths)
        add_from_disk(tree, repo->arena, &(IndexEntry){.file.path = *path}, &disk_path);
    text_free(&disk_path);
    return true;
}

bool repo_list_work_tree(Tree *tree, Repo *repo, const Strings *folders, Failure *failure)
{
    *tree = empty_tree(repo);
    tree->open_ended = true;
    IndexEntries entries = {0};
    if (!list_entries(&entries, repo, failure))
        return false;
    Text disk_path = {0};
    EACH (entry, entries)
        add_from_disk(tree, repo->arena, entry, &disk_path);
    text_free(&disk_path);
    tree_sort(tree);
    bool listed = repo->libgit ? walk_untracked(tree, repo, folders, failure) : ask_for_untracked(tree, repo, failure);
    tree_sort(tree);
    return listed;
}
