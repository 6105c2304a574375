/* What the pre-commit framework means by a call. It says so only through its variables and the names it passes. */
#pragma once

#include "check/request.h"

/* Turns a request whose paths are those names into one for a range of commits, the index, or just these files. */
bool pre_commit_adapt(CheckRequest *request, Arena *arena, Failure *failure);
