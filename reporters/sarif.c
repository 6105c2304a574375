/* SARIF 2.1.0, within what GitHub's code scanning requires and keeps. */
#include "base/escape.h"
#include "base/json.h"
#include "reporters/ranking.h"
#include "reporters/remarks.h"
#include "reporters/reporter.h"

#include <ctype.h>

#define SCHEMA "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

enum {
    MOST_RESULTS = 25000,
    MOST_RELATED = 100,
    MOST_LINKS = 5,
    MOST_FLOW_STEPS = 1000,
    LONGEST_DESCRIPTION = 1000,
    LONGEST_LINE = 2000,
};

/*
 * Braces would be placeholders, and `](` would make a link. GitHub drops backticks, so names stand in quotes. Inside a
 * link, brackets and backslashes are escaped.
 */
static void add_words(Text *out, Arena *arena, const char *words, bool in_link)
{
    Text visible = {0};
    escape_visible(&visible, shortened(arena, words, LONGEST_LINE));
    for (const char *at = text_string(&visible); *at; at++) {
        if (*at == '{' || *at == '}')
            text_add_char(out, *at);
        if (in_link && strchr("[]\\", *at))
            text_add_char(out, '\\');
        text_add_bytes(out, *at == '`' ? "'" : at, 1);
        if (*at == ']' && at[1] == '(')
            text_add_char(out, ' ');
    }
    text_free(&visible);
}

static void add_message(cJSON *parent, Arena *arena, const char *words)
{
    Text text = {0};
    add_words(&text, arena, words, false);
    json_add_string(json_add_object(parent, "message"), "text", text_finish(&text, arena));
}

static void add_artifact(cJSON *physical, Arena *arena, const char *path)
{
    Text uri = {0};
    text_add(&uri, *path == '/' ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
        if (isalnum(*at) || strchr("-._~/", *at))
            text_add_char(&uri, (char)*at);
        else
            text_format(&uri, "%%%02X", *at);
    }
    cJSON *artifact = json_add_object(physical, "artifactLocation");
    json_add_string(artifact, "uri", text_finish(&uri, arena));
    json_add_string(artifact, "uriBaseId", *path == '/' ? NULL : "%SRCROOT%");
}

static void fill_location(cJSON *location, Arena *arena, const char *path, Span at, const char *label)
{
    cJSON *physical = json_add_object(location, "physicalLocation");
    add_artifact(physical, arena, path);
    at = span_or_start(at);
    cJSON *region = json_add_object(physical, "region");
    json_add_integer(region, "startLine", at.line);
    json_add_integer(region, "startColumn", at.column);
    json_add_integer(region, "endLine", at.line);
    json_add_integer(region, "endColumn", (int64_t)at.column + at.width);
    if (label)
        add_message(location, arena, label);
}

/* GitHub shows a related location only through a link in the message. */
static const char *result_text(Arena *arena, const Finding *finding)
{
    Text text = {0};
    add_words(&text, arena, finding->message, false);
    text_add_char(&text, '.');
    for (size_t i = 0; i < finding->related.count && i < MOST_LINKS; i++) {
        const char *label = finding->related.items[i].label;
        text_add(&text, i == 0 ? "\nsee: [" : ", [");
        add_words(&text, arena, label ? label : "here", true);
        text_format(&text, "](%zu)", i + 1);
    }
    Remarks remarks = remarks_of(arena, finding);
    EACH (remark, remarks) {
        text_format(&text, "\n%s: ", remark->label);
        add_words(&text, arena, remark->text, false);
    }
    return text_finish(&text, arena);
}

static void add_code_flow(cJSON *result, Arena *arena, const char *path, const Trace *trace)
{
    if (!trace || trace->steps.count == 0)
        return;
    size_t count = trace->steps.count < MOST_FLOW_STEPS ? trace->steps.count : MOST_FLOW_STEPS;
    cJSON *flow = json_add_object(json_add_array(result, "codeFlows"), NULL);
    add_message(flow, arena,
                count < trace->length ? arena_format(arena, "the first %zu of %zu steps", count, trace->length)
                                      : "the steps from the initial marking");
    cJSON *steps = json_add_array(json_add_object(json_add_array(flow, "threadFlows"), NULL), "locations");
    for (size_t i = 0; i < count; i++) {
        const Node *transition = trace->steps.items[i];
        bool starts_loop = trace->loop_length > 0 && i == trace->length - trace->loop_length;
        const char *label = arena_format(arena, "`%s` fires%s", transition->name,
                                         starts_loop ? ", and the steps repeat from here" : "");
        fill_location(json_add_object(json_add_object(steps, NULL), "location"), arena, path, transition->at, label);
    }
}

