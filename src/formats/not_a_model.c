#include "formats/not_a_model.h"

#include "base/damage.h"
#include "base/memory.h"
#include "formats/xml.h"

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
    {"FORMULA", "this is a LoLA formula, not a model", NULL},
    {"ANALYSE", "this is a LoLA task, not a model", NULL},
    {"PK\x03\x04", "this is a zip archive, not a Petri net", "unpack it first"},
    {"\x1F", "this is a compressed file, not a Petri net", "unpack it first"},
};

static const char expected_model[] = "expected a model, such as PNML, which starts with `<pnml>`";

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
        if (strncmp(source.text + first, by_start[i].sign, strlen(by_start[i].sign)) == 0) {
            reading_problem(reading, PROBLEM_UNSUPPORTED, start, "%s", by_start[i].message)->help = by_start[i].help;
            return;
        }
    }
    bool is_binary = strlen(source.text) < source.length;
    if (!is_binary && report_damage(reading))
        return;
    XmlRoot root = xml_root(source);
    if (root.status == XML_ROOT_FOUND)
        report_other_xml(reading, root);
    else if (is_binary)
        reading_problem(reading, PROBLEM_UNSUPPORTED, start, "this is a binary file: %s", expected_model);
    else if (root.status == XML_ROOT_CUT_SHORT)
        reading_problem(reading, PROBLEM_SYNTAX, reading_span(reading, source.length - 1, 0),
                        "the file ends too early: expected `<pnml>`");
    else
        reading_problem(reading, PROBLEM_UNSUPPORTED, reading_span(reading, first, 1),
                        "this is not a model in any of the formats that petrilint reads");
}

bool report_damage(Reading *reading)
{
    Damage damage = damage_in((Decoded){reading->source.text, reading->source.length});
    if (!damage.message)
        return false;
    Span at = reading_span(reading, damage.offset, damage.length);
    reading_problem(reading, PROBLEM_SYNTAX, at, "%s", damage.message)->help = damage.help;
    return true;
}
