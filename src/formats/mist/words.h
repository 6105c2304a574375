/* The words of a mist specification, in which line ends mean nothing and `#` starts a comment. */
#pragma once

#include "formats/reading.h"

typedef struct {
    Reading *reading; /* null while the format is being recognised */
    Source source;
    size_t offset; /* of the next word */
    size_t length; /* 0 at the end */
} MistWords;

MistWords mist_words(Source source, Reading *reading);
void mist_advance(MistWords *words);

bool mist_sees(const MistWords *words, const char *text);
bool mist_takes(MistWords *words, const char *text);
/* A name that is no keyword. */
bool mist_sees_name(const MistWords *words);
bool mist_sees_number(const MistWords *words);
Span mist_span(MistWords *words);

/* These return false after adding a problem. */
bool mist_expected(MistWords *words, const char *what);
bool mist_requires(MistWords *words, const char *text);
bool mist_number(MistWords *words, Tokens *number);
