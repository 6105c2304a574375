/* The lexemes of a text format. A Lexicon says what is special about the format's own. */
#pragma once

#include "formats/format.h"

typedef enum {
    LEXEME_END,
    LEXEME_LINE_END, /* only where the lexicon keeps them; one for each line, even an empty one */
    LEXEME_NAME,
    LEXEME_QUOTED,
    LEXEME_INTEGER,
    LEXEME_DECIMAL,
    LEXEME_SIGN,         /* one of the lexicon's, or any other character */
    LEXEME_OPEN_COMMENT, /* the start of a comment that has no end */
    LEXEME_OPEN_QUOTE,   /* a quotation that has no end */
} LexemeKind;

typedef struct {
    LexemeKind kind;
    const char *text; /* in the source, so not terminated */
    size_t length;
} Lexeme;

typedef struct {
    const char *start;
    const char *end; /* null for the end of the line */
    bool nests;
    /* For a rule of the format's own that comes first: the length of the comment that starts here, or 0. May be null.
     */
    size_t (*length)(const char *text);
} CommentSyntax;

/* Lists end at their first null. */
typedef struct {
    /* The name or number that starts here, or a length of 0. Null for lexeme_word(). */
    Lexeme (*word)(const char *text);
    const char *signs[8]; /* those of several characters, the longest first */
    CommentSyntax comments[3];
    const char *quotes; /* the opening and the closing character, or null */
    bool has_escapes;   /* in a quotation, a backslash protects a quote or a backslash */
    bool quotes_span_lines;
    bool keeps_line_ends;
} Lexicon;

/* A copy of a scanner is a way to look ahead. When the deadline passes, the text seems to end. */
typedef struct {
    const Lexicon *lexicon;
    Reading *reading; /* null while a format is being recognised */
    const char *end;
    Lexeme next;
    const char *taken_end; /* of the last lexeme that was taken */
    size_t taken_count;
} Scanner;

/* Text that was pasted from a page has it for a blank. A scanner passes over it, and no word may hold it. */
#define NO_BREAK_SPACE "\u00A0"

/* Whether this byte is part of a letter in any script, a digit or `_`. */
bool lexeme_is_in_name(const char *text);
/* A number such as `12` or `1.5`, or a name of letters in any script, digits and `_`. */
Lexeme lexeme_word(const char *text);
/* Whether it is this keyword or sign. A quoted name never is. */
bool lexeme_is(Lexeme lexeme, const char *text);
bool lexeme_is_one_of(Lexeme lexeme, const char *const *texts, size_t count);

Scanner scanner_open(const Lexicon *lexicon, Source source, Reading *reading);
/* Never moves past the end, or past a comment or a quotation that is left open. */
Lexeme scanner_take(Scanner *scanner);
/* The lexeme that comes this many after the next. */
Lexeme scanner_peek(const Scanner *scanner, size_t ahead);
/* Takes what is left of the line without looking at it, and stops before the line's end. */
void scanner_skip_line(Scanner *scanner);

static inline bool scanner_sees(const Scanner *scanner, const char *text)
{
    return lexeme_is(scanner->next, text);
}

static inline bool scanner_ends_line(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_LINE_END || scanner->next.kind == LEXEME_END;
}

/* Whether taking would not move it. */
static inline bool scanner_is_stuck(const Scanner *scanner)
{
    return scanner->next.kind == LEXEME_END || scanner->next.kind >= LEXEME_OPEN_COMMENT;
}

/* Whether no blank or comment comes before the next lexeme. */
static inline bool scanner_touches(const Scanner *scanner)
{
    return scanner->next.text == scanner->taken_end;
}

bool scanner_takes(Scanner *scanner, const char *text);
/* For a format's `recognise`: the answer when the text does not go on as it should. */
FormatMatch scanner_mismatch(const Scanner *scanner);

/* A copy, without quotes and escapes. */
const char *scanner_string(const Scanner *scanner, Arena *arena, Lexeme lexeme);
Span scanner_span(Scanner *scanner, Lexeme lexeme);
/* From this lexeme to the last that was taken. */
Span scanner_span_from(Scanner *scanner, Lexeme first);

/* These return false after adding a problem. `help` may be null. */
bool scanner_expected(Scanner *scanner, const char *what, const char *help);
bool scanner_requires(Scanner *scanner, const char *text);
/* From 0 to TOKENS_LIMIT. */
bool scanner_integer(Scanner *scanner, int64_t *value, const char *what);
