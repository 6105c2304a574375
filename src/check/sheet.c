#include "check/sheet.h"

#include "base/name_map.h"
#include "reporters/diagram/marks.h"
#include "reporters/report/playback.h"
#include "reporters/views/compose.h"

enum {
    BEFORE,
    AFTER,
};

enum {
    SKETCH_WHOLE = 26,
    SKETCH_CROPPED = 18,
    MOST_EXTRA_PICTURES = 6,
    MOST_KEYS = 2000,
    MOST_STEPS_IN_SIGHT = 40,
};

typedef struct {
    Sheet *sheet;
    Arena *arena;
    Arena scratch;
    const SheetSource *source;
    KeyedNet keyed[2];
    FactsOptions options[2];
    ViewInput inputs[2];
    int shown; /* the version that is drawn */
    Highlights highlights;
    Verdict *alive[2]; /* by ElementKind, as far as the findings tell */
} Illustration;

/* The file was read a second time, and an editor may have saved it in between. */
static bool fits(const Net *net, const Mention *mention)
{
    return net && mention->element.index < net_node_count(net, mention->element.kind) &&
           strcmp(net_node(net, mention->element)->id, mention->node->id) == 0;
}

static const char *keys_of(Illustration *work, int side, Elements elements)
{
    Text keys = {0};
    for (size_t i = 0; i < elements.count && i < MOST_KEYS; i++)
        text_format(&keys, "%s%s", i > 0 ? " " : "",
                    key_of_element(&work->scratch, &work->keyed[side], elements.items[i]));
    return text_finish(&keys, work->arena);
}

static int side_of(const Item *item)
{
    return item->entry->state == STATE_FIXED ? BEFORE : AFTER;
}

static void add_item(Illustration *work, Item *item)
{
    const Finding *finding = &item->entry->finding;
    bool is_marked = entry_is_current(item->entry) && finding->level > LEVEL_NOTE;
    Highlight highlight = {.number = is_marked ? item->number : 0, .level = finding->level};
    EACH (mention, finding->elements) {
        if (fits(work->keyed[side_of(item)].net, mention))
            ARENA_PUSH(&work->scratch, highlight.elements, mention->element);
    }
    item->keys = keys_of(work, side_of(item), highlight.elements);
    if (side_of(item) == BEFORE)
        return;
    /* Notes and old findings keep out of the way of what is new. */
    if (is_marked || (!work->sheet->change && work->highlights.count == 0))
        ARENA_PUSH(&work->scratch, work->highlights, highlight);
    bool are_dead = strcmp(finding->rule, "dead-transition") == 0 || strcmp(finding->rule, "dead-place") == 0;
    for (size_t i = 0; are_dead && i < highlight.elements.count; i++)
        work->alive[highlight.elements.items[i].kind][highlight.elements.items[i].index] = VERDICT_FAILS;
}

/* The last steps of the first witness. */
static void keep_steps_in_sight(Illustration *work)
{
    const Net *net = work->keyed[AFTER].net;
    const Item *item = work->sheet->items.items;
    const Trace *trace = work->sheet->items.count > 0 && side_of(item) != BEFORE ? item->entry->finding.trace : NULL;
    NameMap steps = {0};
    for (size_t i = 0; net && trace && i < trace->steps.count && i < MOST_STEPS_IN_SIGHT; i++)
        (void)name_map_add(&steps, trace->steps.items[trace->steps.count - 1 - i]->id, (Index)i);
    Element latest[MOST_STEPS_IN_SIGHT];
    bool found[MOST_STEPS_IN_SIGHT] = {0};
    for (Index i = 0; steps.count > 0 && i < net->transitions.count; i++) {
        Index rank = name_map_find(&steps, net->transitions.items[i].node.id);
        if (rank == NO_INDEX)
            continue;
        latest[rank] = transition_element(i);
        found[rank] = true;
    }
    Highlight highlight = {0};
    for (size_t i = 0; i < MOST_STEPS_IN_SIGHT; i++) {
        if (found[i])
            ARENA_PUSH(&work->scratch, highlight.elements, latest[i]);
    }
    ARENA_PUSH(&work->scratch, work->highlights, highlight);
    name_map_free(&steps);
}

static void add_picture(Illustration *work, Picture picture)
{
    Sheet *sheet = work->sheet;
    IndexList focus = picture_mark(&picture, &work->scratch, work->inputs[work->shown].net, &work->highlights);
    if (sheet->pictures.count == 0)
        sheet->sketch =
            picture_crop(work->arena, &picture, focus, (CropLimits){SKETCH_WHOLE, SKETCH_WHOLE, SKETCH_CROPPED});
    ARENA_PUSH(work->arena, sheet->pictures, picture_crop(work->arena, &picture, focus, work->source->limits));
}

