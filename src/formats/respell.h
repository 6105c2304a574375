/* Ids and names as a format can hold them. */
#pragma once

#include "formats/net_draft.h"

typedef struct {
    IdSpace space;
    /* The text itself when it can be an id, or else one like it. That with `_1` after it must do too. Null for any. */
    const char *(*id)(Arena *arena, const char *text);
    /* What stands for this byte in a display name or a label. Null when each stays. */
    char (*byte)(char byte);
    bool has_no_transition_names; /* so a transition's display name becomes its id, if no other has taken it */
} Spelling;

/* A copy of the net. A node whose id has to change keeps the old one as its display name, if it had none. */
const Net *respell_net(Arena *arena, const Net *net, const Spelling *spelling);

/* Letters, digits and `_`, as near to the text as possible, and with no digit first. */
const char *respell_as_identifier(Arena *arena, const char *text);
/* The name, with a number after it if that is needed to make it new. Adds it to `taken`. */
const char *respell_as_new(Arena *arena, NameMap *taken, const char *name);
