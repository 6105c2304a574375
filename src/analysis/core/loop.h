/* Runs that end in a loop: steps that lead from a marking to one that covers it. */
#pragma once

#include "analysis/core/system.h"

/* The length of the shortest such loop at the end of the run, or 0. With `strict`, it must add a token. */
size_t loop_at_end(const System *system, IndexList run, bool strict);

typedef enum {
    LOOP_NONE, /* the steps do not end in a covering marking after all */
    LOOP_COVERS,
    LOOP_PUMPS, /* it adds tokens, and can be repeated for ever */
} LoopKind;

/* `grows` is set for each place that the steps add to. */
LoopKind loop_kind(const System *system, IndexList run, size_t loop_length, bool *grows);
