#include "check/illustrate.h"

#include "check/compare.h"
#include "check/net_pairs.h"
#include "check/sheet.h"
#include "check/workers.h"

enum {
    MOST_PLACED = 400,
    MOST_UNPLACED = 160,
    CROPPED = 64,

    /* What the pictures and witnesses of one page may take, and about what their parts do. */
    PAGE_BYTES = 7800000,
    NODE_BYTES = 150,
    EDGE_BYTES = 90,

    SECONDS_FOR_A_LAYOUT = 3,
    SECONDS_FOR_ALL_LAYOUTS = 30,
};

typedef VEC(Sheet) Sheets;

typedef struct {
    const Scope *scope;
    const Review *review;
    Arena *arenas;
    Sheets *sheets; /* for each file */
} Batch;

static int most_pressing_first(const void *left, const void *right)
{
    static const int ranks[] = {[STATE_EXISTING] = 1, [STATE_FIXED] = 2};
    const Entry *a = ((const Item *)left)->entry;
    const Entry *b = ((const Item *)right)->entry;
    int order = ranks[a->state] - ranks[b->state];
    order = order ? order : (int)b->finding.level - (int)a->finding.level;
    return order ? order : (a > b) - (a < b);
}

/* What is about no net of the file goes on the sheet `rest`. */
static void add_items(Sheets *sheets, Arena *arena, const FileReview *file, size_t rest)
{
    EACH (entry, file->entries) {
        bool is_about_lost_net = entry->net == NO_INDEX && entry->state == STATE_FIXED;
        size_t sheet = entry->net < file->nets.count ? entry->net : is_about_lost_net ? rest : 0;
        ARENA_PUSH(arena, sheets->items[sheet].items, (Item){.entry = entry, .keys = ""});
    }
    EACH (sheet, *sheets) {
        if (sheet->items.count > 1)
            qsort(sheet->items.items, sheet->items.count, sizeof(Item), most_pressing_first);
        for (Index i = 0; i < sheet->items.count; i++)
            sheet->items.items[i].number = i + 1;
    }
}

static Sheets sheets_of(Arena *arena, const FileReview *file, const Comparison *comparison)
{
    Sheets sheets = {0};
    for (size_t i = 0; i == 0 || i < file->nets.count || i < comparison->nets.count; i++) {
        Sheet sheet = {.file = file, .problems = comparison->problems};
        sheet.net = i < file->nets.count ? &file->nets.items[i] : NULL;
        sheet.change = i < comparison->nets.count ? &comparison->nets.items[i] : NULL;
        ARENA_PUSH(arena, sheets, sheet);
    }
    add_items(&sheets, arena, file, sheets.count > file->nets.count ? file->nets.count : 0);
    return sheets;
}

static bool has_news(const Sheet *sheet)
{
    SheetTally tally = {0};
    sheet_tally(&tally, sheet);
    return !sheet->change || sheet->change->extent != EXTENT_NONE || sheet->file->old_path ||
           tally.current + tally.fixed > 0;
}

static void illustrate_nets(Sheets *sheets, Arena *arena, Arena *scratch, const Versions *versions, CropLimits limits)
{
    const Subject *before = &versions->before;
    const Subject *after = &versions->after;
    Strings ids = net_ids_of(scratch, before);
    NetPairs pairs = net_pairs_of(scratch, &ids, after);
    Index removed = 0;
    for (size_t i = 0; i < sheets->count; i++) {
        Sheet *sheet = &sheets->items[i];
        SheetSource source = {{before, after}, {NULL, i < after->nets.count ? &after->nets.items[i] : NULL}, limits};
        while (removed < pairs.count && pairs.kept[removed])
            removed++;
        Index old = i < after->nets.count ? pairs.earlier[i] : removed++;
        if (sheet->change && old < pairs.count)
            source.nets[0] = &before->nets.items[old];
        if (has_news(sheet))
            sheet_illustrate(sheet, arena, &source);
    }
}

