/* What git, or a tool that appends in another encoding, leaves in a text file of any format. */
#pragma once

#include "base/encoding.h"

typedef struct {
    const char *message; /* null when there is no damage */
    const char *help;
    size_t offset;
    size_t length;
} Damage;

/* A Git LFS pointer, the markers of a merge conflict, or a NUL. */
Damage damage_in(Decoded decoded);

/* The text with only the first side of each merge conflict, for telling its format. Positions are not kept. */
Decoded without_conflicts(Arena *arena, Decoded decoded);
