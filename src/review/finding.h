/* One thing that is wrong with a model, worded and free of any pointer into its net. */
#pragma once

#include "model/net.h"

typedef enum {
    LEVEL_OFF,
    LEVEL_NOTE,
    LEVEL_WARNING,
    LEVEL_ERROR,
} Level;

typedef enum {
    IN_MODEL,
    IN_EXPECTATIONS, /* the model's .expect file */
} FileRole;

typedef struct {
    FileRole file;
    Span at;
    const char *label; /* what is so at this place, or null */
} Location;

/* A place or a transition. The strings and the node are copies. */
typedef struct {
    Element element;
    const Node *node;
} Mention;

typedef struct {
    const Node *place;
    Tokens tokens;
} HeldTokens;

/* A witness in the file's own terms. */
typedef struct {
    VEC(const Node *) steps; /* cut at TRACE_MOST_STEPS */
    size_t length;           /* before cutting */
    size_t loop_length;
    VEC(HeldTokens) marking; /* the marked places after all steps */
} Trace;

enum {
    TRACE_MOST_STEPS = 100000,
};

/* Messages are in lower case, with display names in backticks and no full stop. */
typedef struct {
    const char *rule;
    Level level;
    const char *message;
    Location location;
    VEC(Location) related;
    /* All that the finding covers. With `rule` and `subject` they are its identity: more of them make it worse. */
    VEC(Mention) elements;
    const char *subject; /* what else tells it from its rule's other findings, such as a statement; or null */
    VEC(const char *) notes;
    const char *help;          /* or null */
    const Trace *trace;        /* or null */
    const char *marking_label; /* introduces the trace's last marking, such as "stuck at"; null to leave it out */
} Finding;

typedef VEC(Finding) Findings;
