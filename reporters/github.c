/* Annotations for GitHub Actions, then the summary. */
#include "base/escape.h"
#include "reporters/ranking.h"
#include "reporters/remarks.h"
#include "reporters/text/page.h"

enum {
    LONGEST_MESSAGE = 4000,
};

/* The text has no control character left but line ends. */
static void add_encoded(Text *out, const char *text, const char *special)
{
    for (; *text; text++) {
        if (strchr(special, *text))
            text_format(out, "%%%02X", (unsigned char)*text);
        else
            text_add_char(out, *text);
    }
}

static void add_annotation(Text *out, Arena *arena, const FileReview *file, const Entry *entry)
{
    const Finding *finding = &entry->finding;
    Span at = span_or_start(finding->location.at);
    Text visible = {0};
    text_add(&visible, "file=");
    escape_visible(&visible, entry_path(arena, file, entry, finding->location.file));
    const char *path = text_finish(&visible, arena) + strlen("file=");

    bool is_notice = finding->level == LEVEL_NOTE || !entry_is_current(entry);
    text_format(out, "::%s file=", is_notice ? "notice" : level_name(finding->level));
    add_encoded(out, path, "%:,");
    text_format(out, ",line=%u,endLine=%u,col=%u,endColumn=%u,title=petrilint %s%s::", at.line, at.line, at.column,
                at.column + at.width, finding->rule, entry_is_current(entry) ? "" : " (existing)");
    /* A step keeps ten annotations of a level. The rest reach only the log, which shows no properties. */
    const char *message =
        arena_format(arena, "%s:%u:%u: %s", path, at.line, at.column, finding_in_words(arena, finding));
    add_encoded(out, shortened(arena, message, LONGEST_MESSAGE), "%\n");
    text_add_char(out, '\n');
}

static void write_github(Text *out, const Review *review, const ReportOptions *options)
{
    Page page = {.out = out, .options = options};
    Ranking ranking = ranking_of(&page.arena, review);
    EACH (ranked, ranking) {
        if (report_shows(options, ranked->entry))
            add_annotation(out, &page.arena, ranked->file, ranked->entry);
    }
    page_add_summary(&page, review);
    arena_free(&page.arena);
}

const Reporter reporter_github = {.name = "github", .write = write_github};
