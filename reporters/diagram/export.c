#include "reporters/diagram/export.h"

#include "base/memory.h"
#include "reporters/diagram/child.h"
#include "reporters/diagram/dot.h"

#include <math.h>
#include <unistd.h>

enum {
    USUAL_DPI = 144,
    MOST_PIXELS_ACROSS = 16000,
    MOST_PIXELS = 60000000,
};

const char *const export_formats[] = {"dot", "svg", "png", "pdf", NULL};

static void write_dot(Text *out, const DotGraph *graph)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream || graph->calls->agwrite(graph->root, stream) != 0 || fclose(stream) != 0)
        out_of_memory();
    text_add_bytes(out, bytes, length);
    free(bytes);
}

typedef struct {
    DotGraph *graph;
    const Scene *scene;
    const char *format;
} Rendering;

static bool render(void *context, int output)
{
    const Rendering *rendering = context;
    DotGraph *graph = rendering->graph;
    Point size = {2 * rendering->scene->bounds.half.x / 72, 2 * rendering->scene->bounds.half.y / 72};
    double dpi =
        fmin(USUAL_DPI, fmin(MOST_PIXELS_ACROSS / fmax(size.x, size.y), sqrt(MOST_PIXELS / (size.x * size.y))));
    if (strcmp(rendering->format, "png") == 0)
        dot_set(graph, graph->root, "dpi", "%.2f", dpi);
    /* With no file name, it renders to the standard output. */
    GVC_t *engines = dup2(output, STDOUT_FILENO) >= 0 ? graph->calls->gvContext() : NULL;
    return engines && graph->calls->gvLayout(engines, graph->root, "nop2") == 0 &&
           graph->calls->gvRenderFilename(engines, graph->root, rendering->format, NULL) == 0 && fflush(stdout) == 0;
}

static bool write_rendered(Text *out, Rendering *rendering, double seconds, Failure *failure)
{
    Child child;
    if (!child_start(&child, render, rendering))
        return fail_with(failure, "cannot start a process for Graphviz");
    Deadline deadline = deadline_after(seconds);
    (void)child_read(&child, out, SIZE_MAX, deadline);
    bool late = deadline_passed(deadline);
    if (child_finish(&child, late) && !late && out->length > 0)
        return true;
    if (!late)
        return fail_with(failure, "Graphviz could not write the picture as %s", rendering->format);
    fail_with(failure, "Graphviz did not write the picture in time");
    return fail_help(failure, "draw a part with --around or --max-nodes, or write a .dot file");
}

bool scene_export(Text *out, const Scene *scene, const Strings *legend, const char *format, double seconds,
                  Failure *failure)
{
    Graphviz graphviz;
    if (!graphviz_open(&graphviz)) {
        fail_with(failure, "drawing needs Graphviz's library libgvc, which is not installed");
        return fail_help(failure, "on Debian, install the package libgvc6");
    }
    DotGraph graph = dot_of_scene(&graphviz, scene, legend);
    bool written = true;
    if (strcmp(format, "dot") == 0)
        write_dot(out, &graph);
    else
        written = write_rendered(out, &(Rendering){&graph, scene, format}, seconds, failure);
    dot_close(&graph);
    return written;
}
