/* What the parts of the HTML report share. A format string holds only markup: users' text goes through the others. */
#pragma once

#include "reporters/report/conclusion.h"
#include "reporters/reporter.h"

typedef struct {
    Text *out;
    Arena arena;
    const Review *review;
    const Dossier *dossier;
} Document;

/* The text, escaped and cut, for a `%s`. Fit for attributes too. */
const char *html_text(Document *document, const char *text);
/* The same, with what stands in backticks as code. */
const char *html_words(Document *document, const char *text);
/* The id of a finding, which stays the same from report to report. */
const char *html_finding_id(Document *document, const Entry *entry);
size_t html_sheet_number(const Document *document, const Sheet *sheet);
/* A mark whose shape and word tell the level, or that the finding is fixed. */
const char *html_level(Document *document, const Entry *entry);

void html_add_overview(Document *document, const Conclusion *conclusion);
void html_add_table(Document *document);
void html_add_sheet(Document *document, const Sheet *sheet);
void html_add_manuals(Document *document);
/* The heads of arrows and the dots of tokens, which all pictures of a page refer to. */
void html_add_symbols(Document *document);
void html_add_scene(Document *document, const Scene *scene);

/* The files of assets/, which the build embeds. */
extern const char asset_report_css[];
extern const char asset_picture_css[];
extern const char asset_viewer_js[];
extern const char asset_player_js[];
extern const char asset_table_js[];
extern const char asset_report_js[];
