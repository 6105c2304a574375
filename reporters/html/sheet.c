/* One model: its pictures beside its findings and changes. The script lets the reader choose each `.topic`. */
#include "base/memory.h"
#include "model/wording.h"
#include "reporters/diagram/merge.h"
#include "reporters/html/document.h"
#include "reporters/remarks.h"

static void add_remarks(Document *document, const Remarks *remarks)
{
    text_add(document->out, "<dl>");
    EACH (remark, *remarks)
        text_format(document->out, "<dt>%s<dd>%s", html_text(document, remark->label),
                    html_words(document, remark->text));
    text_add(document->out, "</dl>");
}

static void close_topic(Document *document, const Sheet *sheet, const Trace *trace)
{
    const char *playback = sheet->scenes && trace ? sheet_playback(sheet, trace) : NULL;
    if (playback)
        text_format(document->out, "<script type=\"application/json\">%s</script>", playback);
    text_add(document->out, "</div></details>\n");
}

static void add_source(Document *document, const Sheet *sheet, const Entry *entry)
{
    Arena *arena = &document->arena;
    const Location *location = &entry->finding.location;
    Span at = span_or_start(location->at);
    text_format(document->out, "<p class=\"where\">%s:%u:%u</p>",
                html_text(document, entry_path(arena, sheet->file, entry, location->file)), at.line, at.column);
    const Excerpt *excerpt = &entry->excerpt;
    if (!excerpt->text)
        return;
    const char *before = arena_slice(arena, excerpt->text, excerpt->start);
    text_format(document->out, "<pre>%s%s<mark>%s</mark>%s%s</pre>", excerpt->clipped_before ? "…" : "",
                html_text(document, before + strspn(before, " \t")),
                html_text(document, arena_slice(arena, excerpt->text + excerpt->start, excerpt->length)),
                html_text(document, excerpt->text + excerpt->start + excerpt->length),
                excerpt->clipped_after ? "…" : "");
}

static void add_finding(Document *document, const Sheet *sheet, const Item *item)
{
    Text *out = document->out;
    const Entry *entry = item->entry;
    const Finding *finding = &entry->finding;
    const char *id = html_finding_id(document, entry);
    bool is_current = entry_is_current(entry);
    text_format(out, "<details class=\"topic finding %s\" id=\"%s\" data-keys=\"%s\"",
                is_current ? "current" : state_name(entry->state), id, item->keys);
    if (finding->location.file == IN_EXPECTATIONS && entry->state != STATE_FIXED)
        text_format(out, " data-line=\"%u\"", finding->location.at.line);
    text_format(out,
                "%s><summary><span class=\"number %s\">%u</span><span class=\"title\"><span "
                "class=\"about\">%s%s%s</span>%s</span></summary><div class=\"body\">",
                is_current ? " open" : "", is_current ? level_name(finding->level) : "", item->number,
                html_level(document, entry), finding->rule,
                entry->state == STATE_NEW        ? " · new"
                : entry->state == STATE_EXISTING ? " · was there before"
                                                 : "",
                html_words(document, finding->message));
    if (finding->location.label)
        text_format(out, "<p class=\"reason\">%s</p>", html_words(document, finding->location.label));
    Remarks remarks = remarks_of(&document->arena, finding);
    add_remarks(document, &remarks);
    add_source(document, sheet, entry);
    text_format(out,
                "<p class=\"links\"><a class=\"rule\" href=\"#rule-%s\">About this rule</a><a href=\"#%s\">Link to "
                "this finding</a></p>",
                finding->rule, id);
    close_topic(document, sheet, finding->trace);
}

static void add_findings(Document *document, const Sheet *sheet)
{
    text_add(document->out, "<h3>Findings</h3>\n");
    for (size_t i = 0; i < sheet->items.count && i < MOST_ITEMS_SHOWN; i++)
        add_finding(document, sheet, &sheet->items.items[i]);
    if (sheet->items.count > MOST_ITEMS_SHOWN)
        text_format(document->out, "<p class=\"aside\">And %zu more, which <code>petrilint check</code> lists.</p>\n",
                    sheet->items.count - MOST_ITEMS_SHOWN);
    const char *undecided = sheet_undecided(&document->arena, sheet);
    if (undecided)
        text_format(document->out, "<p class=\"aside open\"><b>Undecided:</b> %s</p>\n",
                    html_text(document, undecided));
    else if (sheet->items.count == 0)
        text_add(document->out, "<p class=\"aside\">None.</p>\n");
}

