/* Cutting the lines that findings point at out of their files. */
#pragma once

#include "review/review.h"

/* Fills the excerpts of all entries but the fixed, in time linear in the files. A source may be empty. */
void excerpts_fill(Arena *arena, Entries *entries, Source model, Source expectations);
