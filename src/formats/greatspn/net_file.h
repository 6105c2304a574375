/* The lines of GreatSPN's older `.net` file, as they are. */
#pragma once

#include "formats/scanner.h"

enum {
    TEMPLATE_VALUE = -7134, /* in place of a parameter's value */
};

/* All strings are terminated. An absent expression is null. */
typedef struct {
    Lexeme line;
    const char *name;
    const char *value;
} NetFileParameter;

typedef struct {
    Lexeme line;
    const char *name;
    const char *id;  /* for the caller to fill in */
    int64_t marking; /* a negative one refers to a parameter or a definition */
    Point centre;
    const char *domain;
} NetFilePlace;

typedef struct {
    Lexeme line;
    ArcKind kind;
    int64_t weight;
    Index place;
    const char *expression;
    VEC(Point) points; /* from the transition */
} NetFileArc;

typedef enum {
    TIMING_EXPONENTIAL,
    TIMING_IMMEDIATE,
    TIMING_GENERAL,
} NetFileTiming;

typedef struct {
    Lexeme line;
    const char *name;
    const char *id; /* for the caller to fill in */
    NetFileTiming timing;
    int64_t priority;
    double rate;            /* a negative one refers to a parameter or a definition */
    const char *more_rates; /* what the lines below say of it, or "" */
    Point centre;
    const char *guard;
    VEC(NetFileArc) arcs;
} NetFileTransition;

typedef struct {
    Lexeme header;
    VEC(NetFileParameter) marking_parameters;
    VEC(NetFileParameter) rate_parameters;
    VEC(NetFilePlace) places;
    VEC(NetFileTransition) transitions;
} NetFile;

/* The result lives in `arena`. False after a problem, or when time ran out. */
bool net_file_read(NetFile *file, Reading *reading, Arena *arena);