static void add_result(cJSON *results, const Review *review, const FileReview *file, const Entry *entry)
{
    Arena arena = {0};
    const Finding *finding = &entry->finding;
    cJSON *result = json_add_object(results, NULL);
    json_add_string(result, "ruleId", finding->rule);
    for (size_t i = 0; i < review->rules.count; i++) {
        if (strcmp(review->rules.items[i].name, finding->rule) == 0)
            json_add_count(result, "ruleIndex", i);
    }
    json_add_string(result, "level", level_name(finding->level));
    json_add_string(json_add_object(result, "message"), "text", result_text(&arena, finding));
    const Location *main = &finding->location;
    fill_location(json_add_object(json_add_array(result, "locations"), NULL), &arena,
                  entry_path(&arena, file, entry, main->file), main->at, main->label);
    cJSON *related = finding->related.count > 0 ? json_add_array(result, "relatedLocations") : NULL;
    for (size_t i = 0; i < finding->related.count && i < MOST_RELATED; i++) {
        const Location *location = &finding->related.items[i];
        cJSON *object = json_add_object(related, NULL);
        json_add_count(object, "id", i + 1);
        fill_location(object, &arena, entry_path(&arena, file, entry, location->file), location->at, location->label);
    }
    add_code_flow(result, &arena, file->path, finding->trace);
    json_add_string(json_add_object(result, "partialFingerprints"), "petrilint/v1", entry->fingerprint);
    if (entry->state != STATE_NONE)
        json_add_string(result, "baselineState", entry->state == STATE_NEW ? "new" : "unchanged");
    arena_free(&arena);
}

static const char *without_braces(Arena *arena, const char *words)
{
    Text text = {0};
    for (; *words; words++) {
        if (*words == '{' || *words == '}')
            text_add_char(&text, *words);
        text_add_char(&text, *words);
    }
    return text_finish(&text, arena);
}

/* The manual's first paragraph, on one line. */
static const char *description_of(Arena *arena, const char *manual)
{
    const char *start = strstr(manual, "\n\n");
    start = start ? start + 2 : manual;
    const char *end = strstr(start, "\n\n");
    char *paragraph = arena_slice(arena, start, end ? (size_t)(end - start) : strlen(start));
    for (char *at = strchr(paragraph, '\n'); at; at = strchr(at, '\n'))
        *at = ' ';
    return shortened(arena, without_braces(arena, paragraph), LONGEST_DESCRIPTION);
}

static void add_rule(cJSON *rules, Arena *arena, const RuleReview *rule)
{
    cJSON *object = json_add_object(rules, NULL);
    json_add_string(object, "id", rule->name);
    json_add_string(json_add_object(object, "shortDescription"), "text", without_braces(arena, rule->summary));
    json_add_string(json_add_object(object, "fullDescription"), "text", description_of(arena, rule->manual));
    cJSON *help = json_add_object(object, "help");
    json_add_string(help, "text", without_braces(arena, rule->manual));
    json_add_string(help, "markdown", without_braces(arena, rule->manual));
    cJSON *configuration = json_add_object(object, "defaultConfiguration");
    if (rule->level == LEVEL_OFF)
        json_add_bool(configuration, "enabled", false);
    else
        json_add_string(configuration, "level", level_name(rule->level));
}

static cJSON *add_notification(cJSON *notifications, Arena *arena, const char *words)
{
    cJSON *notification = json_add_object(notifications, NULL);
    json_add_string(notification, "level", "warning");
    add_message(notification, arena, words);
    return notification;
}

static void add_invocation(cJSON *run, Arena *arena, const Review *review, size_t left_out)
{
    cJSON *invocation = json_add_object(json_add_array(run, "invocations"), NULL);
    json_add_bool(invocation, "executionSuccessful", true);
    cJSON *notifications = json_add_array(invocation, "toolExecutionNotifications");
    if (left_out > 0)
        add_notification(notifications, arena, arena_format(arena, "%zu more findings are left out", left_out));
    EACH (file, review->files) {
        EACH (net, file->nets) {
            const char *undecided = undecided_in_words(arena, file, net);
            if (!undecided)
                continue;
            cJSON *notification =
                add_notification(notifications, arena, arena_format(arena, "undecided: %s", undecided));
            fill_location(json_add_object(json_add_array(notification, "locations"), NULL), arena, file->path,
                          (Span){0}, NULL);
        }
    }
}

static void write_sarif(Text *out, const Review *review, const ReportOptions *options)
{
    (void)options;
    Arena arena = {0};
    cJSON *log = json_new_object();
    json_add_string(log, "$schema", SCHEMA);
    json_add_string(log, "version", "2.1.0");
    cJSON *run = json_add_object(json_add_array(log, "runs"), NULL);
    cJSON *driver = json_add_object(json_add_object(run, "tool"), "driver");
    json_add_string(driver, "name", "petrilint");
    json_add_string(driver, "semanticVersion", PETRILINT_VERSION);
    cJSON *rules = json_add_array(driver, "rules");
    EACH (rule, review->rules)
        add_rule(rules, &arena, rule);

    Ranking ranking = ranking_of(&arena, review);
    size_t kept = ranking.count < MOST_RESULTS ? ranking.count : MOST_RESULTS;
    add_invocation(run, &arena, review, ranking.count - kept);
    json_add_string(run, "columnKind", "unicodeCodePoints");
    cJSON *results = json_add_array(run, "results");
    for (size_t i = 0; i < kept; i++)
        add_result(results, review, ranking.items[i].file, ranking.items[i].entry);
    json_finish(out, log);
    arena_free(&arena);
}

const Reporter reporter_sarif = {
    .name = "sarif", .extension = ".sarif", .write = write_sarif, .needs_every_model = true};
