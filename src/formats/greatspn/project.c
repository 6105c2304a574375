/* GreatSPN's projects (.PNPRO). Each `gspn` page is a net of its own, plain or coloured. */
#include "base/memory.h"
#include "formats/format.h"
#include "formats/greatspn/gspn.h"

typedef struct {
    Reading *reading;
    VEC(Net *) nets;
    VEC(Unmodelled) recipes;
    bool in_project;
    Span root_at;
} Project;

static FormatMatch recognise(Source source)
{
    XmlRoot root = xml_root(source);
    if (!xml_root_is(root, "project"))
        return xml_match_root(root, "project");
    if (strstr(root.name, "<gspn"))
        return MATCH_YES;
    /* Other pages may come first. Maven and Ant have the same root, and none of these. */
    bool has_other_page = strstr(root.name, "<dta") || strstr(root.name, "<measures");
    return has_other_page || !strchr(root.name, '<') ? MATCH_TOO_SHORT : MATCH_NO;
}

static void read_page(void *data, const XmlElement *gspn)
{
    Project *project = data;
    Net *net = gspn_read(project->reading, gspn);
    ARENA_PUSH(project->reading->arena, project->nets, net);
}

static XmlChoice on_open(void *data, const XmlElement *tag)
{
    static const char *const recipes[][2] = {{"algebra2", "pages that compose other nets (`algebra2`)"},
                                             {"multinet", "pages that compose other nets (`multinet`)"}};
    Project *project = data;
    if (!project->in_project) {
        project->in_project = true;
        project->root_at = xml_span(project->reading, tag);
        return XML_ENTER;
    }
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        if (xml_is(tag, recipes[i][0]))
            ARENA_PUSH(project->reading->arena, project->recipes,
                       (Unmodelled){.what = recipes[i][1], .at = xml_span(project->reading, tag)});
    }
    return xml_is(tag, "gspn") ? XML_TAKE : XML_SKIP;
}

static bool is_empty(const Net *net)
{
    return net->places.count + net->transitions.count == 0;
}

static bool read_project(Reading *reading, ModelFile *file)
{
    static const XmlHandlers handlers = {.open = on_open, .take = read_page};
    Project project = {.reading = reading};
    if (!xml_read(reading, &handlers, &project))
        return true;
    if (project.nets.count == 0) {
        reading_problem(reading, PROBLEM_UNSUPPORTED, project.root_at, "this project has no `<gspn>` page");
        return false;
    }
    /* A new project starts with an empty page, which often stays. */
    Net *first = NULL;
    EACH (net, project.nets) {
        if (is_empty(*net) && (first || net != &VEC_LAST(project.nets)))
            continue;
        first = first ? first : *net;
        ARENA_PUSH(reading->arena, file->nets, *net);
    }
    EACH (recipe, project.recipes) {
        if (first)
            net_add_unmodelled(first, reading->arena, recipe->what, recipe->at, false);
    }
    return true;
}

const Format format_greatspn = {.name = "greatspn", .recognise = recognise, .read = read_project};
