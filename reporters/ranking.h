/* For hosts that keep only the first findings of a report. */
#pragma once

#include "review/review.h"

typedef struct {
    const FileReview *file;
    const Entry *entry;
} Ranked;

typedef VEC(Ranked) Ranking;

/* New findings before existing ones, the higher level first, and otherwise in order. The fixed ones are left out. */
Ranking ranking_of(Arena *arena, const Review *review);
