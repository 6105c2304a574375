/* The files of one state of a repository: the work tree, the index, a commit, or plain folders. */
#pragma once

#include "base/file.h"
#include "base/path.h"

typedef struct Repo Repo;

typedef enum {
    TREE_FILE,
    TREE_LINK,
    TREE_SUBMODULE,
    TREE_CONFLICT, /* an index entry that a merge has left unresolved */
} TreeFileKind;

typedef struct {
    const char *path; /* from the root */
    const char *id;   /* of the blob that it is known to equal, or null */
    size_t size;      /* 0 when that is not known without reading */
    TreeFileKind kind;
    bool on_disk;
} TreeFile;

/* A zeroed Tree is empty. Once it is sorted, any thread may read from it. */
typedef struct {
    Repo *repo; /* null for plain folders */
    const char *root;
    VEC(TreeFile) files;
    bool open_ended; /* a file that is not listed may still be on the disk */
} Tree;

/* The bytes of a file that may be absent or unreadable. */
typedef struct {
    Bytes bytes;           /* null data when there are none */
    const char *fault;     /* why a file that is there could not be read, or null */
    const char *help;      /* for the fault, or null */
    bool looks_like_model; /* too large to read, but its start passed `wants_rest` */
    bool out_of_reach;     /* the fault lies with this clone and not with the file */
} Content;

static inline bool content_exists(const Content *content)
{
    return content->bytes.data || content->fault;
}

/* What an error of file_read() means. A file that is not there has no fault. */
Content content_of_error(Arena *arena, int error, size_t max_bytes);
Content content_of_file(Arena *arena, const char *path, const FileLimits *limits);
/* Never true of a fault. */
bool content_equal(const Content *a, const Content *b);

/* Of two files with one path, the one that was added later stays. */
void tree_sort(Tree *tree);
/* Null when there is none. */
const TreeFile *tree_find(const Tree *tree, const char *path);
/* The first whose path is this one or comes after it, or null. */
const TreeFile *tree_first_from(const Tree *tree, const char *path);
/* As tree_find(), with a look at the disk where the tree is open-ended. */
const TreeFile *tree_look_up(const Tree *tree, Arena *arena, const char *path);
bool tree_has_file(const Tree *tree, Arena *arena, const char *path);
/* Whether any file lies in this folder. */
bool tree_has_folder(const Tree *tree, Arena *arena, const char *folder);

/* Follows links within the tree and Git LFS pointers. A submodule counts as absent. */
Content tree_read(const Tree *tree, Arena *arena, const char *path, const FileLimits *limits);

/* Where tree_read() would find the file on the disk, or null. */
const char *tree_disk_path(const Tree *tree, Arena *arena, const char *path);

/* Whether both are there, and their ids show them equal. */
bool tree_same_blob(const TreeFile *a, const TreeFile *b);
/* True when the two are the same file or both absent, as far as ids show. It reads nothing but links. */
bool tree_same_file(const Tree *a, const Tree *b, const char *path, Arena *arena);
