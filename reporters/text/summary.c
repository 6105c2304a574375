/* The last lines of a check: what was fixed, what stayed undecided, and the counts. */
#include "model/wording.h"
#include "reporters/remarks.h"
#include "reporters/text/page.h"

enum {
    MOST_LISTED = 10,
};

static void add_rest(Page *page, size_t count, const char *noun)
{
    if (count <= MOST_LISTED)
        return;
    page_format(page, INK_PLAIN, "  and %zu more %s%s, which --format json lists", count - MOST_LISTED, noun,
                word_plural(count - MOST_LISTED));
    page_end_line(page);
}

/* Counts one more item of a list, and starts its line unless the list is full. */
static bool start_item(Page *page, size_t *count, Ink ink, const char *title, const char *path)
{
    if ((*count)++ == 0) {
        page_blank_line(page);
        page_write(page, ink, title);
        page_end_line(page);
    }
    if (*count > MOST_LISTED)
        return false;
    page_pad(page, 2);
    page_write(page, INK_PLAIN, page_path(page, path));
    return true;
}

static void add_fixed(Page *page, const Review *review)
{
    size_t count = 0;
    EACH (file, review->files) {
        EACH (entry, file->entries) {
            if (entry->state != STATE_FIXED || !start_item(page, &count, INK_GREEN, "Fixed:", file->path))
                continue;
            page_format(page, INK_PLAIN, ": %s [%s]", entry->finding.message, entry->finding.rule);
            page_end_line(page);
        }
    }
    add_rest(page, count, "finding");
}

static size_t add_undecided(Page *page, const Review *review)
{
    size_t count = 0;
    bool effort_may_help = false;
    EACH (file, review->files) {
        EACH (net, file->nets) {
            const char *rules = undecided_in_words(&page->arena, file, net);
            effort_may_help |= rules && !net->timed_out && !net->hidden;
            if (!rules || !start_item(page, &count, INK_YELLOW, "Undecided:", file->path))
                continue;
            if (file->nets.count > 1)
                page_format(page, INK_PLAIN, " (net `%s`)", net->id);
            page_format(page, INK_PLAIN, ": %s", rules);
            page_end_line(page);
        }
    }
    add_rest(page, count, "model");
    if (effort_may_help) {
        page_write(page, INK_PLAIN, "  A higher --effort may decide more.");
        page_end_line(page);
    }
    return count;
}

static void add_counts(Page *page, const Review *review, const Tally *tally)
{
    const char *state = review->base ? "new " : "";
    const char *separator = "";
    for (Level level = LEVEL_ERROR; level > LEVEL_OFF; level--) {
        size_t count = tally->at_level[level];
        if (count == 0)
            continue;
        page_write(page, INK_PLAIN, separator);
        bool fails = review->fail_on != LEVEL_OFF && level >= review->fail_on;
        page_format(page, fails ? INK_RED : INK_STRONG, "%zu %s%s%s", count, state, level_name(level),
                    word_plural(count));
        separator = ", ";
    }
    if (!*separator)
        page_format(page, INK_GREEN, "no %sfindings", state);
    if (tally->fixed > 0)
        page_format(page, INK_PLAIN, ", %zu fixed", tally->fixed);
    if (tally->existing > 0)
        page_format(page, INK_PLAIN, ", %zu existing%s", tally->existing,
                    page->options->show_existing ? "" : " (see --show-existing)");
}

void page_add_summary(Page *page, const Review *review)
{
    add_fixed(page, review);
    size_t undecided = add_undecided(page, review);
    Tally tally = review_tally(review);
    page_blank_line(page);
    page_format(page, INK_PLAIN, "Checked %zu model%s", tally.models, word_plural(tally.models));
    if (review->base)
        page_format(page, INK_PLAIN, " against %s", review->base);
    page_write(page, INK_PLAIN, ": ");
    add_counts(page, review, &tally);
    if (tally.deleted > 0)
        page_format(page, INK_PLAIN, "; %zu model file%s deleted", tally.deleted, word_plural(tally.deleted));
    if (tally.unreadable > 0)
        page_format(page, INK_PLAIN, "; %zu file%s could not be read", tally.unreadable, word_plural(tally.unreadable));
    if (undecided > 0)
        page_format(page, INK_PLAIN, "; %zu model%s not fully decided", undecided, word_plural(undecided));
    page_write(page, INK_PLAIN, ".");
    page_end_line(page);
}
