/*
 * A git repository, which is only ever read. libgit2 is asked first. Where it cannot read what git can, as with split
 * and sparse indexes, SHA-256, and shallow or partial clones, the `git` program is.
 */
#pragma once

#include "repo/tree.h"
#include "repo/workspace.h"

/* Obeys GIT_DIR, GIT_WORK_TREE and GIT_INDEX_FILE. The repository and its trees live in `arena`. Null on failure. */
Repo *repo_open(Arena *arena, const Workspace *workspace, Failure *failure);
/* Takes null. */
void repo_close(Repo *repo);

/* Commits are ids in hexadecimal. A failure says what to fetch. */
bool repo_find_commit(const char **commit, Repo *repo, const char *revision, Failure *failure);
bool repo_find_merge_base(const char **commit, Repo *repo, const char *revision, const char *other, Failure *failure);
/* The parents of the next commit: none before the first, and several during a merge. */
bool repo_find_parents(Strings *commits, Repo *repo, Failure *failure);

/* Each tree comes sorted. */
bool repo_list_commit(Tree *tree, Repo *repo, const char *commit, Failure *failure);
/* What `git commit` would record. */
bool repo_list_index(Tree *tree, Repo *repo, Failure *failure);
/* The tracked files, and the untracked ones in `folders` that are not ignored. */
bool repo_list_work_tree(Tree *tree, Repo *repo, const Strings *folders, Failure *failure);

/* Any thread may call these two. */
Content repo_read_blob(Repo *repo, Arena *arena, const char *id, const FileLimits *limits);
/* What a Git LFS pointer stands for, or else the content itself. The repository may be null. */
Content repo_resolve_pointer(const Repo *repo, Arena *arena, Content content, const FileLimits *limits);

/* git's measure for finding renames. A sample is null for a file too small to judge, and lasts until repo_close(). */
typedef struct git_hashsig RenameSample;
const RenameSample *repo_sample(Repo *repo, Bytes content);
/* From 0 to 100. */
int repo_similarity(const Repo *repo, const RenameSample *a, const RenameSample *b);
