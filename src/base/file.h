/* Whole files in and out. An `int` result is 0 or an errno value. */
#pragma once

#include "base/failure.h"

#include <stdbool.h>

/* Content that may hold NULs, with one more after its end. */
typedef struct {
    const char *data;
    size_t length;
} Bytes;

enum {
    FILE_HEAD_BYTES = 8192,
    MEBIBYTE = 1024 * 1024,
};

typedef struct {
    size_t max_bytes; /* past this the result is EFBIG; 0 for the default of 512 MiB */
    /* Or null. Sees the first FILE_HEAD_BYTES of a longer file; when it says no, they are all that is read. */
    bool (*wants_rest)(const char *head, size_t length);
} FileLimits;

/* Reads pipes too. `limits` may be null. */
int file_read(Bytes *content, Arena *arena, const char *path, const FileLimits *limits);
/* The same for a path that the user typed. */
bool file_read_named(Bytes *content, Arena *arena, const char *path, size_t max_bytes, Failure *failure);
/* The file that a typed path stands for: `-` is the standard input. */
const char *file_named(const char *path);

size_t file_size_limit(size_t max_bytes);
/* The message for a file past that limit. */
const char *file_too_large(Arena *arena, size_t max_bytes);
#define FILE_LIMIT_HELP "`file-mib` under `limits` in the configuration raises it"

int file_write_all(int descriptor, const char *data, size_t length);

typedef enum {
    WRITE_DURABLE = 1 << 0, /* on the disk before it takes the old file's place */
    WRITE_EXECUTABLE = 1 << 1,
} WriteFlag;

#define FILE_TEMPORARY_PREFIX ".petrilint-part-"

/* Leaves the old file whole when it fails. Keeps its permissions, and writes through links and to devices. */
int file_replace(const char *path, Bytes content, unsigned flags);

/*
 * For a program that is about to end: waits for the replacements under way in other threads, and holds later ones up
 * for good, so that no temporary file stays. A signal handler may call it.
 */
void file_end_writing(void);

/* Makes the folder and those above it. */
int file_make_folders(const char *path);

bool file_exists(const char *path);
bool file_is_folder(const char *path);
bool bytes_equal(Bytes a, Bytes b);
