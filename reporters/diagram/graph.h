/* The Graphviz graph of a diagram. The libraries are opened at first use. */
#pragma once

#include "base/library.h"
#include "reporters/diagram/diagram.h"

#include <gvc.h>

// clang-format off
#define GRAPHVIZ_CALLS(X) \
    X(agopen) X(agclose) X(agnode) X(agedge) X(agattr) X(agsafeset) X(agwrite) X(agseterr) \
    X(gvContext) X(gvLayout) X(gvRenderFilename)
// clang-format on

typedef struct {
    GRAPHVIZ_CALLS(LIBRARY_MEMBER)
} Graphviz;

typedef struct {
    const Graphviz *graphviz;
    Agraph_t *root;
    bool placed; /* by the file's own coordinates */
} Graph;

/* Close `root` with agclose(). */
Graph diagram_graph_of(const Graphviz *graphviz, const Diagram *diagram);
