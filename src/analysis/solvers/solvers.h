/* Clp and Z3, opened when a model first needs them. Each model has its own, so no answer depends on another model. */
#pragma once

#include "analysis/core/task.h"

struct Solvers {
    struct ClpCalls *clp;
    struct Z3Calls *z3;
};

extern const char *const clp_files[];
extern const char *const z3_files[];

struct Solvers *solvers_of(Workspace *workspace);
void solvers_close(Workspace *workspace);
