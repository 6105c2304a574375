/* JUnit XML: a suite for each file, and in it a failed case for each finding that fails the run. */
#include "base/escape.h"
#include "reporters/remarks.h"
#include "reporters/reporter.h"

typedef struct {
    size_t tests;
    size_t failures;
    size_t skipped;
} Counts;

typedef struct {
    Text cases;
    Counts counts;
    Arena arena;
    const FileReview *file;
} Suite;

static void add_attribute(Text *out, const char *name, const char *value)
{
    text_format(out, " %s=\"", name);
    escape_xml(out, value);
    text_add_char(out, '"');
}

static void add_counts(Text *out, Counts counts)
{
    text_format(out, " tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n", counts.tests, counts.failures,
                counts.skipped);
}

/* Leaves the tag open. */
static void start_case(Suite *suite, const char *name, const char *path)
{
    suite->counts.tests++;
    text_add(&suite->cases, "    <testcase");
    add_attribute(&suite->cases, "classname", suite->file->path);
    add_attribute(&suite->cases, "name", name);
    add_attribute(&suite->cases, "file", path);
}

static void add_lines(Text *out, Arena *arena, const char *text)
{
    for (const char *end = strchr(text, '\n'); end; text = end + 1, end = strchr(text, '\n')) {
        escape_xml(out, arena_slice(arena, text, (size_t)(end - text)));
        text_add_char(out, '\n');
    }
    escape_xml(out, text);
}

static void add_finding(Suite *suite, const Entry *entry, bool fails)
{
    Text *out = &suite->cases;
    Arena *arena = &suite->arena;
    const Finding *finding = &entry->finding;
    const char *path = entry_path(arena, suite->file, entry, finding->location.file);
    Span at = span_or_start(finding->location.at);
    /* Hosts follow a case from run to run by its name, and keep one case of each name. */
    start_case(suite, arena_format(arena, "%s (%s)", finding->rule, entry->fingerprint), path);
    text_format(out, " line=\"%u\">\n      <%s", at.line, fails ? "failure" : "system-out");
    if (fails) {
        suite->counts.failures++;
        add_attribute(out, "type", level_name(finding->level));
        add_attribute(out, "message", finding->message);
    }
    text_add_char(out, '>');
    escape_xml(out, path);
    text_format(out, ":%u:%u: %s: ", at.line, at.column, level_name(finding->level));
    add_lines(out, arena, finding_in_words(arena, finding));
    text_format(out, "</%s>\n    </testcase>\n", fails ? "failure" : "system-out");
}

static void add_undecided(Suite *suite, const NetReview *net)
{
    const char *undecided = undecided_in_words(&suite->arena, suite->file, net);
    if (!undecided)
        return;
    suite->counts.skipped++;
    start_case(suite, arena_format(&suite->arena, "undecided in `%s`", net->id), suite->file->path);
    text_add(&suite->cases, ">\n      <skipped");
    add_attribute(&suite->cases, "message", undecided);
    text_add(&suite->cases, "/>\n    </testcase>\n");
}

static Counts add_suite(Text *out, const Review *review, const FileReview *file, const ReportOptions *options)
{
    Suite suite = {.file = file};
    EACH (entry, file->entries) {
        if (report_shows(options, entry))
            add_finding(&suite, entry, entry_fails(entry, review->fail_on));
    }
    EACH (net, file->nets)
        add_undecided(&suite, net);
    if (suite.counts.tests == 0) {
        start_case(&suite, "petrilint", file->path);
        text_add(&suite.cases, "/>\n");
    }
    text_add(out, "  <testsuite");
    add_attribute(out, "name", file->path);
    add_counts(out, suite.counts);
    text_add(out, text_finish(&suite.cases, &suite.arena));
    text_add(out, "  </testsuite>\n");
    arena_free(&suite.arena);
    return suite.counts;
}

static void write_junit(Text *out, const Review *review, const ReportOptions *options)
{
    Text suites = {0};
    Counts total = {0};
    EACH (file, review->files) {
        if (file->outcome == FILE_DELETED)
            continue;
        Counts counts = add_suite(&suites, review, file, options);
        total = (Counts){total.tests + counts.tests, total.failures + counts.failures, total.skipped + counts.skipped};
    }
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"petrilint\"");
    add_counts(out, total);
    text_add(out, text_string(&suites));
    text_add(out, "</testsuites>\n");
    text_free(&suites);
}

const Reporter reporter_junit = {.name = "junit", .extension = ".xml", .write = write_junit};
