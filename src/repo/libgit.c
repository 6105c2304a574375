/* Reading through libgit2, which is opened at first use. */
#include "base/library.h"
#include "base/memory.h"
#include "repo/backends.h"

#include <errno.h>
#include <git2.h>
#include <git2/sys/hashsig.h>
#include <sys/stat.h>

// clang-format off
#define CALLS(X) \
    X(git_libgit2_init) X(git_libgit2_shutdown) X(git_libgit2_opts) X(git_error_last) \
    X(git_repository_open_ext) X(git_repository_free) X(git_repository_set_workdir) X(git_repository_path) \
    X(git_repository_commondir) X(git_repository_odb) X(git_repository_head_unborn) X(git_repository_is_shallow) \
    X(git_revparse_single) X(git_object_peel) X(git_object_id) X(git_object_free) X(git_merge_base) \
    X(git_oid_fromstr) X(git_oid_tostr) \
    X(git_tree_walk) X(git_tree_entry_name) X(git_tree_entry_id) X(git_tree_entry_filemode) \
    X(git_index_open) X(git_index_free) X(git_index_entrycount) X(git_index_get_byindex) \
    X(git_odb_free) X(git_odb_read) X(git_odb_read_header) X(git_odb_object_data) X(git_odb_object_size) \
    X(git_odb_object_free) X(git_ignore_path_is_ignored) \
    X(git_hashsig_create) X(git_hashsig_compare) X(git_hashsig_free)
// clang-format on

struct Libgit {
    CALLS(LIBRARY_MEMBER)
    git_repository *repository;
    git_odb *objects; /* locks itself, so threads may share it */
    VEC(git_hashsig *) samples;
};

#define SYMBOL(function) LIBRARY_SYMBOL(Libgit, function)

/*
 * Where libgit2 is built on Mbed TLS, it parses the system's certificates as it starts, which takes longer than all the
 * rest of a hook. It never opens a connection here, so the program exports this in place of that parser.
 */
int mbedtls_x509_crt_parse_file(void *chain, const char *path);
int mbedtls_x509_crt_parse_file(void *chain, const char *path)
{
    (void)chain;
    (void)path;
    return 0;
}

static bool succeeded(Repo *repo, int status)
{
    const git_error *error = status < 0 ? repo->libgit->git_error_last() : NULL;
    if (error)
        repo->library_error = arena_text(repo->arena, error->message);
    return status >= 0;
}

/* GIT_REPOSITORY_OPEN_FROM_ENV fails on GIT_WORK_TREE, so the variables are read here. */
static bool open_repository(Repo *repo)
{
    Libgit *git = repo->libgit;
    const char *named = getenv("GIT_DIR");
    const char *root = repo->workspace->root;
    unsigned flags = named ? GIT_REPOSITORY_OPEN_NO_SEARCH | GIT_REPOSITORY_OPEN_BARE : GIT_REPOSITORY_OPEN_CROSS_FS;
    if (!named && getenv("GIT_WORK_TREE"))
        root = repo->workspace->folder;
    if (!succeeded(repo, git->git_repository_open_ext(&git->repository, named ? named : root, flags, NULL)))
        return false;
    if ((named || getenv("GIT_WORK_TREE")) &&
        !succeeded(repo, git->git_repository_set_workdir(git->repository, repo->workspace->root, 0)))
        return false;
    repo->git_folder = path_join(repo->arena, "", git->git_repository_path(git->repository));
    repo->common_folder = path_join(repo->arena, "", git->git_repository_commondir(git->repository));
    return succeeded(repo, git->git_repository_odb(&git->objects, git->repository));
}

