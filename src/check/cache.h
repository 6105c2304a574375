/*
 * Reviews from earlier runs of this very build, one file for each. Nothing here can fail a run: an entry that is
 * damaged or cannot be written is a miss. Entries appear whole or not at all, so runs and threads may share a folder.
 */
#pragma once

#include "check/digest.h"
#include "review/review.h"

typedef struct Cache Cache;

/* Null when the program has no build id to tell its entries by. */
Cache *cache_open(Arena *arena, const char *folder, size_t max_bytes);
/* Deletes the oldest entries where the run made the cache too large. Takes null. */
void cache_close(Cache *cache);

/* Leaves the review alone on a miss. */
bool cache_load(FileReview *review, const Cache *cache, Arena *arena, Digest key);
void cache_store(Cache *cache, Digest key, const FileReview *review);
