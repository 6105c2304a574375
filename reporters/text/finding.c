/* One finding, with its source lines. */
#include "base/escape.h"
#include "reporters/remarks.h"
#include "reporters/text/page.h"

#include <string.h>

enum {
    TAB_WIDTH = 4,
    LAST_LABEL_COLUMN = 60,
    LIST_COLUMNS = 100,
};

static Ink level_ink(Level level)
{
    if (level == LEVEL_ERROR)
        return INK_RED;
    return level == LEVEL_WARNING ? INK_YELLOW : INK_CYAN;
}

/* Returns the columns that it took. */
static size_t add_source(Page *page, const char *text, size_t length)
{
    size_t start = page->out->length;
    while (length > 0) {
        const char *tab = memchr(text, '\t', length);
        size_t plain = tab ? (size_t)(tab - text) : length;
        escape_visible_bytes(page->out, text, plain);
        page_pad(page, tab ? TAB_WIDTH : 0);
        text += plain + (tab != NULL);
        length -= plain + (tab != NULL);
    }
    return visible_width(page->out->bytes + start, page->out->length - start);
}

static void add_margin(Page *page, size_t margin, const char *sign)
{
    page_pad(page, margin + 1);
    page_write(page, INK_FRAME, sign);
}

static void add_excerpt(Page *page, size_t margin, const Location *location, const Excerpt *excerpt, Ink ink)
{
    add_margin(page, margin, "|");
    page_end_line(page);
    page_format(page, INK_FRAME, "%*u |", (int)margin, location->at.line);
    const char *span = excerpt->text + excerpt->start;
    const char *rest = span + excerpt->length;
    const char *opening = excerpt->clipped_before ? " ..." : " ";
    size_t indent = add_source(page, opening, *excerpt->text ? strlen(opening) : 0);
    indent += add_source(page, excerpt->text, excerpt->start);
    size_t width = add_source(page, span, excerpt->length);
    add_source(page, rest, strlen(rest));
    page_write(page, INK_PLAIN, excerpt->clipped_after ? "..." : "");
    page_end_line(page);

    add_margin(page, margin, "|");
    page_pad(page, indent ? indent : 1);
    char *marks = arena_alloc(&page->arena, width + 2, 1);
    memset(marks, ink == INK_FRAME ? '-' : '^', width ? width : 1);
    page_write(page, ink, marks);
    if (location->label && indent + width > LAST_LABEL_COLUMN) {
        page_end_line(page);
        add_margin(page, margin, "|");
        page_pad(page, indent ? indent - 1 : 0);
    }
    if (location->label)
        page_format(page, ink, " %s", location->label);
    page_end_line(page);
}

static void add_position(Page *page, size_t margin, const char *path, Span at)
{
    at = span_or_start(at);
    page_pad(page, margin);
    page_write(page, INK_FRAME, "-->");
    page_format(page, INK_PLAIN, " %s:%u:%u", page_path(page, path), at.line, at.column);
    page_end_line(page);
}

/* The length of the items that fit one line, and of one item at least. */
static size_t fitting_length(const char *list)
{
    size_t fitting = 0;
    for (const char *comma = strstr(list, ", "); comma; comma = strstr(comma + 1, ", ")) {
        if (fitting > 0 && comma - list >= LIST_COLUMNS)
            return fitting;
        fitting = (size_t)(comma + 1 - list);
    }
    return fitting > 0 && strlen(list) > LIST_COLUMNS ? fitting : strlen(list);
}

/* Only lists are wrapped, since a help text holds lines to copy. */
static void add_remark(Page *page, size_t margin, Remark remark)
{
    add_margin(page, margin, "=");
    page_format(page, INK_STRONG, " %s:", remark.label);
    for (const char *rest = remark.text;;) {
        size_t length = remark.is_list ? fitting_length(rest) : strlen(rest);
        page_format(page, INK_PLAIN, " %.*s", (int)length, rest);
        page_end_line(page);
        if (!rest[length])
            return;
        rest += length + 1;
        add_margin(page, margin, "|");
        page_pad(page, strlen(remark.label) + 2);
    }
}

static size_t margin_for(const Finding *finding, size_t related_count)
{
    uint32_t last_line = finding->location.at.line;
    for (size_t i = 0; i < related_count; i++) {
        if (finding->related.items[i].at.line > last_line)
            last_line = finding->related.items[i].at.line;
    }
    size_t digits = 1;
    for (; last_line >= 10; last_line /= 10)
        digits++;
    return digits;
}

void page_add_finding(Page *page, const FileReview *file, const Entry *entry)
{
    const Finding *finding = &entry->finding;
    Ink ink = level_ink(finding->level);
    page_blank_line(page);
    page_format(page, ink, "%s[%s]", level_name(finding->level), finding->rule);
    page_write(page, INK_PLAIN, entry->state == STATE_EXISTING ? " (existing)" : "");
    page_format(page, INK_STRONG, ": %s", finding->message);
    page_end_line(page);

    size_t related_count = entry->related_excerpts.count;
    size_t margin = margin_for(finding, related_count);
    FileRole shown = finding->location.file;
    add_position(page, margin, entry_path(&page->arena, file, entry, shown), finding->location.at);
    if (entry->excerpt.text)
        add_excerpt(page, margin, &finding->location, &entry->excerpt, ink);
    for (size_t i = 0; i < related_count; i++) {
        const Location *location = &finding->related.items[i];
        if (!entry->related_excerpts.items[i].text)
            continue;
        if (location->file != shown)
            add_position(page, margin, entry_path(&page->arena, file, entry, location->file), location->at);
        shown = location->file;
        add_excerpt(page, margin, location, &entry->related_excerpts.items[i], INK_FRAME);
    }
    Remarks remarks = remarks_of(&page->arena, finding);
    EACH (remark, remarks)
        add_remark(page, margin, *remark);
    if (entry->uncovered)
        add_remark(page, margin,
                   (Remark){"note", "this does not count as new, because the base could not be read", false});
}
