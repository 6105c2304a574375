/* A finding's name for as long as it lasts: it survives moved lines, reordered elements and renumbered ids. */
#pragma once

#include "review/review.h"

/* Gives each entry a fingerprint that no other entry of the file has. Hosts store these: the recipe must not change. */
void fingerprints_assign(Arena *arena, FileReview *file);
