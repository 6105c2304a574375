/* How the traces of a log fit a model, free of any pointer into either. */
#pragma once

#include "analysis/answer.h"

typedef struct {
    size_t traces;
    const char *activity;
    const char *after; /* null at the start, and for an activity that the model lacks */
    const char *reason;
    const char *example; /* the name of a trace, or null */
    uint32_t line;       /* of that trace */
    size_t event;        /* from 1 */
    const char *words;   /* all of this in one line */
} LogGroup;

typedef struct LogSummary {
    const char *path;
    size_t traces;
    size_t distinct;
    size_t fitting;
    size_t undecided;
    VEC(LogGroup) groups;
} LogSummary;

/* Null for an answer that is about no log. */
const LogSummary *log_summary_of(Arena *arena, const Answer *answer);
