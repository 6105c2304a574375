/* Writing a graph: as it is for DOT, and through a layout for the pictures. */
#include "base/memory.h"
#include "reporters/diagram/graph.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_NODES_LAYERED_WELL = 150,
    MOST_NODES_LAYERED = 3000,
    CHUNK_BYTES = 65536,
    POLL_MILLISECONDS = 20,
};

const char *const diagram_formats[] = {"dot", "svg", "png", "pdf", NULL};

typedef struct {
    const char *engine;
    const char *settings[5][2];
} Layout;

static const Layout layout_given = {"nop2", {{NULL}}};
static const Layout layout_layered = {"dot", {{NULL}}};
static const Layout layout_hasty = {"dot",
                                    {{"nslimit", "2"}, {"nslimit1", "2"}, {"mclimit", "0.2"}, {"splines", "line"}}};
static const Layout layout_springs = {"sfdp", {{"splines", "line"}, {"overlap", "true"}, {"K", "1.2"}}};

#define SYMBOL(function) LIBRARY_SYMBOL(Graphviz, function)

static bool open_graphviz(Graphviz *graphviz)
{
    /* The symbols of cgraph come with it. */
    static const char *const names[] = {"libgvc.so.6", "libgvc.so.7", "libgvc.so", NULL};
    static const LibrarySymbol symbols[] = {GRAPHVIZ_CALLS(SYMBOL)};
    return library_open(graphviz, names, symbols, COUNT_OF(symbols));
}

static void write_dot(Text *out, const Graph *graph)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream || graph->graphviz->agwrite(graph->root, stream) != 0 || fclose(stream) != 0)
        out_of_memory();
    text_add_bytes(out, bytes, length);
    free(bytes);
}

static _Noreturn void render_in_child(const Graph *graph, const Layout *layout, const char *format, int output)
{
    const Graphviz *graphviz = graph->graphviz;
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (size_t i = 0; layout->settings[i][0]; i++)
        (void)graphviz->agattr(graph->root, AGRAPH, (char *)layout->settings[i][0], (char *)layout->settings[i][1]);
    /* With no file name, it renders to the standard output. */
    GVC_t *context = dup2(output, STDOUT_FILENO) >= 0 ? graphviz->gvContext() : NULL;
    bool rendered = context && graphviz->gvLayout(context, graph->root, layout->engine) == 0 &&
                    graphviz->gvRenderFilename(context, graph->root, format, NULL) == 0;
    _exit(rendered && fflush(stdout) == 0 ? 0 : 1);
}

static bool read_until(Text *picture, int input, Deadline deadline)
{
    char chunk[CHUNK_BYTES];
    while (!deadline_passed(deadline)) {
        if (poll(&(struct pollfd){.fd = input, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        ssize_t count = read(input, chunk, sizeof chunk);
        if (count <= 0)
            return count == 0;
        text_add_bytes(picture, chunk, (size_t)count);
    }
    return false;
}

static bool render(Text *out, const Graph *graph, const Layout *layout, const char *format, double seconds,
                   Failure *failure)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return fail_with(failure, "cannot start the layout: %s", strerror(errno));
    pid_t child = fork();
    int error = errno;
    if (child == 0)
        render_in_child(graph, layout, format, ends[1]);
    (void)close(ends[1]);
    Text picture = {0};
    bool in_time = child > 0 && read_until(&picture, ends[0], deadline_after(seconds));
    (void)close(ends[0]);
    if (child < 0)
        return fail_with(failure, "cannot start the layout: %s", strerror(error));
    if (!in_time)
        (void)kill(child, SIGKILL);
    int status = 0;
    bool rendered = waitpid(child, &status, 0) == child && status == 0 && in_time && picture.length > 0;
    if (rendered)
        text_add_bytes(out, picture.bytes, picture.length);
    text_free(&picture);
    if (rendered)
        return true;
    if (in_time)
        return fail_with(failure, "Graphviz could not draw the net as %s", format);
    fail_with(failure, "the layout did not finish in time");
    return fail_help(failure, "allow a longer --timeout, or write a .dot file, which needs no layout");
}

/* Layers read best, but a tangled net can take hours. So they get half of the time, and springs get the rest. */
static bool write_picture(Text *out, const Graph *graph, size_t node_count, const char *format, double seconds,
                          Failure *failure)
{
    if (graph->placed)
        return render(out, graph, &layout_given, format, seconds, failure);
    if (node_count > MOST_NODES_LAYERED)
        return render(out, graph, &layout_springs, format, seconds, failure);
    const Layout *layers = node_count <= MOST_NODES_LAYERED_WELL ? &layout_layered : &layout_hasty;
    return render(out, graph, layers, format, seconds / 2, failure) ||
           render(out, graph, &layout_springs, format, seconds / 2, failure);
}

bool diagram_write(Text *out, const Diagram *diagram, const char *format, double seconds, Failure *failure)
{
    Graphviz graphviz;
    if (!open_graphviz(&graphviz)) {
        fail_with(failure, "drawing needs Graphviz's library libgvc, which is not installed");
        return fail_help(failure, "on Debian, install the package libgvc6");
    }
    (void)graphviz.agseterr(AGMAX);
    Graph graph = diagram_graph_of(&graphviz, diagram);
    size_t node_count = diagram->net->places.count + diagram->net->transitions.count;
    bool written = true;
    if (strcmp(format, "dot") == 0)
        write_dot(out, &graph);
    else
        written = write_picture(out, &graph, node_count, format, seconds, failure);
    (void)graphviz.agclose(graph.root);
    return written;
}