static void illustrate_file(void *context, size_t task, size_t worker)
{
    const Batch *batch = context;
    const Scope *scope = batch->scope;
    const FileReview *file = &batch->review->files.items[task];
    Arena *arena = &batch->arenas[worker];
    Arena scratch = {0};
    Versions versions;
    (void)versions_read(&versions, &scratch, scope, file->old_path ? file->old_path : file->path, file->path);
    Comparison comparison = {0};
    if (scope->bases.count > 0)
        comparison = compare_versions(arena, &versions, ALL_FACTS, file);
    batch->sheets[task] = sheets_of(arena, file, &comparison);
    size_t most = scope->request->most_nodes;
    CropLimits limits = most ? (CropLimits){most, most, most} : (CropLimits){MOST_PLACED, MOST_UNPLACED, CROPPED};
    illustrate_nets(&batch->sheets[task], arena, &scratch, &versions, limits);
    arena_free(&scratch);
}

static int most_urgent_first(const void *left, const void *right)
{
    const Sheet *a = left;
    const Sheet *b = right;
    int order = sheet_urgency(b) - sheet_urgency(a);
    order = order ? order : (a->file > b->file) - (a->file < b->file);
    order = order ? order : (a->change > b->change) - (a->change < b->change);
    return order ? order : (a->net > b->net) - (a->net < b->net);
}

static size_t bytes_of(const Sheet *sheet)
{
    size_t bytes = 0;
    EACH (picture, sheet->pictures) {
        bytes += EDGE_BYTES * picture->edges.count;
        EACH (node, picture->nodes)
            bytes += NODE_BYTES + (node->label ? strlen(node->label) : 0);
    }
    EACH (playback, sheet->playbacks)
        bytes += playback->json ? strlen(playback->json) : 0;
    return bytes;
}

static void lay_out(Dossier *dossier, Arena *arena, const CheckRequest *request)
{
    VEC(Scene *) scenes = {0};
    size_t bytes = 0;
    for (Sheet *sheet = dossier->sheets.items;
         sheet < dossier->sheets.items + dossier->sheets.count && bytes < PAGE_BYTES; sheet++) {
        bytes += bytes_of(sheet);
        sheet->scenes = ARENA_NEW(arena, Scene, sheet->pictures.count);
        for (size_t i = 0; i < sheet->pictures.count; i++) {
            const Picture *picture = &sheet->pictures.items[i];
            sheet->scenes[i] = scene_of(arena, picture, (SceneOptions){request->ignores_coordinates, .is_rich = true});
            ARENA_PUSH(arena, scenes, &sheet->scenes[i]);
        }
    }
    double timeout = request->choices.allowance.timeout;
    scenes_lay_out(arena, scenes.items, scenes.count,
                   timeout > 0 && timeout < SECONDS_FOR_A_LAYOUT ? timeout : SECONDS_FOR_A_LAYOUT,
                   deadline_after(SECONDS_FOR_ALL_LAYOUTS));
}

const Dossier *illustrate(Arena *arenas, size_t arena_count, const Scope *scope, const Review *review)
{
    const CheckRequest *request = scope->request;
    Batch batch = {scope, review, arenas, ARENA_NEW(arenas, Sheets, review->files.count)};
    workers_run(&(Tasks){review->files.count, arena_count, illustrate_file, &batch, request->progress,
                         request->progress_context});
    Dossier *dossier = ARENA_NEW(arenas, Dossier, 1);
    dossier->compares = scope->bases.count > 0;
    for (size_t i = 0; i < review->files.count; i++) {
        EACH (sheet, batch.sheets[i]) {
            if (has_news(sheet))
                ARENA_PUSH(arenas, dossier->sheets, *sheet);
        }
    }
    if (dossier->sheets.count > 1)
        qsort(dossier->sheets.items, dossier->sheets.count, sizeof(Sheet), most_urgent_first);
    if (request->with_scenes && dossier->sheets.count > 0)
        lay_out(dossier, arenas, request);
    return dossier;
}
