#include "base/json.h"

#include "base/escape.h"
#include "base/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static cJSON *made(cJSON *item)
{
    if (!item)
        out_of_memory();
    return item;
}

static cJSON *add(cJSON *parent, const char *key, cJSON *item)
{
    Arena scratch = {0};
    bool added = key ? cJSON_AddItemToObject(parent, escape_to_utf8(&scratch, key), made(item))
                     : cJSON_AddItemToArray(parent, made(item));
    arena_free(&scratch);
    return made(added ? item : NULL);
}

cJSON *json_new_object(void)
{
    return made(cJSON_CreateObject());
}

cJSON *json_new_array(void)
{
    return made(cJSON_CreateArray());
}

cJSON *json_add_object(cJSON *parent, const char *key)
{
    return add(parent, key, cJSON_CreateObject());
}

cJSON *json_add_array(cJSON *parent, const char *key)
{
    return add(parent, key, cJSON_CreateArray());
}

void json_add_string(cJSON *parent, const char *key, const char *string)
{
    if (!string)
        return;
    Arena scratch = {0};
    add(parent, key, cJSON_CreateString(escape_to_utf8(&scratch, string)));
    arena_free(&scratch);
}

/* cJSON's own numbers are doubles, which it prints with 15 digits. */
void json_add_integer(cJSON *parent, const char *key, int64_t number)
{
    char digits[sizeof "-9223372036854775808"];
    (void)snprintf(digits, sizeof digits, "%" PRId64, number);
    add(parent, key, cJSON_CreateRaw(digits));
}

void json_add_count(cJSON *parent, const char *key, size_t count)
{
    json_add_integer(parent, key, (int64_t)count);
}

void json_add_bool(cJSON *parent, const char *key, bool value)
{
    add(parent, key, cJSON_CreateBool(value));
}

void json_finish(Text *out, cJSON *document)
{
    char *printed = cJSON_Print(document);
    cJSON_Delete(document);
    if (!printed)
        out_of_memory();
    /* GitHub's runner takes `##[` anywhere in a log for a command. It can only stand inside a string. */
    const char *rest = printed;
    for (const char *mark = strstr(rest, "##["); mark; mark = strstr(rest, "##[")) {
        text_add_bytes(out, rest, (size_t)(mark - rest));
        text_add(out, "#\\u0023[");
        rest = mark + strlen("##[");
    }
    text_add(out, rest);
    text_add_char(out, '\n');
    cJSON_free(printed);
}
