#include "formats/not_a_model.h"

#include "base/memory.h"
#include "formats/xml.h"

enum {
    MARKER_LENGTH = 7,
};

typedef struct {
    const char *sign;
    const char *message;
    const char *help;
} Lookalike;

static const Lookalike by_root[] = {
    {"workspaceElements", "this is a CPN Tools model, which is not read", NULL},
    {"specificationSet", "this is a YAWL specification, not a Petri net", NULL},
    {"property-set", "this is a file of queries, not a model", "give it to `petrilint query MODEL --properties`"},
    {"log", "this is an event log, not a Petri net", NULL},
    {"html", "this is a web page, not a Petri net", "if it was downloaded, fetch the raw file and not its page"},
};

static const Lookalike by_start[] = {
    {"version https://git-lfs.", "this is a Git LFS pointer, not the model itself",
     "run `git lfs pull` to get the content"},
    {"PK\x03\x04", "this is a zip archive, not a Petri net", "unpack it first"},
    {"\x1F", "this is a compressed file, not a Petri net", "unpack it first"},
};

static const char expected_model[] = "expected PNML, which starts with `<pnml>`";

static void report_other_xml(Reading *reading, XmlRoot root)
{
    const char *text = reading->source.text;
    const char *tag = memrchr(text, '<', (size_t)(root.name - text));
    size_t tag_length = (size_t)(root.name - tag) + root.length;
    const char *name = reading_excerpt(reading, arena_slice(reading->arena, root.name, root.length));
    Problem *problem =
        reading_problem(reading, PROBLEM_UNSUPPORTED, reading_span(reading, (size_t)(tag - text), tag_length),
                        "this is not a Petri net: expected the root `<pnml>`, found `<%s>`", name);
    if (xml_root_is(root, "definitions") && strcasestr(tag, "bpmn")) {
        problem->message = "this is a BPMN diagram, not a Petri net";
        problem->help = "convert it to a Petri net, and save that as PNML";
    }
    for (size_t i = 0; i < COUNT_OF(by_root); i++) {
        if (xml_root_is(root, by_root[i].sign)) {
            problem->message = by_root[i].message;
            problem->help = by_root[i].help;
        }
    }
}

void report_not_a_model(Reading *reading)
{
    Source source = reading->source;
    size_t first = strspn(source.text, " \t\n");
    Span start = {1, 1, 0};
    if (first == source.length) {
        reading_problem(reading, PROBLEM_SYNTAX, start, "the file is empty: %s", expected_model);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(by_start); i++) {
        if (strncmp(source.text, by_start[i].sign, strlen(by_start[i].sign)) == 0) {
            reading_problem(reading, PROBLEM_UNSUPPORTED, start, "%s", by_start[i].message)->help = by_start[i].help;
            return;
        }
    }
    XmlRoot root = xml_root(source);
    if (root.status == XML_ROOT_FOUND)
        report_other_xml(reading, root);
    else if (strlen(source.text) < source.length)
        reading_problem(reading, PROBLEM_UNSUPPORTED, start, "this is a binary file: %s", expected_model);
    else if (root.status == XML_ROOT_CUT_SHORT)
        reading_problem(reading, PROBLEM_SYNTAX, reading_span(reading, source.length - 1, 0),
                        "the file ends too early: expected `<pnml>`");
    else
        reading_problem(reading, PROBLEM_UNSUPPORTED, reading_span(reading, first, 1),
                        "this is not a model in a known format: %s", expected_model);
}

static bool is_marker(Source source, const char *line)
{
    return (line == source.text || line[-1] == '\n') && strspn(line, *line == '<' ? "<" : ">") == MARKER_LENGTH &&
           strchr(" \n", line[MARKER_LENGTH]);
}

/* The last marker of a conflict counts too: alone it is well-formed XML, and leaves both sides in the net. */
static const char *find_marker(Source source)
{
    /* Every marker covers two neighbouring bytes at this stride. */
    for (size_t at = 0; at + 1 < source.length; at += MARKER_LENGTH - 1) {
        const char *run = source.text + at;
        if (memcmp(run, "<<", 2) != 0 && memcmp(run, ">>", 2) != 0)
            continue;
        for (size_t back = 0; back < MARKER_LENGTH && run > source.text && run[-1] == run[0]; back++)
            run--;
        if (is_marker(source, run))
            return run;
    }
    return NULL;
}

bool report_merge_conflict(Reading *reading)
{
    const char *marker = find_marker(reading->source);
    if (!marker)
        return false;
    Span at = reading_span(reading, (size_t)(marker - reading->source.text), strcspn(marker, "\n"));
    reading_problem(reading, PROBLEM_SYNTAX, at, "the file has an unresolved merge conflict")->help =
        "keep one side or merge the two, and delete the marker lines";
    return true;
}
