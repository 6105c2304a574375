/* Reading a JSON file that people edit, with errors at their line and column. */
#pragma once

#include "base/failure.h"
#include "base/file.h"
#include "base/path.h"
#include "model/source.h"

#include <cJSON.h>

typedef struct {
    Arena *arena;
    const char *path;
    Failure *failure;
    Source source;
    cJSON *root;
} JsonFile;

/* With the first three members set. The root must be an object. Close the file whether or not this succeeds. */
bool json_file_parse(JsonFile *file, Bytes content);
void json_file_close(JsonFile *file);

/* Each sets the failure, at the item's value or key, and returns false. */
bool json_fail_value(const JsonFile *file, const cJSON *item, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool json_fail_key(const JsonFile *file, const cJSON *item, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Fails on what is no object, and on a key that is repeated or not among `known` (null-terminated). */
bool json_check_keys(const JsonFile *file, const cJSON *object, const char *what, const char *const *known);
bool json_check_unique(const JsonFile *file, const cJSON *object, const cJSON *member);
/* Fails unless the document's `version` is missing or 1. */
bool json_check_version(const JsonFile *file);

/* The member, or null. */
const cJSON *json_member(const cJSON *object, const char *key);
/* These copy the member into the arena, and leave the result alone when there is none. */
bool json_read_string(const char **string, const JsonFile *file, const cJSON *object, const char *key);
bool json_read_strings(Strings *strings, const JsonFile *file, const cJSON *object, const char *key);
bool json_is_whole(const cJSON *item, double most);

#define EACH_JSON(item, parent) for (const cJSON *item = (parent) ? (parent)->child : NULL; item; item = item->next)