bool libgit_open(Repo *repo)
{
    static const char *const names[] = {"libgit2.so." LIBGIT2_SOVERSION, NULL};
    static const LibrarySymbol symbols[] = {CALLS(SYMBOL)};
    Libgit *git = ARENA_NEW(repo->arena, Libgit, 1);
    if (!library_open(git, names, symbols, COUNT_OF(symbols)) || git->git_libgit2_init() < 0) {
        repo->library_error = "libgit2 " LIBGIT2_SOVERSION " is not installed";
        return false;
    }
    repo->libgit = git;
    /* Sparse checkouts set this extension, and nothing that is read here depends on it. */
    const char *extensions[] = {"worktreeconfig"};
    (void)git->git_libgit2_opts(GIT_OPT_SET_EXTENSIONS, extensions, COUNT_OF(extensions));
    /* git does not hash what it reads either. */
    (void)git->git_libgit2_opts(GIT_OPT_ENABLE_STRICT_HASH_VERIFICATION, 0);
    if (!open_repository(repo))
        libgit_close(repo);
    return repo->libgit != NULL;
}

void libgit_close(Repo *repo)
{
    Libgit *git = repo->libgit;
    if (!git)
        return;
    EACH (sample, git->samples)
        git->git_hashsig_free(*sample);
    git->git_odb_free(git->objects);
    git->git_repository_free(git->repository);
    (void)git->git_libgit2_shutdown();
    repo->libgit = NULL;
}

static const char *id_text(const Repo *repo, const git_oid *id)
{
    return repo->libgit->git_oid_tostr(arena_alloc(repo->arena, GIT_OID_HEXSZ + 1, 1), GIT_OID_HEXSZ + 1, id);
}

static git_object *find_object(Repo *repo, const char *revision, git_object_t type)
{
    const Libgit *git = repo->libgit;
    git_object *named = NULL;
    git_object *peeled = NULL;
    if (!git || !succeeded(repo, git->git_revparse_single(&named, git->repository, revision)))
        return NULL;
    bool found = succeeded(repo, git->git_object_peel(&peeled, named, type));
    git->git_object_free(named);
    return found ? peeled : NULL;
}

const char *libgit_find_commit(Repo *repo, const char *revision)
{
    git_object *commit = find_object(repo, revision, GIT_OBJECT_COMMIT);
    if (!commit)
        return NULL;
    const char *id = id_text(repo, repo->libgit->git_object_id(commit));
    repo->libgit->git_object_free(commit);
    return id;
}

const char *libgit_find_merge_base(Repo *repo, const char *a, const char *b)
{
    const Libgit *git = repo->libgit;
    git_oid first;
    git_oid second;
    git_oid base;
    /* The library does not know where a shallow history ends. */
    if (!git || git->git_repository_is_shallow(git->repository) || git->git_oid_fromstr(&first, a) < 0 ||
        git->git_oid_fromstr(&second, b) < 0)
        return NULL;
    return succeeded(repo, git->git_merge_base(&base, git->repository, &first, &second)) ? id_text(repo, &base) : NULL;
}

bool libgit_head_is_unborn(const Repo *repo)
{
    return repo->libgit && repo->libgit->git_repository_head_unborn(repo->libgit->repository) == 1;
}

static int add_tree_entry(const char *folder, const git_tree_entry *entry, void *context)
{
    Tree *tree = context;
    const Repo *repo = tree->repo;
    const Libgit *git = repo->libgit;
    git_filemode_t mode = git->git_tree_entry_filemode(entry);
    if (mode == GIT_FILEMODE_TREE)
        return 0;
    const char *name = git->git_tree_entry_name(entry);
    char *path = arena_alloc(repo->arena, strlen(folder) + strlen(name) + 1, 1);
    (void)stpcpy(stpcpy(path, folder), name);
    TreeFile file = {.path = path, .id = id_text(repo, git->git_tree_entry_id(entry)), .kind = kind_of_mode(mode)};
    ARENA_PUSH(repo->arena, tree->files, file);
    return 0;
}

