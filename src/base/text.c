#include "base/text.h"

#include "base/memory.h"
#include "base/vec.h"

#include <stdio.h>
#include <string.h>

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    text->bytes = vec_room(NULL, text->bytes, &text->capacity, text->length + length + 1, 1);
    if (length > 0)
        memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char character)
{
    text_add_bytes(text, &character, 1);
}

void text_format(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *formatted = NULL;
    int length = vasprintf(&formatted, format, arguments);
    va_end(arguments);
    if (length < 0)
        out_of_memory();
    text_add_bytes(text, formatted, (size_t)length);
    free(formatted);
}

const char *text_string(const Text *text)
{
    return text->bytes ? text->bytes : "";
}

void text_clear(Text *text)
{
    text->length = 0;
    if (text->bytes)
        text->bytes[0] = '\0';
}

void text_free(Text *text)
{
    free(text->bytes);
    *text = (Text){0};
}

char *text_finish(Text *text, Arena *arena)
{
    char *string = arena_slice(arena, text->bytes, text->length);
    text_free(text);
    return string;
}
