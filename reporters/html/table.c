/* The table of models. The script sorts it by each cell's `data-value`, or else by its text. */
#include "base/memory.h"
#include "reporters/html/document.h"

static const FactId columns[] = {FACT_SAFE, FACT_BOUNDED, FACT_DEADLOCK_FREE, FACT_LIVE, FACT_REVERSIBLE, FACT_SOUND};

enum {
    COLUMN_COUNT = COUNT_OF(columns),
};

static void add_fact(Document *document, const Sheet *sheet, const char *name)
{
    static const char *const words[] = {[VERDICT_UNKNOWN] = "?", [VERDICT_HOLDS] = "✓ yes", [VERDICT_FAILS] = "no"};
    static const int ranks[] = {[VERDICT_FAILS] = 0, [VERDICT_UNKNOWN] = 1, [VERDICT_HOLDS] = 2};
    const Result *found = NULL;
    for (size_t i = 0; sheet->net && i < sheet->net->facts.count; i++)
        found = strcmp(sheet->net->facts.items[i].question, name) == 0 ? &sheet->net->facts.items[i] : found;
    if (!found) {
        text_add(document->out, "<td data-value=\"-1\">");
        return;
    }
    const char *class = verdict_name(found->verdict);
    const char *shown = words[found->verdict];
    for (FactShift shift = FACT_LOST; shift <= FACT_GAINED; shift++) {
        Strings names = sheet_properties(&document->arena, sheet, shift);
        if (!strings_have(&names, name))
            continue;
        class = fact_shift_name(shift);
        shown = shift == FACT_LOST ? "✗ lost" : "✓ gained";
    }
    text_format(document->out, "<td class=\"%s\" data-value=\"%d\">%s", class, ranks[found->verdict], shown);
}

static void add_row(Document *document, const Sheet *sheet)
{
    const size_t most_counted = 9999;
    Arena *arena = &document->arena;
    Text *out = document->out;
    SheetTally tally = {0};
    sheet_tally(&tally, sheet);
    size_t weight = 0;
    for (Level level = LEVEL_ERROR; level > LEVEL_OFF; level--)
        weight =
            weight * (most_counted + 1) + (tally.at_level[level] < most_counted ? tally.at_level[level] : most_counted);
    text_format(out, "<tr data-has=\"%s%s\"><th scope=\"row\"><a href=\"#model-%zu\">%s</a>",
                tally.at_level[LEVEL_ERROR] + tally.at_level[LEVEL_WARNING] > 0 ? "faults" : "passes",
                tally.undecided > 0 ? " undecided" : "", html_sheet_number(document, sheet),
                html_text(document, sheet_name(arena, sheet)));
    const char *change = sheet_change_in_words(arena, sheet);
    if (document->dossier->compares)
        text_format(out, "<td class=\"words\">%s", change ? html_words(document, change) : "");
    Strings rules = {0};
    EACH (item, sheet->items) {
        if (entry_is_current(item->entry) && !strings_have(&rules, item->entry->finding.rule))
            ARENA_PUSH(arena, rules, item->entry->finding.rule);
    }
    const char *levels = levels_in_words(arena, &tally, "");
    text_format(out, "<td class=\"words\" data-value=\"%zu\">", weight);
    if (levels)
        text_format(out, "<span class=\"level %s\">%s</span><small>%s</small>",
                    level_name(sheet->items.items[0].entry->finding.level), levels, words_joined(arena, &rules));
    if (tally.undecided > 0)
        text_format(out, " <small>%zu undecided</small>", tally.undecided);
    if (sheet->net)
        text_format(out, "<td class=\"count\">%zu<td class=\"count\">%zu", sheet->net->places, sheet->net->transitions);
    else
        text_add(out, "<td data-value=\"-1\"><td data-value=\"-1\">");
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        add_fact(document, sheet, fact_info(columns[i])->name);
    text_add(out, "\n");
}

void html_add_table(Document *document)
{
    Text *out = document->out;
    bool compares = document->dossier->compares;
    text_format(
        out,
        "<section id=\"models\"><div class=\"heading\"><h2>%s</h2><div class=\"filters needs-script\"><output></output>"
        "<input type=\"search\" placeholder=\"Filter by path or rule\" aria-label=\"Filter the models\">"
        "<select aria-label=\"Which models\"><option value=\"\">All<option value=\"faults\">With errors or warnings"
        "<option value=\"undecided\">Not fully decided<option value=\"passes\">With neither errors nor "
        "warnings</select></div></div>\n"
        "<div class=\"scroll\"><table><thead><tr><th>Model%s<th>%s<th class=\"count\">Places<th "
        "class=\"count\">Transitions",
        compares ? "Changed models" : "Models", compares ? "<th>Change" : "",
        document->review->base ? "New findings" : "Findings");
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        text_format(out, "<th title=\"%s\">%s", html_text(document, fact_info(columns[i])->meaning),
                    fact_info(columns[i])->name);
    text_add(out, "</thead><tbody>\n");
    EACH (sheet, document->dossier->sheets)
        add_row(document, sheet);
    text_add(out, "</tbody></table></div></section>\n");
}
