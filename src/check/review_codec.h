/* A file's review as bytes, for the cache. Only the build that wrote them reads them, so the layout is free. */
#pragma once

#include "base/file.h"
#include "base/text.h"
#include "review/review.h"

void review_encode(Text *out, const FileReview *review);
/* Returns false, and leaves the review alone, for bytes that are cut short or go on too long. */
bool review_decode(FileReview *review, Arena *arena, Bytes encoded);
