#include "base/escape.h"

#include "base/utf8.h"

#include <string.h>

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
        Character character = utf8_first(text, length);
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
    size_t length = strlen(text);
    size_t at = utf8_valid_length(text, length);
    if (at == length)
        return text;
    Text clean = {0};
    text_add_bytes(&clean, text, at);
    while (at++ < length) {
        size_t valid = utf8_valid_length(text + at, length - at);
        text_add(&clean, REPLACEMENT_CHARACTER);
        text_add_bytes(&clean, text + at, valid);
        at += valid;
    }
    return text_finish(&clean, arena);
}

const char *shortened(Arena *arena, const char *text, size_t most)
{
    if (strnlen(text, most + 1) <= most)
        return text;
    const char *at = text;
    for (size_t count = 0; *at && count < most; count++)
        at += utf8_first(at, strnlen(at, 4)).length;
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
        Character character = utf8_first(text + at, length - at);
        width += character_width(character.code);
        at += character.length;
    }
    return width;
}