static void add_edits(Document *document, const Sheet *sheet)
{
    Text *out = document->out;
    size_t count = 0;
    text_add(out, "<h3>What changed</h3>\n<ul class=\"edits\">");
    EACH (edit, sheet->change->edits) {
        if (edit->implied || count++ >= MOST_EDITS_SHOWN)
            continue;
        const char *action = edit_action_name(edit->action);
        text_format(out, "<li class=\"%s\" data-keys=\"%s\"><b title=\"%s\">%s</b><span>%s</span>", action,
                    count <= sheet->edit_keys.count ? sheet->edit_keys.items[count - 1] : "", action,
                    edit->action == EDIT_REMOVED ? "−" : edit_sign(edit->action), html_words(document, edit->message));
    }
    text_add(out, "</ul>\n");
    if (count > MOST_EDITS_SHOWN)
        text_format(out,
                    "<p class=\"aside\">And %zu more, which <code>petrilint diff --format json</code> lists.</p>\n",
                    count - MOST_EDITS_SHOWN);
    const char *layout = layout_in_words(&document->arena, sheet->change);
    if (layout)
        text_format(out, "<p class=\"aside\">Layout: %s.</p>\n", layout);
}

/* `title` is markup. */
static void add_run(Document *document, const Sheet *sheet, const char *title, const char *reason, const Trace *trace)
{
    text_format(
        document->out,
        "<details class=\"topic run\" open><summary><span class=\"title\">%s</span></summary><div class=\"body\">",
        title);
    text_format(document->out, "<p class=\"reason\">%s</p>", html_words(document, reason));
    Remarks remarks = remarks_of_trace(&document->arena, trace, NULL);
    add_remarks(document, &remarks);
    close_topic(document, sheet, trace);
}

static void add_one_sided_run(Document *document, const Sheet *sheet, const OneSidedRun *run, const char *title)
{
    if (!run->trace)
        return;
    size_t length = run->trace->length;
    add_run(document, sheet,
            arena_format(&document->arena, "%s <small>%zu step%s</small>", title, length, word_plural(length)),
            run->shortest ? "both nets allow all but the last step, and no such sequence is shorter"
                          : "both nets allow all but the last step; a shorter such sequence may exist",
            run->trace);
}

static void add_behaviour(Document *document, const Sheet *sheet)
{
    static const char *const classes[FACT_SHIFT_COUNT] = {"lost", "gained", "unknown", "unknown"};
    const NetComparison *change = sheet->change;
    Arena *arena = &document->arena;
    Text *out = document->out;
    text_add(out, "<h3>What it does to behaviour</h3>\n");
    Text others = {0};
    FactGroupChanges groups = fact_changes_grouped(arena, change);
    EACH (group, groups) {
        const char *title = arena_format(arena, "<span class=\"level %s\">%s</span>%s", classes[group->shift],
                                         fact_shift_name(group->shift), words_joined(arena, &group->names));
        if (group->reason)
            add_run(document, sheet, title, group->reason->why, group->reason->trace);
        else
            text_format(&others, "<p class=\"aside\">%s</p>\n", title);
    }
    add_one_sided_run(document, sheet, &change->only_new, "A sequence that is newly possible");
    add_one_sided_run(document, sheet, &change->only_old, "A sequence that is no longer possible");
    text_add(out, text_finish(&others, arena));
    if (groups.count == 0)
        text_add(out, "<p class=\"aside\">No verdict changed.</p>\n");
    if (runs_in_words(arena, change))
        text_format(out, "<p class=\"aside sentence\">%s.</p>\n", html_text(document, runs_in_words(arena, change)));
    if (change->undecided.count > 0)
        text_format(out, "<p class=\"aside\">Undecided on both sides: %s.</p>\n",
                    words_joined(arena, &change->undecided));
    if (change->uncompared.count > 0)
        text_format(out, "<p class=\"aside\">Not compared: %s.</p>\n",
                    html_words(document, words_joined(arena, &change->uncompared)));
}

static void add_facts(Document *document, const NetReview *net)
{
    static const char *const forms[] = {[VERDICT_UNKNOWN] = "? ", [VERDICT_HOLDS] = "✓ ", [VERDICT_FAILS] = "not "};
    text_add(document->out, "<h3>Properties</h3>\n<ul class=\"facts\">");
    EACH (fact, net->facts) {
        if (fact_is_property(fact->question))
            text_format(document->out, "<li class=\"%s\" title=\"%s\">%s%s", verdict_name(fact->verdict),
                        html_text(document, fact->why), forms[fact->verdict], fact->question);
    }
    text_add(document->out, "</ul>\n");
}

