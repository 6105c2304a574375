/* The work on one file, from its bytes to its review. Any thread may do it. */
#pragma once

#include "check/baseline.h"
#include "check/cache.h"
#include "check/plan.h"

/* What all jobs of a run share, and none changes. */
typedef struct {
    const Scope *scope;
    Cache *cache;             /* or null */
    const Baseline *baseline; /* or null */
    NameMap recorded_paths;   /* into the baseline's files */
    IndexVec moved_records;   /* those of its files that are no longer at their path */
    Digest baseline_digest;   /* of all three */
} JobContext;

typedef struct {
    FileReview review;
    RecordedFile record; /* when the run records a baseline */
    const char *blocked; /* what a gate could not see, or null */
    const char *blocked_help;
} JobResult;

/* The result lives in `arena`. */
JobResult job_run(Arena *arena, const JobContext *context, const Job *job);
