/* The `.def` file beside a `.net`: rates that depend on the marking, and all that a net says of colours. */
#pragma once

#include "base/name_map.h"
#include "formats/reading.h"

typedef struct {
    const char *name;
    char kind;        /* `c` for a class or a subclass, `m` for a marking, `f` for a function */
    const char *body; /* on one line */
} Definition;

typedef struct {
    const char *fault; /* why its definitions are not to be had, or null */
    VEC(Definition) definitions;
    NameMap definition_of;
    Strings rates;
    NameMap rate_of; /* by the transition's number */
} DefFile;

/* Takes the reading's `definitions`, and adds no problem: most nets can do without. */
DefFile def_file_read(const Reading *reading, Arena *arena);
void def_file_free(DefFile *file);

/* Null when there is none of that kind. */
const Definition *def_file_find(const DefFile *file, const char *name, char kind);
/* Transitions count from 1. Empty when there is none. */
const char *def_file_rate(const DefFile *file, size_t transition);
