/* Cuts a run after which something is lost for good down to the steps that lose it. */
#pragma once

#include "analysis/core/task.h"

/* For a failure of `live`, `reversible` or `finishes` that has a run. Each cut is proved anew, on a small budget. */
void fatal_steps_keep(Task *task, PropertyId id, Property *failure);
