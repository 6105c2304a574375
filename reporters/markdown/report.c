/* The report for a pull request's comment or a job's summary: the verdict first, and the rest folded. */
#include "base/escape.h"
#include "model/wording.h"
#include "reporters/diagram/crop.h"
#include "reporters/diagram/merge.h"
#include "reporters/markdown/markdown.h"
#include "reporters/remarks.h"
#include "reporters/report/conclusion.h"
#include "reporters/reporter.h"

enum {
    /* A comment on GitHub takes 65,536 characters, the least among the hosts. */
    MOST_BYTES = 60000,
    MOST_BYTES_IN_A_LIST = 6000,
    MOST_LINES = 12,
    MOST_DIAGRAMS = 8,
    LONGEST_PATH = 200,
};

/* A list that is cut by lines and by bytes. */
typedef struct {
    Text *out;
    const char *title;
    size_t start;
    size_t shown;
    size_t cut;
} List;

static bool list_has_room(List *list)
{
    if (list->shown == 0) {
        text_format(list->out, "\n**%s**\n\n", list->title);
        list->start = list->out->length;
    }
    bool room = list->shown < MOST_LINES && list->out->length - list->start < MOST_BYTES_IN_A_LIST;
    *(room ? &list->shown : &list->cut) += 1;
    return room;
}

static void list_close(const List *list)
{
    if (list->cut > 0)
        text_format(list->out, "- and %zu more\n", list->cut);
}

static void add_finding_line(Text *out, Arena *arena, const Sheet *sheet, const Entry *entry)
{
    const Finding *finding = &entry->finding;
    const char *level = entry->state == STATE_FIXED ? "" : arena_format(arena, "**%s**: ", level_name(finding->level));
    const char *path = entry_path(arena, sheet->file, entry, finding->location.file);
    text_format(out, "- %s%s (%s, `%s`)\n", level, markdown_words(arena, finding->message),
                markdown_code(arena, arena_format(arena, "%s:%u", path, span_or_start(finding->location.at).line)),
                finding->rule);
}

static void add_finding_list(Text *out, Arena *arena, const Dossier *dossier, const char *title, bool fixed)
{
    List list = {.out = out, .title = title};
    for (Level level = LEVEL_ERROR; level > (fixed ? LEVEL_OFF : LEVEL_NOTE); level--) {
        EACH (sheet, dossier->sheets) {
            EACH (item, sheet->items) {
                const Entry *entry = item->entry;
                if (entry->finding.level == level && (fixed ? entry->state == STATE_FIXED : entry_is_current(entry)) &&
                    list_has_room(&list))
                    add_finding_line(out, arena, sheet, entry);
            }
        }
    }
    list_close(&list);
}

static void add_property_list(Text *out, Arena *arena, const Dossier *dossier, const char *title, FactShift shift)
{
    List list = {.out = out, .title = title};
    EACH (sheet, dossier->sheets) {
        const char *words = sheet_shift_in_words(arena, sheet, shift);
        if (words && list_has_room(&list))
            text_format(out, "- %s: %s\n", markdown_code(arena, sheet_name(arena, sheet)), words);
    }
    list_close(&list);
}

static void add_remarks(Text *out, Arena *arena, const Remarks *remarks, size_t of_trace)
{
    for (size_t i = 0; i < remarks->count && i < MOST_LINES; i++) {
        const Remark *remark = &remarks->items[i];
        text_format(out, "  - %s: %s\n", markdown_words(arena, remark->label),
                    i < of_trace ? markdown_code(arena, remark->text) : markdown_words(arena, remark->text));
    }
}

static void add_reasons(Text *out, Arena *arena, const Sheet *sheet)
{
    List list = {.out = out, .title = "Findings"};
    EACH (item, sheet->items) {
        const Finding *finding = &item->entry->finding;
        if (!entry_is_current(item->entry) || !list_has_room(&list))
            continue;
        add_finding_line(out, arena, sheet, item->entry);
        if (finding->location.label)
            text_format(out, "  - why: %s\n", markdown_words(arena, finding->location.label));
        Remarks remarks = remarks_of(arena, finding);
        add_remarks(out, arena, &remarks, remarks_of_trace(arena, finding->trace, finding->marking_label).count);
    }
    list_close(&list);
}

static void add_change(Text *out, Arena *arena, const NetComparison *change)
{
    List edits = {.out = out, .title = "What changed"};
    EACH (edit, change->edits) {
        if (!edit->implied && list_has_room(&edits))
            text_format(out, "- %s: %s\n", edit_action_name(edit->action), markdown_words(arena, edit->message));
    }
    list_close(&edits);
    List effects = {.out = out, .title = "What it does to behaviour"};
    FactGroupChanges groups = fact_changes_grouped(arena, change);
    EACH (group, groups) {
        if (list_has_room(&effects))
            text_format(out, "- %s: %s%s\n", fact_shift_name(group->shift), words_joined(arena, &group->names),
                        group->reason ? arena_format(arena, " (%s)", markdown_words(arena, group->reason->why)) : "");
    }
    const Trace *const traces[] = {change->only_new.trace, change->only_old.trace};
    for (size_t i = 0; i < 2; i++) {
        if (traces[i] && list_has_room(&effects))
            text_format(out, "- %s possible: %s\n", i == 0 ? "newly" : "no longer",
                        markdown_code(arena, remarks_of_trace(arena, traces[i], NULL).items[0].text));
    }
    if (runs_in_words(arena, change) && list_has_room(&effects))
        text_format(out, "- %s\n", markdown_words(arena, runs_in_words(arena, change)));
    list_close(&effects);
}

