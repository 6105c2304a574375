/* Single characters of UTF-8. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define REPLACEMENT_CHARACTER "\uFFFD"

typedef struct {
    uint32_t code;
    size_t length;
    bool valid; /* else `code` is one stray byte */
} Character;

/* `length` is above 0. */
Character utf8_first(const char *text, size_t length);
/* The bytes before the first that is no part of a character. */
size_t utf8_valid_length(const char *text, size_t length);
size_t utf8_count(const char *text, size_t length);
bool is_ascii(const char *text);

/* Whether this byte is the first of its code point. */
static inline bool utf8_starts_character(char byte)
{
    return ((unsigned char)byte & 0xC0U) != 0x80U;
}
