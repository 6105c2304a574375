/* Graphviz, opened at first use. It cannot be cancelled and is not thread-safe, so it works in a child process. */
#pragma once

#include "base/arena.h"
#include "base/library.h"

#include <gvc.h>

// clang-format off
#define GRAPHVIZ_CALLS(X) \
    X(agopen) X(agclose) X(agsubg) X(agnode) X(agedge) X(agattr) X(agsafeset) X(agxset) X(agstrdup_html) X(agwrite) \
    X(agseterr) X(gvContext) X(gvLayout) X(gvFreeLayout) X(gvRenderFilename)
// clang-format on

typedef struct {
    GRAPHVIZ_CALLS(LIBRARY_MEMBER)
} Graphviz;

bool graphviz_open(Graphviz *graphviz);

typedef struct {
    const Graphviz *calls;
    Agraph_t *root;
    Arena arena; /* for the values of attributes */
} DotGraph;

DotGraph dot_open(const Graphviz *graphviz);
void dot_close(DotGraph *graph);
void dot_set(DotGraph *graph, void *object, const char *name, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* `kind` is AGRAPH, AGNODE or AGEDGE. */
void dot_set_default(DotGraph *graph, int kind, const char *name, const char *value);
/* Takes points, where Graphviz wants inches. */
void dot_set_size(DotGraph *graph, Agnode_t *node, double width, double height);
