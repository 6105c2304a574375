#include "reporters/diff/diff.h"
#include "reporters/remarks.h"
#include "reporters/text/page.h"

enum {
    MOST_EDITS = 200,
};

static void add_edits(Page *page, const NetComparison *net)
{
    static const Ink inks[] = {[EDIT_ADDED] = INK_GREEN, [EDIT_REMOVED] = INK_RED, [EDIT_CHANGED] = INK_YELLOW};
    size_t count = 0;
    EACH (edit, net->edits) {
        if (!edit->implied && count++ < MOST_EDITS)
            page_add_line(page, 2, inks[edit->action], arena_format(&page->arena, "%s ", edit_sign(edit->action)),
                          edit->message);
    }
    if (count > MOST_EDITS)
        page_add_line(page, 2, INK_PLAIN, "",
                      arena_format(&page->arena, "and %zu more, which --format json lists", count - MOST_EDITS));
}

static void add_trace(Page *page, const Trace *trace)
{
    Remarks remarks = remarks_of_trace(&page->arena, trace, NULL);
    EACH (remark, remarks)
        page_add_line(page, 4, INK_FRAME, arena_format(&page->arena, "%s: ", remark->label), remark->text);
}

static void add_facts(Page *page, const NetComparison *net)
{
    static const Ink inks[FACT_SHIFT_COUNT] = {INK_RED, INK_GREEN, INK_YELLOW, INK_STRONG};
    Arena *arena = &page->arena;
    FactGroupChanges groups = fact_changes_grouped(arena, net);
    EACH (group, groups) {
        const char *names = words_joined(arena, &group->names);
        page_add_line(page, 2, inks[group->shift], arena_format(arena, "%s: ", fact_shift_name(group->shift)),
                      group->reason ? arena_format(arena, "%s (%s)", names, group->reason->why) : names);
        if (group->reason && group->reason->trace)
            add_trace(page, group->reason->trace);
    }
}

static void add_list(Page *page, const char *lead, const Strings *strings)
{
    if (strings->count > 0)
        page_add_line(page, 2, INK_STRONG, lead, words_joined(&page->arena, strings));
}

static void add_run(Page *page, const OneSidedRun *run, const char *side)
{
    if (!run->trace)
        return;
    Remarks remarks = remarks_of_trace(&page->arena, run->trace, NULL);
    page_add_line(
        page, 2, INK_STRONG, arena_format(&page->arena, "only the %s net allows: ", side),
        arena_format(&page->arena, "%s%s", remarks.items[0].text, run->shortest ? "" : " (a shorter one may exist)"));
}

static void add_net(Page *page, const NetComparison *net)
{
    page_format(page, INK_PLAIN, ": %s", comparison_in_words(&page->arena, net));
    page_end_line(page);
    add_edits(page, net);
    if (net->extent != EXTENT_MEANING)
        return;
    const char *layout = layout_in_words(&page->arena, net);
    if (layout)
        page_add_line(page, 2, INK_STRONG, "layout: ", layout);
    add_facts(page, net);
    add_list(page, "undecided on both sides: ", &net->undecided);
    add_run(page, &net->only_old, "old");
    add_run(page, &net->only_new, "new");
    if (runs_in_words(&page->arena, net))
        page_add_line(page, 2, INK_PLAIN, "", runs_in_words(&page->arena, net));
    add_list(page, "not compared: ", &net->uncompared);
}

static void add_name(Page *page, const Comparison *file)
{
    if (file->old_path && file->path && strcmp(file->old_path, file->path) != 0)
        page_format(page, INK_STRONG, "%s -> %s", file->old_path, file->path);
    else
        page_write(page, INK_STRONG, file->path ? file->path : file->old_path);
}

static void add_file(Page *page, const Comparison *file)
{
    if (file->extent == EXTENT_UNREADABLE) {
        add_name(page, file);
        page_add_line(page, 0, INK_RED, ": cannot be compared", "");
    }
    EACH (problem, file->problems)
        page_add_line(page, 2, INK_PLAIN, "", *problem);
    EACH (net, file->nets) {
        if (net->extent == EXTENT_NONE && (file->extent != EXTENT_NONE || net != file->nets.items))
            continue;
        add_name(page, file);
        if (file->nets.count > 1 && file->extent != EXTENT_NONE)
            page_format(page, INK_PLAIN, " (net `%s`)", net->id);
        add_net(page, net);
    }
}

void diff_write_text(Text *out, const Comparisons *comparisons, const ReportOptions *options)
{
    Page page = {.out = out, .options = options};
    EACH (file, comparisons->files) {
        if (file != comparisons->files.items && (file->extent == EXTENT_MEANING || file[-1].extent == EXTENT_MEANING))
            page_blank_line(&page);
        add_file(&page, file);
    }
    if (comparisons->files.count == 0) {
        page_format(&page, INK_PLAIN, "No model differs between %s and %s.", comparisons->old_label,
                    comparisons->new_label);
        page_end_line(&page);
    }
    arena_free(&page.arena);
}
