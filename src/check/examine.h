/* The review of one file: the rules on each of its nets, judged against a base or a baseline where there is one. */
#pragma once

#include "check/baseline.h"
#include "check/subject.h"

typedef struct {
    Subject subject;
    const Level *levels;
} Version;

typedef struct {
    const Version *now;
    const Version *base;          /* or null */
    const RecordedFile *recorded; /* or null; only with no base */
    bool compares;                /* findings get a state: with neither of the two, all are new */
    bool with_facts;
    RecordedFile *record; /* or null: gets what a baseline would say of the file */
} Examination;

/* The review lives in `arena`. Its entries are in order, but have no fingerprints yet. */
FileReview examine(Arena *arena, const Examination *examination);
