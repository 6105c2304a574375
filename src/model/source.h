/* Positions in a file, and what a reader found wrong there. */
#pragma once

#include "base/vec.h"

/* Lines and columns start at 1 and count code points. A span never leaves its line. Line 0 means no position. */
typedef struct {
    uint32_t line;
    uint32_t column;
    uint32_t width;
} Span;

/* A file's content as UTF-8 with no byte order mark, NUL-terminated. Spans refer to this text. */
typedef struct {
    const char *text;
    size_t length;
} Source;

typedef enum {
    PROBLEM_SYNTAX,       /* malformed, cut short, empty, past a limit, or a value that makes no sense */
    PROBLEM_UNSUPPORTED,  /* well formed, but a kind of file or net that is not read */
    PROBLEM_UNKNOWN_NAME, /* refers to what is not there */
    PROBLEM_INVALID_ARC,  /* joins two places or two transitions */
    PROBLEM_DUPLICATE_ID,
} ProblemKind;

/* Always an error. Messages are in lower case, with names in backticks and no full stop. */
typedef struct {
    ProblemKind kind;
    Span at;
    const char *message;
    const char *help;    /* or null */
    const char *subject; /* the id or name at fault, or null: it identifies the problem when lines move */
    Span related;        /* such as the first use of a repeated id */
    const char *related_label;
} Problem;

typedef VEC(Problem) Problems;
