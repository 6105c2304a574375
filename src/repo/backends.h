/* The two ways to read a repository. Only src/repo includes this. */
#pragma once

#include "repo/repo.h"

#include <time.h>

typedef struct Libgit Libgit;

struct Repo {
    Arena *arena;
    const Workspace *workspace;
    Libgit *libgit;            /* null when the library is missing or cannot open the repository */
    const char *library_error; /* the last one, for when there is no `git` to ask either */
    const char *git_folder;    /* of this work tree */
    const char *common_folder; /* shared by all work trees */
    const char *index_path;
};

typedef struct {
    TreeFile file;
    bool intent_to_add;
    bool skip_work_tree;
    /* What the file looked like when it was last equal to the blob; zero when that is not known or too recent. */
    struct timespec modified;
    struct timespec changed;
} IndexEntry;

typedef VEC(IndexEntry) IndexEntries;

TreeFileKind kind_of_mode(unsigned long mode);

/* ---- libgit.c. Each returns false or null when the library cannot answer. ---- */

bool libgit_open(Repo *repo);
void libgit_close(Repo *repo);
const char *libgit_find_commit(Repo *repo, const char *revision);
const char *libgit_find_merge_base(Repo *repo, const char *a, const char *b);
bool libgit_head_is_unborn(const Repo *repo);
bool libgit_list_commit(Tree *tree, Repo *repo, const char *commit);
bool libgit_list_index(IndexEntries *entries, Repo *repo);
bool libgit_read_blob(Content *content, const Repo *repo, Arena *arena, const char *id, size_t max_bytes);
bool libgit_is_ignored(const Repo *repo, const char *path, bool is_folder);

/* ---- git_program.c ---- */

bool program_open(Repo *repo, Failure *failure);
const char *program_find_commit(Repo *repo, const char *revision);
const char *program_find_merge_base(Repo *repo, const char *a, const char *b);
bool program_head_is_unborn(Repo *repo);
bool program_list_commit(Tree *tree, Repo *repo, const char *commit, Failure *failure);
bool program_list_index(IndexEntries *entries, Repo *repo, Failure *failure);
bool program_list_untracked(Strings *paths, Repo *repo, Failure *failure);
Content program_read_blob(const Repo *repo, Arena *arena, const char *id, size_t max_bytes);
/* The first FILE_HEAD_BYTES of a longer blob, which libgit2 cannot give without the rest. Null data on failure. */
Bytes program_read_start(const Repo *repo, Arena *arena, const char *id);
