#include "reporters/diagram/graphviz.h"

#include "base/memory.h"

enum {
    POINTS_IN_INCH = 72,
};

#define SYMBOL(function) LIBRARY_SYMBOL(Graphviz, function)

bool graphviz_open(Graphviz *graphviz)
{
    /* The symbols of cgraph come with it. */
    static const char *const names[] = {"libgvc.so.6", "libgvc.so.7", "libgvc.so", NULL};
    static const LibrarySymbol symbols[] = {GRAPHVIZ_CALLS(SYMBOL)};
    if (!library_open(graphviz, names, symbols, COUNT_OF(symbols)))
        return false;
    (void)graphviz->agseterr(AGMAX);
    return true;
}

DotGraph dot_open(const Graphviz *graphviz)
{
    return (DotGraph){.calls = graphviz,
                      .root = graphviz->agopen("net", (Agdesc_t){.directed = 1, .maingraph = 1}, NULL)};
}

void dot_close(DotGraph *graph)
{
    (void)graph->calls->agclose(graph->root);
    arena_free(&graph->arena);
}

void dot_set(DotGraph *graph, void *object, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)graph->calls->agsafeset(object, (char *)name, arena_vformat(&graph->arena, format, arguments), "");
    va_end(arguments);
}

void dot_set_default(DotGraph *graph, int kind, const char *name, const char *value)
{
    (void)graph->calls->agattr(graph->root, kind, (char *)name, (char *)value);
}

void dot_set_size(DotGraph *graph, Agnode_t *node, double width, double height)
{
    dot_set(graph, node, "width", "%.3f", width / POINTS_IN_INCH);
    dot_set(graph, node, "height", "%.3f", height / POINTS_IN_INCH);
}
