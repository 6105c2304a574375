/* Unicode spells `é` as one character, or as `e` and an accent, which macOS prefers. The two look the same. */
#pragma once

#include "base/name_map.h"

/* The text with each accented letter spelt the other way, or null when it has none. */
const char *accents_respelled(Arena *arena, const char *text);
/* As name_map_find(), and failing that with the name respelt. */
Index accents_look_up(const NameMap *map, const char *name);
