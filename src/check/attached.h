/* The files that a model's .expect file names, taken from the same state of the repository as the model. */
#pragma once

#include "check/digest.h"
#include "formats/attachment.h"
#include "repo/tree.h"

typedef struct {
    Attachments files;
    const char *unseen_path; /* of the first that this clone lacks, as with a Git LFS pointer; or null */
    Content unseen;
} Attached;

/* All that these statements name. Takes null data. A file outside the repository gets a fault, and is not opened. */
Attached attached_load(const Tree *tree, Arena *arena, const char *model_path, Bytes statements, size_t max_bytes);

/* Of their names and contents. */
Digest attached_digest(const Attached *attached);

/* Whether the files that the model's statements in `head` name are the same in `base`, as far as ids show. */
bool attached_are_same(const Tree *head, const Tree *base, Arena *arena, const char *model_path);

/* False for a path that no statement may name, so that a change to it calls for no look into other .expect files. */
bool may_be_attached(const char *path);
