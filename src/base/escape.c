#include "base/escape.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    uint32_t code;
    size_t length;
    bool valid; /* else `code` is one stray byte */
} Character;

static Character first_character(const char *text, size_t length)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)text;
    Character stray = {byte[0], 1, byte[0] < 0x80};
    size_t size = (size_t)1 + (byte[0] >= 0xC0) + (byte[0] >= 0xE0) + (byte[0] >= 0xF0);
    if (size == 1 || size > length || byte[0] > 0xF4)
        return stray;
    uint32_t code = byte[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((byte[i] & 0xC0) != 0x80)
            return stray;
        code = code << 6 | (byte[i] & 0x3FU);
    }
    bool valid = code >= smallest[size] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return valid ? (Character){code, size, true} : stray;
}

static bool is_hidden(uint32_t code)
{
    bool control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
    bool direction_or_break = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return control || direction_or_break || code == 0xFFFE || code == 0xFFFF;
}

/* A runner trims Unicode's blanks too, so anything but a visible ASCII character may still be the start of a line. */
static bool at_line_start(const Text *out)
{
    size_t at = out->length;
    while (at > 0 && (out->bytes[at - 1] == ' ' || (unsigned char)out->bytes[at - 1] >= 0x80))
        at--;
    return at == 0 || out->bytes[at - 1] == '\n';
}

static bool opens_command(const Text *out, const char *text, size_t length)
{
    if (*text == ':')
        return length > 1 && text[1] == ':' && at_line_start(out);
    return *text == '[' && out->length >= 2 && strcmp(out->bytes + out->length - 2, "##") == 0;
}

static void add_escape(Text *out, Character character)
{
    if (character.code == '\n')
        text_add(out, "\\n");
    else if (character.code == '\r')
        text_add(out, "\\r");
    else if (character.code == '\t')
        text_add(out, "\\t");
    else
        text_format(out, character.length == 1 ? "\\x%02x" : "\\u%04x", character.code);
}

/* How many bytes need no closer look. Most of a report is such runs. */
static size_t harmless_length(const char *text, size_t length)
{
    size_t at = 0;
    while (at < length && text[at] >= ' ' && text[at] <= '~' && text[at] != ':' && text[at] != '[')
        at++;
    return at;
}

void escape_visible_bytes(Text *out, const char *text, size_t length)
{
    while (length > 0) {
        size_t harmless = harmless_length(text, length);
        if (harmless > 0) {
            text_add_bytes(out, text, harmless);
            text += harmless;
            length -= harmless;
            continue;
        }
        Character character = first_character(text, length);
        if (opens_command(out, text, length))
            text_add_char(out, '\\');
        if (!character.valid || is_hidden(character.code))
            add_escape(out, character);
        else
            text_add_bytes(out, text, character.length);
        text += character.length;
        length -= character.length;
    }
}

void escape_visible(Text *out, const char *text)
{
    escape_visible_bytes(out, text, strlen(text));
}

void escape_xml(Text *out, const char *text)
{
    static const char special[] = "&<>\"";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    while (*text) {
        size_t plain = strcspn(text, special);
        escape_visible_bytes(out, text, plain);
        text += plain;
        if (*text)
            text_add(out, entities[strchr(special, *text++) - special]);
    }
}

const char *escape_to_utf8(Arena *arena, const char *text)
{
    Text clean = {0};
    const char *copied = text;
    const char *end = text + strlen(text);
    for (const char *at = text; at < end;) {
        Character character = first_character(at, (size_t)(end - at));
        if (!character.valid) {
            text_add_bytes(&clean, copied, (size_t)(at - copied));
            text_add(&clean, "\uFFFD");
            copied = at + 1;
        }
        at += character.length;
    }
    if (copied == text)
        return text;
    text_add(&clean, copied);
    return text_finish(&clean, arena);
}

const char *shortened(Arena *arena, const char *text, size_t most)
{
    if (strnlen(text, most + 1) <= most)
        return text;
    const char *at = text;
    for (size_t count = 0; *at && count < most; count++)
        at += first_character(at, strnlen(at, 4)).length;
    return *at ? arena_format(arena, "%.*s\u2026", (int)(at - text), text) : text;
}

/* wcwidth() would make the output depend on the locale. These are the large blocks of each kind. */
static size_t character_width(uint32_t code)
{
    static const struct {
        uint32_t first;
        uint32_t last;
        size_t width;
    } ranges[] = {{0x0300, 0x036F, 0}, {0x1100, 0x115F, 2},   {0x200B, 0x200F, 0},  {0x2E80, 0xA4CF, 2},
                  {0xAC00, 0xD7A3, 2}, {0xF900, 0xFAFF, 2},   {0xFE00, 0xFE0F, 0},  {0xFF00, 0xFF60, 2},
                  {0xFFE0, 0xFFE6, 2}, {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2}};
    for (size_t i = 0; i < sizeof ranges / sizeof ranges[0] && code >= ranges[i].first; i++) {
        if (code <= ranges[i].last)
            return ranges[i].width;
    }
    return 1;
}

size_t visible_width(const char *text, size_t length)
{
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        Character character = first_character(text + at, length - at);
        width += character_width(character.code);
        at += character.length;
    }
    return width;
}
