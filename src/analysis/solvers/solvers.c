#include "analysis/solvers/solvers.h"

#include "base/memory.h"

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
    free(workspace->solvers);
    workspace->solvers = NULL;
}