/* Markdown is not read inside <summary>, so it gets HTML's escapes. */
static void add_summary(Text *out, Arena *arena, const Sheet *sheet)
{
    SheetTally tally = {0};
    sheet_tally(&tally, sheet);
    Strings parts = {0};
    const char *levels = levels_in_words(arena, &tally, "");
    if (levels)
        ARENA_PUSH(arena, parts, levels);
    if (sheet->change && sheet->change->uncompared.count == 0)
        ARENA_PUSH(arena, parts, comparison_in_words(arena, sheet->change));
    text_add(out, "\n<details><summary><code>");
    escape_xml(out, shortened(arena, sheet_name(arena, sheet), LONGEST_PATH));
    text_format(out, "</code>%s%s</summary>\n", parts.count > 0 ? ": " : "", words_joined(arena, &parts));
}

static bool add_sheet(Text *out, Arena *arena, const Sheet *sheet, bool with_diagram)
{
    size_t start = out->length;
    add_summary(out, arena, sheet);
    if (with_diagram && sheet->sketch.nodes.count > 0) {
        text_add(out, "\n");
        markdown_add_diagram(out, arena, &sheet->sketch);
        const char *caption = picture_caption(arena, &sheet->sketch);
        if (caption)
            text_format(out, "\n<sub>%s</sub>\n", markdown_words(arena, caption));
    }
    add_reasons(out, arena, sheet);
    if (sheet->change)
        add_change(out, arena, sheet->change);
    if (sheet->change && sheet->change->uncompared.count > 0)
        text_format(out, "\nNot compared: %s.\n",
                    markdown_words(arena, words_joined(arena, &sheet->change->uncompared)));
    text_add(out, "\n</details>\n");
    if (out->length <= MOST_BYTES)
        return true;
    out->length = start;
    out->bytes[start] = '\0';
    return false;
}

static bool has_detail(const Sheet *sheet)
{
    SheetTally tally = {0};
    sheet_tally(&tally, sheet);
    return tally.current > 0 || (sheet->change && sheet->change->extent >= EXTENT_NAMES);
}

static void add_slight_changes(Text *out, Arena *arena, const Dossier *dossier)
{
    List list = {.out = out, .title = "Changed, with the same meaning"};
    EACH (sheet, dossier->sheets) {
        if (sheet->change && !has_detail(sheet) && list_has_room(&list))
            text_format(out, "- %s: %s\n", markdown_code(arena, sheet_name(arena, sheet)),
                        markdown_words(arena, sheet_change_in_words(arena, sheet)));
    }
    list_close(&list);
}

static void write_markdown(Text *out, const Review *review, const ReportOptions *options)
{
    static const char *const signs[] = {[OUTCOME_PASSES] = "✅", [OUTCOME_DOUBTFUL] = "⚠️", [OUTCOME_FAILS] = "❌"};
    const Dossier *dossier = options->dossier;
    Arena arena = {0};
    Conclusion conclusion = conclusion_of(&arena, review, dossier);
    text_format(out, "## %s petrilint: %s\n\n%s\n", signs[conclusion.outcome], conclusion.headline,
                markdown_words(&arena, conclusion.detail));
    add_finding_list(out, &arena, dossier, review->base ? "New findings" : "Findings", false);
    add_property_list(out, &arena, dossier, "Properties lost", FACT_LOST);
    add_property_list(out, &arena, dossier, "Properties gained", FACT_GAINED);
    add_finding_list(out, &arena, dossier, "Fixed", true);
    add_property_list(out, &arena, dossier, "Undecided", FACT_NO_LONGER_DECIDED);
    add_slight_changes(out, &arena, dossier);
    size_t shown = 0;
    size_t left_out = 0;
    EACH (sheet, dossier->sheets) {
        if (!has_detail(sheet))
            continue;
        bool added = left_out == 0 &&
                     (add_sheet(out, &arena, sheet, shown < MOST_DIAGRAMS) || add_sheet(out, &arena, sheet, false));
        *(added ? &shown : &left_out) += 1;
    }
    if (left_out > 0)
        text_format(out, "\nThere is no room here for the detail of %zu more model%s. The HTML report has it.\n",
                    left_out, word_plural(left_out));
    arena_free(&arena);
}

const Reporter reporter_markdown = {
    .name = "markdown", .extension = ".md", .write = write_markdown, .shows_facts = true, .needs_dossier = true};