static void add_legend(Text *out, const Picture *picture)
{
    static const struct {
        Look look;
        const char *markup;
    } entries[] = {
        {LOOK_ADDED, "<li class=\"added\"><b>+</b>added"},
        {LOOK_REMOVED, "<li class=\"removed\"><b>−</b>removed"},
        {LOOK_CHANGED, "<li class=\"changed\"><b>~</b>changed"},
        {LOOK_DEAD, "<li class=\"dead\"><b></b>dead"},
    };
    unsigned looks = picture_looks(picture);
    text_add(out, "<ul class=\"legend\">");
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        text_add(out, looks & entries[i].look ? entries[i].markup : "");
    text_add(out, "</ul>");
}

static void add_figure(Document *document, const Sheet *sheet, const Scene *scene)
{
    Text *out = document->out;
    const Picture *picture = scene->picture;
    text_format(out, "<figure data-line=\"%u\"><div class=\"tools\"><h3>%s</h3>", picture->line,
                html_words(document, picture->title));
    if (picture_looks(picture) & LOOKS_OF_CHANGE && sheet->net) {
        size_t number = html_sheet_number(document, sheet);
        text_format(out,
                    "<div class=\"sides\" role=\"radiogroup\" aria-label=\"Version\"><label><input type=\"radio\" "
                    "name=\"side-%zu\" value=\"old\">Before</label>"
                    "<label><input type=\"radio\" name=\"side-%zu\" value=\"diff\" checked>Changes</label>"
                    "<label><input type=\"radio\" name=\"side-%zu\" value=\"new\">After</label></div>",
                    number, number, number);
    }
    text_add(out, "</div><div class=\"stage\">");
    html_add_scene(document, scene);
    text_add(out, "</div><figcaption>");
    add_legend(out, picture);
    const char *caption = scene_caption(&document->arena, scene);
    text_format(out, "<p>%s</p></figcaption></figure>\n", caption ? html_words(document, caption) : "");
}

static void add_heading(Document *document, const Sheet *sheet)
{
    const char *change = sheet_change_in_words(&document->arena, sheet);
    text_format(document->out, "<div class=\"heading\"><h2>%s</h2><p>",
                html_text(document, sheet_name(&document->arena, sheet)));
    const NetReview *net = sheet->file->outcome == FILE_READ ? sheet->net : NULL;
    if (change)
        text_format(document->out, "<span>%s</span>", html_words(document, change));
    if (net && !(sheet->change && sheet->change->extent == EXTENT_ADDED))
        text_format(document->out, "<span>%zu place%s, %zu transition%s</span>", net->places, word_plural(net->places),
                    net->transitions, word_plural(net->transitions));
    text_add(document->out,
             document->dossier->sheets.count > 1 ? "<a href=\"#models\">All models</a></p></div>\n" : "</p></div>\n");
}

void html_add_sheet(Document *document, const Sheet *sheet)
{
    Text *out = document->out;
    size_t scenes = sheet->scenes && sheet->pictures.count > 0 && sheet->pictures.items[0].nodes.count > 0
                        ? sheet->pictures.count
                        : 0;
    text_format(out, "<section class=\"model\" id=\"model-%zu\">", html_sheet_number(document, sheet));
    add_heading(document, sheet);
    text_add(out, scenes > 0 ? "<div class=\"columns\"><div class=\"visual\">\n" : "<div>");
    for (size_t i = 0; i < scenes; i++)
        add_figure(document, sheet, &sheet->scenes[i]);
    text_add(out, scenes > 0 ? "</div><div class=\"story\">\n" : "<div class=\"story\">\n");
    if (!sheet->scenes && sheet->pictures.count > 0)
        text_add(out,
                 "<p class=\"aside\">The report has no room for this diagram. Make a report of fewer paths, or use "
                 "<code>petrilint draw</code>.</p>\n");
    if (sheet->change && sheet->change->edits.count > 0)
        add_edits(document, sheet);
    add_findings(document, sheet);
    if (sheet->change && sheet->change->extent == EXTENT_MEANING)
        add_behaviour(document, sheet);
    if (sheet->net && sheet->net->facts.count > 0)
        add_facts(document, sheet->net);
    text_add(out, "</div></div></section>\n");
}
