/* Finding a net's nodes by id or by display name. */
#pragma once

#include "base/name_map.h"
#include "formats/reading.h"

typedef struct {
    NameMap first;
    Index *next; /* the next node with the same key, or NO_INDEX; null until the index is first used */
} NodeIndex;

/* Set `net` in a zeroed one. */
typedef struct {
    const Net *net;
    NodeIndex by_id[2]; /* by ElementKind */
    NodeIndex by_name[2];
    NameMap components; /* of a network; empty until first used */
} Names;

/* These give NO_INDEX when there is none. It makes no difference how an accent is spelt. */
Index names_by_id(Names *names, ElementKind kind, const char *id);
Index names_first_named(Names *names, ElementKind kind, const char *name);
Index names_next_named(const Names *names, ElementKind kind, Index node);

bool names_has(Names *names, ElementKind kind, const char *text);
/* Whether an id or a name of a place starts with these bytes. Looks at every place. */
bool names_place_starts_with(const Names *names, const char *start, size_t length);
void names_free(Names *names);

/* Help for a name that the net lacks only because one of the two files is in a code page; or else null. */
const char *names_blame_code_page(Names *names, Arena *arena, const char *text);
/* Adds the problem that the net has no such node, with the nearest name. A null `kind` stands for either. */
void names_report_unknown(Names *names, Reading *reading, const ElementKind *kind, const char *text, Span at);
