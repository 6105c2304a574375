/* One run of `check`: from a request to a review. */
#pragma once

#include "check/baseline.h"
#include "check/request.h"
#include "repo/workspace.h"
#include "reporters/report/dossier.h"

typedef struct {
    Review review;
    const Dossier *dossier; /* when it was asked for */
    Workspace workspace;
    Strings notices; /* for the user, beside the report */
    /* Where the baseline is or would be, as seen from the current folder, and what a recording run found. */
    const char *baseline_path;
    Baseline recorded;
    VEC(Arena) worker_arenas;
} CheckRun;

/* Fails when it could not run, or when a gate could not see a model. Free the run either way, before `arena`. */
bool check_run(CheckRun *run, Arena *arena, const CheckRequest *request, Failure *failure);
void check_run_free(CheckRun *run);
