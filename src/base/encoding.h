/* Text as editors save it, turned into the one form that the rest of the program reads. */
#pragma once

#include "base/arena.h"

typedef struct {
    const char *text; /* valid UTF-8 with no byte order mark, `\n` as its only line end, and a NUL after `length` */
    size_t length;
} Decoded;

/*
 * Never fails, and keeps every character's line and column. The result borrows `bytes`, which must have a NUL after
 * `length`, when they need no change.
 *
 * The bytes are believed before any declaration: UTF-16 and UTF-32 show in a byte order mark or in their zeros, and
 * valid UTF-8 is UTF-8. Only then does an XML declaration name the code page. Bytes that are still unexplained are
 * read as Windows-1252, which includes the letters of Latin-1 and gives each byte a character of its own.
 */
Decoded decode_text(Arena *arena, const char *bytes, size_t length);

/* What decode_text() makes of a name that is saved in this code page with no declaration. Null when it cannot be. */
const char *misread_name(Arena *arena, const char *name, const char *code_page);
/* The other way round. */
const char *name_before_misreading(Arena *arena, const char *misread, const char *code_page);