static void add_own_picture(Illustration *work)
{
    Pictures pictures = {0};
    const View *view = view_draw_main(&pictures, &work->inputs[work->shown]);
    Picture picture = pictures.items[0];
    const NetMatch *match = work->keyed[BEFORE].match;
    if (match && work->sheet->change->extent >= EXTENT_NAMES)
        picture = view_compare(view, &picture, &work->inputs[BEFORE], match);
    if (work->shown == BEFORE) {
        EACH (node, picture.nodes)
            node->looks |= LOOK_REMOVED;
        EACH (edge, picture.edges)
            edge->looks |= LOOK_REMOVED;
    }
    picture_mark_dead(&picture, work->alive[ELEMENT_PLACE], work->alive[ELEMENT_TRANSITION]);
    add_picture(work, picture);
    for (size_t i = 1; work->shown != BEFORE && i < pictures.count; i++)
        add_picture(work, pictures.items[i]);
}

static bool has_finding_at(const Sheet *sheet, uint32_t line)
{
    EACH (item, sheet->items) {
        const Location *location = &item->entry->finding.location;
        if (side_of(item) != BEFORE && location->file == IN_EXPECTATIONS && location->at.line == line)
            return true;
    }
    return false;
}

/* Those about a statement with a finding come first. */
static void add_extra_pictures(Illustration *work)
{
    Pictures pictures = {0};
    for (size_t i = 0; i < view_count(); i++) {
        const View *view = view_at(i);
        if (view->role == VIEW_EXTRA && (!view->suits_report || view->suits_report(&work->inputs[AFTER])))
            view->draw(&pictures, &work->inputs[AFTER]);
    }
    for (int urgent = 1; urgent >= 0; urgent--) {
        EACH (picture, pictures) {
            if (has_finding_at(work->sheet, picture->line) == urgent &&
                work->sheet->pictures.count <= MOST_EXTRA_PICTURES)
                add_picture(work, *picture);
        }
    }
}

static void add_playback(Illustration *work, int side, const Trace *trace)
{
    Sheet *sheet = work->sheet;
    /* A run at other values of the parameters does not fit the net in the picture. */
    if (trace && trace->valuation.list.count == 0 && work->keyed[side].net)
        ARENA_PUSH(work->arena, sheet->playbacks,
                   (Playback){trace, playback_of(work->arena, &work->keyed[side], trace, &sheet->pictures)});
}

static void add_change(Illustration *work, const NetComparison *change)
{
    for (size_t i = 0; i < change->edits.count; i++) {
        const Edit *edit = &change->edits.items[i];
        if (!edit->implied && work->sheet->edit_keys.count < MOST_EDITS_SHOWN)
            ARENA_PUSH(work->arena, work->sheet->edit_keys,
                       keys_of(work, edit->action == EDIT_REMOVED ? BEFORE : AFTER, edit->elements));
    }
    add_playback(work, BEFORE, change->only_old.trace);
    add_playback(work, AFTER, change->only_new.trace);
    FactGroupChanges groups = fact_changes_grouped(&work->scratch, change);
    EACH (group, groups)
        add_playback(work, AFTER, group->reason ? group->reason->trace : NULL);
}

static void open_side(Illustration *work, int side)
{
    const StatedNet *net = work->source->nets[side];
    work->keyed[side] = (KeyedNet){.net = net ? net->net : NULL, .is_old = side == BEFORE};
    if (!net)
        return;
    work->shown = side;
    FactsOptions *options = &work->options[side];
    *options = subject_facts_options(work->source->subjects[side], net);
    options->deadline = deadline_after(work->source->subjects[side]->allowance.timeout);
    work->inputs[side] = (ViewInput){&work->scratch,   net->net,
                                     &net->statements, facts_open(net->net, options),
                                     options,          work->source->limits.cropped};
}

void sheet_illustrate(Sheet *sheet, Arena *arena, const SheetSource *source)
{
    if (!source->nets[BEFORE] && !source->nets[AFTER])
        return;
    Illustration work = {.sheet = sheet, .arena = arena, .source = source};
    open_side(&work, BEFORE);
    open_side(&work, AFTER);
    if (source->nets[BEFORE] && source->nets[AFTER])
        work.keyed[BEFORE].match = match_nets(&work.scratch, source->nets[BEFORE]->net, source->nets[AFTER]->net);
    for (ElementKind kind = ELEMENT_PLACE; kind <= ELEMENT_TRANSITION; kind++)
        work.alive[kind] = ARENA_NEW(&work.scratch, Verdict, net_node_count(work.inputs[work.shown].net, kind));
    size_t items = sheet->items.count < MOST_ITEMS_SHOWN ? sheet->items.count : MOST_ITEMS_SHOWN;
    for (size_t i = 0; i < items; i++)
        add_item(&work, &sheet->items.items[i]);
    keep_steps_in_sight(&work);
    add_own_picture(&work);
    if (work.shown != BEFORE)
        add_extra_pictures(&work);
    for (size_t i = 0; i < items; i++)
        add_playback(&work, side_of(&sheet->items.items[i]), sheet->items.items[i].entry->finding.trace);
    if (sheet->change)
        add_change(&work, sheet->change);
    for (int side = BEFORE; side <= AFTER; side++) {
        if (work.inputs[side].facts)
            facts_close(work.inputs[side].facts);
    }
    arena_free(&work.scratch);
}
