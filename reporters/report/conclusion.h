/* The verdict at the top of a report. */
#pragma once

#include "reporters/report/dossier.h"

typedef enum {
    OUTCOME_PASSES,
    OUTCOME_DOUBTFUL, /* passes, but with questions left open or with findings that are set not to fail */
    OUTCOME_FAILS,
} Outcome;

typedef struct {
    Outcome outcome;
    const char *headline;
    const char *detail; /* one sentence, with the user's text in backticks */
    SheetTally total;
} Conclusion;

Conclusion conclusion_of(Arena *arena, const Review *review, const Dossier *dossier);
