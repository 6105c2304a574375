/* The first screen: the verdict, and what it rests on. */
#include "reporters/html/document.h"

enum {
    MOST_LINES = 4,
};

typedef struct {
    const char *kind; /* its class */
    const char *title;
    size_t count;
    Strings lines; /* markup */
    size_t line_count;
} Card;

static void add_line(Document *document, Card *card, const Sheet *sheet, const char *target, const char *markup)
{
    if (card->line_count++ >= MOST_LINES)
        return;
    Arena *arena = &document->arena;
    const char *model = arena_format(arena, "<small>%s</small>", html_text(document, sheet_name(arena, sheet)));
    if (!target)
        target = arena_format(arena, "model-%zu", html_sheet_number(document, sheet));
    ARENA_PUSH(arena, card->lines,
               arena_format(arena, "<li><a href=\"#%s\">%s%s</a>", target, markup,
                            document->dossier->sheets.count > 1 ? model : ""));
}

static void add_findings(Document *document, Card *card, bool fixed, Level level)
{
    EACH (sheet, document->dossier->sheets) {
        EACH (item, sheet->items) {
            const Entry *entry = item->entry;
            if (entry->finding.level != level || (fixed ? entry->state != STATE_FIXED : !entry_is_current(entry)))
                continue;
            const char *markup = arena_format(&document->arena, "%s%s", fixed ? "" : html_level(document, entry),
                                              html_words(document, entry->finding.message));
            add_line(document, card, sheet, item->number <= MOST_ITEMS_SHOWN ? html_finding_id(document, entry) : NULL,
                     markup);
        }
    }
}

static Card card_of_findings(Document *document, const char *title, size_t count, bool fixed)
{
    Card card = {.kind = fixed ? "good" : "findings", .title = title, .count = count};
    for (Level level = LEVEL_ERROR; level > LEVEL_OFF; level--)
        add_findings(document, &card, fixed, level);
    return card;
}

static Card card_of_properties(Document *document, const char *title, size_t count, FactShift shift)
{
    Card card = {.kind = shift == FACT_GAINED ? "good"
                         : shift == FACT_LOST ? "bad"
                                              : "open",
                 .title = title,
                 .count = count};
    EACH (sheet, document->dossier->sheets) {
        const char *words = sheet_shift_in_words(&document->arena, sheet, shift);
        if (words)
            add_line(document, &card, sheet, NULL, html_text(document, words));
    }
    return card;
}

static void add_card(Document *document, Card card)
{
    text_format(document->out, "<section class=\"card %s%s\"><h2><b>%zu</b> %s</h2><ul>", card.kind,
                card.count ? "" : " empty", card.count, card.title);
    EACH (line, card.lines)
        text_add(document->out, *line);
    if (card.line_count > MOST_LINES)
        text_format(document->out, "<li class=\"more\">and %zu more", card.line_count - MOST_LINES);
    text_add(document->out, "</ul></section>\n");
}

void html_add_overview(Document *document, const Conclusion *conclusion)
{
    static const char *const classes[] = {"passes", "doubtful", "fails"};
    static const char *const signs[] = {"M9 16.5l5 5 9-11", "M12 12.5a4.2 4.2 0 1 1 6 3.7c-1.4.8-2 1.4-2 2.8m0 4.5v.1",
                                        "M10.5 10.5l11 11m0-11l-11 11"};
    const SheetTally *total = &conclusion->total;
    text_format(document->out,
                "<header class=\"%s\"><div class=\"verdict\"><svg viewBox=\"0 0 32 32\" aria-hidden=\"true\">"
                "<circle cx=\"16\" cy=\"16\" r=\"16\"/><path d=\"%s\"/></svg><div><h1>%s</h1><p>%s</p></div>"
                "<button id=\"theme\" class=\"needs-script\" title=\"Switch between light and dark\">Light / "
                "dark</button></div>\n"
                "<div class=\"cards\">\n",
                classes[conclusion->outcome], signs[conclusion->outcome], conclusion->headline,
                html_words(document, conclusion->detail));
    const char *base = document->review->base;
    const char *findings = total->current == 1 ? "new finding" : "new findings";
    add_card(document, card_of_findings(document, base ? findings : findings + strlen("new "), total->current, false));
    if (base)
        add_card(document, card_of_findings(document, "fixed", total->fixed, true));
    if (document->dossier->compares) {
        add_card(document, card_of_properties(document, total->lost == 1 ? "property lost" : "properties lost",
                                              total->lost, FACT_LOST));
        add_card(document, card_of_properties(document, "gained", total->gained, FACT_GAINED));
    }
    add_card(document, card_of_properties(document, "undecided", total->undecided, FACT_NO_LONGER_DECIDED));
    text_add(document->out, "</div></header>\n");
}
