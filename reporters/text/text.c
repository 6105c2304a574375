/* The report for people. */
#include "reporters/text/page.h"

enum {
    NOTES_OF_A_RULE = 5,
};

typedef struct {
    const char *rule;
    size_t count;
} NoteCount;

typedef VEC(NoteCount) NoteCounts;

/* Hundreds of like notes would bury the warnings of a repository. Those about a change are few, and all shown. */
static bool is_folded(NoteCounts *notes, const Review *review, const Entry *entry, const ReportOptions *options)
{
    if (options->all_notes || review->base || entry->finding.level != LEVEL_NOTE || entry_fails(entry, review->fail_on))
        return false;
    EACH (known, *notes) {
        if (strcmp(known->rule, entry->finding.rule) == 0)
            return ++known->count > NOTES_OF_A_RULE;
    }
    VEC_PUSH(*notes, (NoteCount){entry->finding.rule, 1});
    return false;
}

static void add_folded(Page *page, const NoteCounts *notes)
{
    bool first = true;
    EACH (known, *notes) {
        if (known->count <= NOTES_OF_A_RULE)
            continue;
        if (first) {
            page_blank_line(page);
            page_write(page, INK_CYAN, "More notes, which --all-notes shows:");
            page_end_line(page);
        }
        first = false;
        page_format(page, INK_PLAIN, "  %s: %zu", known->rule, known->count - NOTES_OF_A_RULE);
        page_end_line(page);
    }
}

static void write_text(Text *out, const Review *review, const ReportOptions *options)
{
    Page page = {.out = out, .options = options};
    NoteCounts notes = {0};
    EACH (file, review->files) {
        EACH (entry, file->entries) {
            if (report_shows(options, entry) && !is_folded(&notes, review, entry, options))
                page_add_finding(&page, file, entry);
        }
        for (size_t i = 0; review->kind == REVIEW_INFO && i < file->nets.count; i++)
            page_add_facts(&page, file, &file->nets.items[i]);
        arena_free(&page.arena);
    }
    add_folded(&page, &notes);
    VEC_FREE(notes);
    if (review->kind == REVIEW_QUERY)
        page_add_results(&page, review);
    if (review->kind == REVIEW_CHECK)
        page_add_summary(&page, review);
    arena_free(&page.arena);
}

const Reporter reporter_text = {.name = "text", .extension = ".txt", .write = write_text, .shows_answers = true};
