#include "reporters/text/page.h"

#include "base/escape.h"

#include <string.h>

enum {
    LONGEST_TEXT = 2000,
};

void page_write(Page *page, Ink ink, const char *text)
{
    static const char *const codes[] = {[INK_STRONG] = "1",    [INK_FRAME] = "1;34", [INK_RED] = "1;31",
                                        [INK_YELLOW] = "1;33", [INK_CYAN] = "1;36",  [INK_GREEN] = "1;32"};
    bool coloured = page->options->colour && ink != INK_PLAIN;
    if (coloured)
        text_format(page->out, "\033[%sm", codes[ink]);
    escape_visible(page->out, shortened(&page->arena, text, LONGEST_TEXT));
    if (coloured)
        text_add(page->out, "\033[0m");
}

void page_format(Page *page, Ink ink, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    page_write(page, ink, arena_vformat(&page->arena, format, arguments));
    va_end(arguments);
}

void page_pad(Page *page, size_t columns)
{
    while (columns-- > 0)
        text_add_char(page->out, ' ');
}

void page_end_line(Page *page)
{
    text_add_char(page->out, '\n');
}

void page_add_line(Page *page, size_t indent, Ink ink, const char *lead, const char *text)
{
    page_pad(page, indent);
    page_write(page, ink, lead);
    page_write(page, INK_PLAIN, text);
    page_end_line(page);
}

void page_blank_line(Page *page)
{
    if (page->out->length > 0)
        page_end_line(page);
}

const char *page_path(Page *page, const char *path)
{
    const ReportOptions *options = page->options;
    if (!options->root || *path == '/' || strcmp(options->root, options->folder) == 0)
        return path;
    const char *absolute = path_join(&page->arena, options->root, path);
    bool near = path_below(options->root, options->folder) || path_below(options->folder, options->root);
    return near ? path_from(&page->arena, options->folder, absolute) : absolute;
}
