#include "check/json_file.h"

#include "base/damage.h"
#include "base/suggest.h"
#include "base/utf8.h"
#include "formats/reading.h"

#include <math.h>
#include <string.h>

#define BLANKS " \t\r\n"

static bool fail_at(const JsonFile *file, const char *at, const char *message)
{
    size_t line = 1;
    const char *line_start = file->source.text;
    for (const char *byte = line_start; byte < at; byte++) {
        if (*byte == '\n') {
            line++;
            line_start = byte + 1;
        }
    }
    size_t column = utf8_count(line_start, (size_t)(at - line_start)) + 1;
    return fail_with(file->failure, "%s:%zu:%zu: %s", file->path, line, column, message);
}

static const char *last_mark_before(const char *start, const char *at)
{
    while (at > start && strchr(BLANKS, at[-1]))
        at--;
    return at > start ? at - 1 : at;
}

/* cJSON gives no reason, and stops at the fault or, where it wanted a key, one byte after it. */
static bool fail_syntax(const JsonFile *file, const char *at)
{
    const char *start = file->source.text;
    if (is_nested_too_deep(start, (size_t)(at - start) + 1))
        return fail_at(file, at, TOO_DEEP_MESSAGE);
    const char *before = last_mark_before(start, at > start ? at - 1 : at);
    if (at > start && !strchr(BLANKS "\",:[{", at[-1]) && before < at - 1 && strchr("{,", *before) &&
        (at[-1] < '0' || at[-1] > '9'))
        at--;
    before = last_mark_before(start, at);
    if (!at[strspn(at, BLANKS)])
        return fail_at(file, before, "the JSON text ends too early");
    if (*before == ',' && (*at == '}' || *at == ']'))
        return fail_at(file, before, "JSON allows no comma after the last item");
    if (*at == '/' || *at == '#')
        return fail_at(file, at, "JSON allows no comments");
    fail_at(file, at, "this is not valid JSON");
    if (*at == '"' && before < at)
        return fail_help(file->failure, "look for a missing comma, colon or quote");
    return fail_help(file->failure, "keys and strings need double quotes, and items need commas between them");
}

bool json_file_parse(JsonFile *file, Bytes content)
{
    Decoded decoded = decode_text(file->arena, content.data, content.length);
    file->source = (Source){decoded.text, decoded.length};
    Damage damage = damage_in(decoded);
    if (damage.message) {
        fail_at(file, decoded.text + damage.offset, damage.message);
        return fail_help(file->failure, "%s", damage.help);
    }
    const char *stop = decoded.text;
    file->root = cJSON_ParseWithLengthOpts(decoded.text, decoded.length + 1, &stop, true);
    if (!file->root)
        return fail_syntax(file, stop);
    return cJSON_IsObject(file->root) || json_fail_value(file, file->root, "expected an object in braces");
}

void json_file_close(JsonFile *file)
{
    cJSON_Delete(file->root);
    file->root = NULL;
}

/* Counts the values that start before `wanted`. cJSON limits the depth. */
static bool count_until(size_t *count, const cJSON *item, const cJSON *wanted)
{
    if (item == wanted)
        return true;
    (*count)++;
    EACH_JSON (child, item) {
        if (count_until(count, child, wanted))
            return true;
    }
    return false;
}

static const char *token_end(const char *token)
{
    if (*token == '{' || *token == '[')
        return token + 1;
    if (*token != '"')
        return token + strcspn(token, BLANKS ",]}");
    for (token++; *token && *token != '"';)
        token += token[0] == '\\' && token[1] ? 2 : 1;
    return token + (*token == '"');
}

/* cJSON keeps no positions, but its tree lists the values in the order of the text. */
static const char *locate(const JsonFile *file, const cJSON *item, bool at_key)
{
    size_t earlier = 0;
    (void)count_until(&earlier, file->root, item);
    const char *key = NULL;
    for (const char *token = file->source.text;; token = token_end(token)) {
        token += strspn(token, BLANKS ",:]}");
        const char *after = token_end(token);
        if (*token == '"' && after[strspn(after, BLANKS)] == ':')
            key = token;
        else if (!*token || earlier-- == 0)
            return at_key && key ? key : token;
    }
}

bool json_fail_value(const JsonFile *file, const cJSON *item, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(file->arena, format, arguments);
    va_end(arguments);
    return fail_at(file, locate(file, item, false), message);
}

bool json_fail_key(const JsonFile *file, const cJSON *item, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(file->arena, format, arguments);
    va_end(arguments);
    return fail_at(file, locate(file, item, true), message);
}

bool json_check_unique(const JsonFile *file, const cJSON *object, const cJSON *member)
{
    return json_member(object, member->string) == member ||
           json_fail_key(file, member, "`%s` is set twice", member->string);
}

static bool check_key(const JsonFile *file, const cJSON *member, const char *const *known)
{
    Suggestion suggestion = suggestion_for(member->string);
    for (const char *const *key = known; *key; key++) {
        if (strcmp(*key, member->string) == 0)
            return true;
        suggestion_offer(&suggestion, *key);
    }
    json_fail_key(file, member, "unknown key `%s`", member->string);
    if (suggestion.best)
        return fail_help(file->failure, "did you mean `%s`?", suggestion.best);
    for (const char *const *key = known; *key; key++)
        text_format(&file->failure->help, "%s`%s`", key == known ? "the keys here are " : ", ", *key);
    return false;
}

bool json_check_keys(const JsonFile *file, const cJSON *object, const char *what, const char *const *known)
{
    if (!cJSON_IsObject(object))
        return json_fail_value(file, object, "%s must be an object in braces", what);
    EACH_JSON (member, object) {
        if (!check_key(file, member, known) || !json_check_unique(file, object, member))
            return false;
    }
    return true;
}

bool json_check_version(const JsonFile *file)
{
    const cJSON *version = json_member(file->root, "version");
    if (!version || json_is_whole(version, 1))
        return true;
    json_fail_value(file, version, "this petrilint reads only version 1 of the file");
    return fail_help(file->failure, "a newer petrilint may have written it");
}

const cJSON *json_member(const cJSON *object, const char *key)
{
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

bool json_read_string(const char **string, const JsonFile *file, const cJSON *object, const char *key)
{
    const cJSON *item = json_member(object, key);
    if (item && !cJSON_IsString(item))
        return json_fail_value(file, item, "`%s` must be a string", key);
    if (item)
        *string = arena_text(file->arena, item->valuestring);
    return true;
}

bool json_read_strings(Strings *strings, const JsonFile *file, const cJSON *object, const char *key)
{
    const cJSON *list = json_member(object, key);
    if (list && !cJSON_IsArray(list))
        return json_fail_value(file, list, "`%s` must be a list of strings in square brackets", key);
    EACH_JSON (item, list) {
        if (!cJSON_IsString(item) || !*item->valuestring)
            return json_fail_value(file, item, "each item of `%s` must be a string that is not empty", key);
        ARENA_PUSH(file->arena, *strings, arena_text(file->arena, item->valuestring));
    }
    return true;
}

bool json_is_whole(const cJSON *item, double most)
{
    return cJSON_IsNumber(item) && item->valuedouble >= 1 && item->valuedouble <= most &&
           item->valuedouble <= floor(item->valuedouble);
}
