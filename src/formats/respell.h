/* Ids and names as a format can hold them. */
#pragma once

#include "formats/net_draft.h"

/* The text itself when it can be an id, or else one like it. That with `_1` after it must do too. */
typedef const char *SpellId(Arena *arena, const char *text);

typedef struct {
    IdSpace space;
    SpellId *id; /* null when any text will do */
    /* What stands for this byte in a display name or a label. Null when each stays. */
    char (*byte)(char byte);
    bool has_no_transition_names; /* so a transition's display name becomes its id, if no other has taken it */
} Spelling;

/* A copy of the net. A node whose id has to change keeps the old one as its display name, if it had none. */
const Net *respell_net(Arena *arena, const Net *net, const Spelling *spelling);

/* A SpellId for letters, digits and `_`, with no digit first. */
const char *respell_as_identifier(Arena *arena, const char *text);
/* Makes each of the names an `id` of its own, in place. Those that can stay as they are get the first choice. */
void respell_all(Arena *arena, NameMap *taken, const char **names, size_t count, SpellId *id);
/* The name, with a number after it if that is needed to make it new. Adds it to `taken`. */
const char *respell_as_new(Arena *arena, NameMap *taken, const char *name);
