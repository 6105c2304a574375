/* The HTML report: one file that loads nothing. */
#include "reporters/html/document.h"

#include "base/escape.h"
#include "reporters/words.h"

enum {
    LONGEST_TEXT = 600,
    LONGEST_CODE = 240,
    MOST_CODE_SPANS = 60,
    MOST_SHEETS_AT_ONCE = 12,
};

const char *html_text(Document *document, const char *text)
{
    Text escaped = {0};
    escape_xml(&escaped, shortened(&document->arena, text, LONGEST_TEXT));
    return text_finish(&escaped, &document->arena);
}

const char *html_words(Document *document, const char *text)
{
    Arena *arena = &document->arena;
    Text words = {0};
    CodeSpan span;
    for (size_t count = 0; count < MOST_CODE_SPANS && words_take_code(&span, arena, &text); count++)
        text_format(&words, "%s<code>%s</code>", html_text(document, span.before),
                    html_text(document, shortened(arena, span.code, LONGEST_CODE)));
    text_add(&words, html_text(document, text));
    return text_finish(&words, arena);
}

const char *html_finding_id(Document *document, const Entry *entry)
{
    return arena_format(&document->arena, "%s-%s", entry->state == STATE_FIXED ? "fixed" : "finding",
                        entry->fingerprint);
}

size_t html_sheet_number(const Document *document, const Sheet *sheet)
{
    return (size_t)(sheet - document->dossier->sheets.items) + 1;
}

const char *html_level(Document *document, const Entry *entry)
{
    const char *name = entry->state == STATE_FIXED ? "fixed" : level_name(entry->finding.level);
    return arena_format(&document->arena, "<span class=\"level %s\">%s</span>", name, name);
}

static void add_head(Document *document, const Conclusion *conclusion)
{
    text_format(document->out,
                "<!DOCTYPE html>\n<html lang=\"en\"%s>\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
                "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                "<link rel=\"icon\" href=\"data:,\">\n<title>%s · petrilint</title>\n<style>\n%s%s</style>\n"
                "<script>document.documentElement.classList.add(\"scripted\");</script>\n</head>\n",
                document->dossier->sheets.count > MOST_SHEETS_AT_ONCE ? " class=\"many\"" : "", conclusion->headline,
                asset_report_css, asset_picture_css);
}

static void write_html(Text *out, const Review *review, const ReportOptions *options)
{
    Document document = {.out = out, .review = review, .dossier = options->dossier};
    Conclusion conclusion = conclusion_of(&document.arena, review, document.dossier);
    add_head(&document, &conclusion);
    text_add(out, "<body>\n");
    html_add_symbols(&document);
    html_add_overview(&document, &conclusion);
    text_add(out, "<main>\n");
    if (document.dossier->sheets.count > (document.dossier->compares ? 1 : 0))
        html_add_table(&document);
    EACH (sheet, document.dossier->sheets) {
        html_add_sheet(&document, sheet);
        arena_reset(&document.arena);
    }
    html_add_manuals(&document);
    text_format(out,
                "</main>\n<footer>petrilint " PETRILINT_VERSION
                "</footer>\n<script>\n%s%s%s%s</script>\n</body>\n</html>\n",
                asset_viewer_js, asset_player_js, asset_table_js, asset_report_js);
    arena_free(&document.arena);
}

const Reporter reporter_html = {.name = "html",
                                .extension = ".html",
                                .write = write_html,
                                .shows_facts = true,
                                .needs_dossier = true,
                                .shows_scenes = true};
