/* A net as a picture, through Graphviz. */
#pragma once

#include "base/budget.h"
#include "base/failure.h"
#include "review/review.h"

typedef struct {
    const Net *net;
    const Verdict *can_be_marked; /* for each place, or null: those that fail are drawn as dead */
    const Verdict *can_fire;      /* the same for transitions */
    const SparseMarkings *finals; /* or null */
    Findings findings;            /* marked by number, and listed below the net */
    bool ignores_coordinates;
} Diagram;

/* "dot", "svg", "png" and "pdf", then null. */
extern const char *const diagram_formats[];

/* All but DOT need a layout, which runs in a child process so that it can be stopped. Call it with no other threads. */
bool diagram_write(Text *out, const Diagram *diagram, const char *format, double seconds, Failure *failure);
