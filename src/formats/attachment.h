/* The files that statements name: event logs and partial orders. The caller finds them, so no parser opens a path. */
#pragma once

#include "base/file.h"
#include "base/string_list.h"

/* With neither bytes, a disk path nor a fault, the file is not there. */
typedef struct {
    const char *path;      /* as the statement has it */
    Bytes bytes;           /* its content, or null data */
    const char *disk_path; /* without bytes: the regular file that a reader streams from */
    const char *fault;     /* why it may not or cannot be read, or null */
    const char *help;      /* for the fault, or null */
} Attachment;

typedef VEC(Attachment) Attachments;

/* Each path that these statements name, once. It needs no net. `bytes` has a NUL after `length`. */
Strings attachment_paths(Arena *arena, const char *bytes, size_t length);
