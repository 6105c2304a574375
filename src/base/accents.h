/* Unicode spells `é` as one character, or as `e` and an accent, which macOS prefers. The two look the same. */
#pragma once

#include "base/arena.h"

/* The text with each accented letter spelt the other way, or null when it has none. */
const char *accents_respelled(Arena *arena, const char *text);
