/* From a finished review to what the HTML and Markdown reports need beside it. */
#pragma once

#include "check/scope.h"
#include "reporters/report/dossier.h"

/* Reads the models again, on as many threads as there are arenas. The result lives in those, and borrows the review. */
const Dossier *illustrate(Arena *arenas, size_t arena_count, const Scope *scope, const Review *review);
