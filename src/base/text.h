/* A growing string on the heap. A zeroed Text is empty. */
#pragma once

#include "base/arena.h"

typedef struct {
    char *bytes; /* NUL-terminated once anything was added */
    size_t length;
    size_t capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char character);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Never null. Valid until the text changes. */
const char *text_string(const Text *text);
void text_clear(Text *text);
void text_free(Text *text);
/* Moves the string into the arena and frees the text. */
char *text_finish(Text *text, Arena *arena);
