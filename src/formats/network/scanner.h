/* The tokens of Pint's two languages, .ph and .an, in which line ends mean nothing and comments nest. */
#pragma once

#include "formats/format.h"

typedef enum {
    LEXEME_END,
    LEXEME_NAME,
    LEXEME_QUOTED,
    LEXEME_INTEGER,
    LEXEME_DECIMAL,
    LEXEME_SIGN,     /* `->`, or any other character */
    LEXEME_UNCLOSED, /* the start of a comment or a quotation that has no end */
} LexemeKind;

typedef struct {
    LexemeKind kind;
    const char *text; /* in the source, so not terminated */
    size_t length;
} Lexeme;

/* A copy of a scanner is a way to look ahead. */
typedef struct {
    Reading *reading; /* null while a format is being recognised */
    const char *end;
    Lexeme next;
    const char *taken_end; /* of the last lexeme that was taken */
} Scanner;

Scanner scanner_open(Source source, Reading *reading);
Lexeme scanner_take(Scanner *scanner);
/* The lexeme that comes this many after the next. */
Lexeme scanner_peek(const Scanner *scanner, size_t ahead);

/* Whether it is this keyword or sign. A quoted name never is. */
bool lexeme_is(Lexeme lexeme, const char *text);
/* A copy, without quotes and escapes. */
const char *lexeme_string(Arena *arena, Lexeme lexeme);
/* Whether the text would be scanned as one name. */
bool lexeme_is_name(const char *text);

static inline bool scanner_sees(const Scanner *scanner, const char *text)
{
    return lexeme_is(scanner->next, text);
}

bool scanner_takes(Scanner *scanner, const char *text);
/* For a format's `recognise`: the answer when the text does not go on as it should. */
FormatMatch scanner_mismatch(const Scanner *scanner);

Span scanner_span(Scanner *scanner, Lexeme lexeme);
/* From this lexeme to the last that was taken. */
Span scanner_span_from(Scanner *scanner, Lexeme first);

/* These return false after adding a problem. `help` may be null. */
bool scanner_expected(Scanner *scanner, const char *what, const char *help);
bool scanner_requires(Scanner *scanner, const char *text);
bool scanner_integer(Scanner *scanner, int64_t *value, const char *what);
