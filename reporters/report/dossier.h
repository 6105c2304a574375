/* What the HTML and Markdown reports show beyond the review: changes, pictures, and witnesses that can be played. */
#pragma once

#include "reporters/diagram/scene.h"
#include "review/comparison.h"

/* A key names a node in a page: `p3` or `t0` by its index in the net, and `P3` or `T0` if only the old net has it. */

typedef struct {
    const Entry *entry;
    Index number;     /* from 1, as on the pictures */
    const char *keys; /* of its elements, with blanks between */
} Item;

typedef struct {
    const Trace *trace;
    const char *json; /* see playback.h */
} Playback;

/* One net, or one file that has none to show. */
typedef struct {
    const FileReview *file;
    const NetReview *net;        /* or null */
    const NetComparison *change; /* or null */
    Strings problems;            /* why it could not be compared */
    VEC(Item) items;             /* new before existing before fixed, and the higher level first */
    Strings edit_keys;           /* for the first of the change's edits */
    VEC(Playback) playbacks;
    Pictures pictures; /* the model's own comes first */
    Scene *scenes;     /* for each picture; null when the report has no room for them */
    Picture sketch;    /* a small part of the first picture */
} Sheet;

typedef struct {
    VEC(Sheet) sheets; /* those that need most attention first */
    bool compares;     /* with the models of a base */
} Dossier;

enum {
    MOST_ITEMS_SHOWN = 60,
    MOST_EDITS_SHOWN = 200,
};

typedef struct {
    size_t at_level[LEVEL_ERROR + 1]; /* without the existing and the fixed */
    size_t current;
    size_t fixed;
    size_t lost; /* properties of behaviour, and not classes */
    size_t gained;
    size_t undecided; /* rules, and properties that were decided before */
} SheetTally;

/* Adds to `tally`. */
void sheet_tally(SheetTally *tally, const Sheet *sheet);
/* Higher for a sheet that a reviewer should see sooner. */
int sheet_urgency(const Sheet *sheet);
/* The path, and the net where the file has several. */
const char *sheet_name(Arena *arena, const Sheet *sheet);
/* What happened to it, in a few words; null with no base. */
const char *sheet_change_in_words(Arena *arena, const Sheet *sheet);
/* Such as "2 errors, 1 note"; null for none. */
const char *levels_in_words(Arena *arena, const SheetTally *tally, const char *adjective);
/* The properties of behaviour that changed in this way. */
Strings sheet_properties(Arena *arena, const Sheet *sheet, FactShift shift);
/* The rules that stayed undecided and the properties that no longer are decided; or null. */
const char *sheet_undecided(Arena *arena, const Sheet *sheet);
/* Whichever of those two lists suits the shift; or null. */
const char *sheet_shift_in_words(Arena *arena, const Sheet *sheet, FactShift shift);
/* Null when there is none for the trace. */
const char *sheet_playback(const Sheet *sheet, const Trace *trace);