bool libgit_list_commit(Tree *tree, Repo *repo, const char *commit)
{
    git_object *top = find_object(repo, commit, GIT_OBJECT_TREE);
    if (!top)
        return false;
    const Libgit *git = repo->libgit;
    bool listed = succeeded(repo, git->git_tree_walk((git_tree *)top, GIT_TREEWALK_PRE, add_tree_entry, tree));
    git->git_object_free(top);
    if (!listed)
        tree->files.count = 0;
    return listed;
}

static IndexEntry index_entry(const Repo *repo, const git_index_entry *entry, time_t written)
{
    IndexEntry result = {
        .file = {.path = arena_text(repo->arena, entry->path), .size = entry->file_size, .kind = TREE_CONFLICT},
        .intent_to_add = entry->flags_extended & GIT_INDEX_ENTRY_INTENT_TO_ADD,
        .skip_work_tree = entry->flags_extended & GIT_INDEX_ENTRY_SKIP_WORKTREE,
    };
    if (GIT_INDEX_ENTRY_STAGE(entry) > 0)
        return result;
    result.file.kind = kind_of_mode(entry->mode);
    result.file.id = id_text(repo, &entry->id);
    /* A file that changed in the second in which the index was written may have changed again unseen. */
    if (entry->mtime.seconds < written) {
        result.modified = (struct timespec){entry->mtime.seconds, entry->mtime.nanoseconds};
        result.changed = (struct timespec){entry->ctime.seconds, entry->ctime.nanoseconds};
    }
    return result;
}

bool libgit_list_index(IndexEntries *entries, Repo *repo)
{
    const Libgit *git = repo->libgit;
    struct stat status;
    git_index *index = NULL;
    if (!git || stat(repo->index_path, &status) != 0 || !succeeded(repo, git->git_index_open(&index, repo->index_path)))
        return false;
    size_t count = git->git_index_entrycount(index);
    ARENA_RESERVE(repo->arena, *entries, count);
    for (size_t i = 0; i < count; i++)
        ARENA_PUSH(repo->arena, *entries, index_entry(repo, git->git_index_get_byindex(index, i), status.st_mtime));
    git->git_index_free(index);
    return true;
}

bool libgit_read_blob(Content *content, const Repo *repo, Arena *arena, const char *id, size_t max_bytes)
{
    const Libgit *git = repo->libgit;
    git_oid oid;
    size_t size = 0;
    git_object_t type = GIT_OBJECT_INVALID;
    if (!git || git->git_oid_fromstr(&oid, id) < 0 || git->git_odb_read_header(&size, &type, git->objects, &oid) < 0)
        return false;
    if (size > max_bytes) {
        *content = content_of_error(arena, EFBIG, max_bytes);
        return true;
    }
    git_odb_object *blob = NULL;
    if (git->git_odb_read(&blob, git->objects, &oid) < 0)
        return false;
    size = git->git_odb_object_size(blob);
    *content = (Content){.bytes = {arena_slice(arena, git->git_odb_object_data(blob), size), size}};
    git->git_odb_object_free(blob);
    return true;
}

bool libgit_is_ignored(const Repo *repo, const char *path, bool is_folder)
{
    const Libgit *git = repo->libgit;
    int ignored = 0;
    const char *asked = is_folder ? arena_format(repo->arena, "%s/", path) : path;
    return git->git_ignore_path_is_ignored(&ignored, git->repository, asked) == 0 && ignored;
}

const RenameSample *repo_sample(Repo *repo, Bytes content)
{
    Libgit *git = repo->libgit;
    git_hashsig *sample = NULL;
    if (!git || git->git_hashsig_create(&sample, content.data, content.length, GIT_HASHSIG_SMART_WHITESPACE) < 0)
        return NULL;
    ARENA_PUSH(repo->arena, git->samples, sample);
    return sample;
}

int repo_similarity(const Repo *repo, const RenameSample *a, const RenameSample *b)
{
    return a && b ? repo->libgit->git_hashsig_compare(a, b) : 0;
}
