/* What every parser needs: positions in the text, problems, numbers and limits. */
#pragma once

#include "formats/read.h"

enum {
    NESTING_LIMIT = 1000,
    PROBLEM_LIMIT = 100, /* for one file: more would bury the first, and each may cost a search for a suggestion */
};

/* Counted from 0. */
typedef struct {
    size_t offset;
    size_t line;
    size_t column;
} TextPosition;

/* One pass over one text. */
typedef struct {
    Arena *arena; /* for all that the caller gets */
    Source source;
    Problems *problems;
    Deadline deadline;
    bool timed_out;
    ParameterOptions parameters;
    ModelDefinitions definitions;
    Strings parameter_names; /* of those that a reader replaces by their values itself */

    TextPosition last;            /* that was asked for: the next is usually just ahead */
    VEC(TextPosition) milestones; /* at even distances from the start, as far as a long jump needed them */
} Reading;

/* Decodes the bytes into `reading->source`. Returns false, with a problem, when they pass the size limit. */
bool reading_start(Reading *reading, const char *bytes, size_t length, size_t max_bytes);

/* The span of these bytes of the source, cut at the end of its line. Spans may be asked for in any order. */
Span reading_span(Reading *reading, size_t offset, size_t length);

/* Adds a problem, for the caller to complete before the next is added. Past the limit it is not kept. */
Problem *reading_problem(Reading *reading, ProblemKind kind, Span at, const char *format, ...)
    __attribute__((format(printf, 4, 5), returns_nonnull));

static inline bool reading_is_full(const Reading *reading)
{
    return reading->problems->count >= PROBLEM_LIMIT;
}

/* To explain why a text could not be parsed: whether its brackets pass the limit. The second then adds the problem. */
bool is_nested_too_deep(const char *text, size_t length);
bool reading_refuses_nesting(Reading *reading, const char *text, size_t length, Span at);
#define TOO_DEEP_MESSAGE "brackets are nested deeper than the limit of 1000 levels"

/* Puts the problems in the order of the file. */
void reading_sort_problems(Reading *reading);

/* As net_finish(), with a problem for an arc that is too heavy. */
void reading_finish_net(Reading *reading, Net *net);
/*
 * Adds tokens to a final marking, or returns false with a problem. `slots` has room for each place, and remembers where
 * the last marking that had it keeps it.
 */
bool reading_add_to_final(Reading *reading, SparseMarking *marking, Index *slots, PlaceTokens added, Span at);

/* The user's text, cut to fit in one line of a message. */
const char *reading_excerpt(const Reading *reading, const char *text);
/* "did you mean `name`?", or `otherwise` for a null name. */
const char *reading_suggest(const Reading *reading, const char *name, const char *otherwise);

typedef enum {
    NUMBER_READ,
    NUMBER_TOO_LARGE, /* beyond TOKENS_LIMIT either way */
    NUMBER_INVALID,
} NumberStatus;

/* A whole string as a decimal integer, with an optional sign. `2.0` is one too. */
NumberStatus parse_integer(int64_t *value, const char *text);
