/*
 * Shares the work among the engines. The next turn goes to the engine that has done the least for its share, and
 * turns grow as they come, so cheap methods go first and no method starves another. Only counted work decides.
 */
#pragma once

#include "analysis/core/task.h"

/*
 * Runs engines until about `ticks` are spent, booking them on the workspace. Returns whether there is more to do:
 * an open question, and an engine that may yet answer it.
 */
bool schedule_advance(Task *task, Ticks ticks);

/* Drops the engines' own states. What they reported stays. */
void schedule_restart(Task *task);

bool workspace_is_spent(const Workspace *workspace);
