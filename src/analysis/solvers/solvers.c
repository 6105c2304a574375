#include "analysis/solvers/solvers.h"

#include "analysis/solvers/smt.h"
#include "base/library.h"
#include "base/memory.h"

const char *const clp_files[] = {"libClp.so.1", "libClp.so", NULL};
const char *const z3_files[] = {"libz3.so.4", "libz3.so", NULL};

struct Solvers *solvers_of(Workspace *workspace)
{
    if (!workspace->solvers)
        workspace->solvers = NEW(struct Solvers, 1);
    return workspace->solvers;
}

void solvers_close(Workspace *workspace)
{
    if (!workspace->solvers)
        return;
    free(workspace->solvers->clp);
    smt_unload(workspace->solvers->z3);
    free(workspace->solvers);
    workspace->solvers = NULL;
}
