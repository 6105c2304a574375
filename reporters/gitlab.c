/* GitLab's Code Quality report. GitLab works out what is new by itself, so this lists every finding that stands. */
#include "base/json.h"
#include "reporters/ranking.h"
#include "reporters/remarks.h"
#include "reporters/reporter.h"

static void add_issue(cJSON *issues, Arena *arena, const FileReview *file, const Entry *entry)
{
    static const char *const severities[] = {
        [LEVEL_NOTE] = "info", [LEVEL_WARNING] = "major", [LEVEL_ERROR] = "critical"};
    const Finding *finding = &entry->finding;
    cJSON *issue = json_add_object(issues, NULL);
    json_add_string(issue, "description", finding->message);
    json_add_string(issue, "check_name", finding->rule);
    json_add_string(issue, "fingerprint", entry->fingerprint);
    json_add_string(issue, "severity", severities[finding->level]);
    cJSON *location = json_add_object(issue, "location");
    json_add_string(location, "path", entry_path(arena, file, entry, finding->location.file));
    json_add_integer(json_add_object(location, "lines"), "begin", span_or_start(finding->location.at).line);
    json_add_string(json_add_object(issue, "content"), "body", finding_in_words(arena, finding));
}

static void write_gitlab(Text *out, const Review *review, const ReportOptions *options)
{
    (void)options;
    Arena arena = {0};
    cJSON *issues = json_new_array();
    Ranking ranking = ranking_of(&arena, review);
    EACH (ranked, ranking)
        add_issue(issues, &arena, ranked->file, ranked->entry);
    json_finish(out, issues);
    arena_free(&arena);
}

const Reporter reporter_gitlab = {.name = "gitlab", .write = write_gitlab, .needs_every_model = true};
