/* The report for people. */
#include "reporters/text/page.h"

static void write_text(Text *out, const Review *review, const ReportOptions *options)
{
    Page page = {.out = out, .options = options};
    EACH (file, review->files) {
        EACH (entry, file->entries) {
            if (report_shows(options, entry))
                page_add_finding(&page, file, entry);
        }
        for (size_t i = 0; review->kind == REVIEW_INFO && i < file->nets.count; i++)
            page_add_facts(&page, file, &file->nets.items[i]);
        arena_free(&page.arena);
    }
    if (review->kind == REVIEW_QUERY)
        page_add_results(&page, review);
    if (review->kind == REVIEW_CHECK)
        page_add_summary(&page, review);
    arena_free(&page.arena);
}

const Reporter reporter_text = {.name = "text", .extension = ".txt", .write = write_text, .shows_answers = true};
