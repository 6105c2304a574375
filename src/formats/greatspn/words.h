/* The words of GreatSPN's expressions and class definitions. */
#pragma once

#include "formats/greatspn/page.h"

typedef enum {
    WORD_END,
    WORD_NAME,
    WORD_NUMBER,
    WORD_SIGN,
} WordKind;

typedef struct {
    WordKind kind;
    const char *text;
    size_t offset;
    size_t length;
} FieldWord;

typedef struct {
    Page *page;
    Field field;
    const FieldWord *word; /* the next; the last is a WORD_END */
} Words;

/* The field has a text. */
Words words_of(Page *page, Field field);

bool words_sees(const Words *words, const char *text);
/* The same, and moves past it. */
bool words_takes(Words *words, const char *text);
/* The same, with a problem when it is not there. */
bool words_requires(Words *words, const char *sign);
bool words_ends(Words *words);

/* From this word up to the next one. */
Span words_span(Words *words, const FieldWord *from);
/* "expected `what`, found ..." at the next word. */
void words_expected(Words *words, const char *what);
void words_error(Words *words, const FieldWord *from, const char *format, ...) __attribute__((format(printf, 3, 4)));

/* In expression.c: a number with no variable, as far as it goes. Null after a problem or after hiding the behaviour. */
const Expr *scan_whole_number(Words *words);
