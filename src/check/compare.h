/* From two versions of a model file to what changed between them. */
#pragma once

#include "check/versions.h"
#include "review/comparison.h"

/*
 * The result lives in `arena`. Its first nets are those of the new version, in their order, and the removed ones
 * follow. `review` is null, or that of the new version, whose verdicts need not be found again.
 */
Comparison compare_versions(Arena *arena, const Versions *versions, FactSet facts, const FileReview *review);
