/* Writing JSON through cJSON, with exact integers and clean UTF-8. Every call succeeds or runs out of memory. */
#pragma once

#include "base/text.h"

#include <cJSON.h>
#include <stdbool.h>
#include <stdint.h>

cJSON *json_new_object(void);
cJSON *json_new_array(void);

/* Each adds a member to an object or, with a null key, an item to an array. */
cJSON *json_add_object(cJSON *parent, const char *key);
cJSON *json_add_array(cJSON *parent, const char *key);
/* Adds nothing for a null string. */
void json_add_string(cJSON *parent, const char *key, const char *string);
void json_add_integer(cJSON *parent, const char *key, int64_t number);
void json_add_count(cJSON *parent, const char *key, size_t count);
void json_add_bool(cJSON *parent, const char *key, bool value);

/* Prints the document with a last line end, and frees it. */
void json_finish(Text *out, cJSON *document);
