/* What changed in meaning between two versions of a model, worded and free of any pointer into their nets. */
#pragma once

#include "review/review.h"

typedef enum {
    EDIT_ADDED,
    EDIT_REMOVED,
    EDIT_CHANGED,
} EditAction;

/* One line of a diff. */
typedef struct {
    EditAction action;
    const char *subject; /* such as "place", "arc" or "marking" */
    const char *message; /* with display names in backticks, and without the action where that adds or removes */
    bool of_meaning;     /* false for names and labels */
    bool implied;        /* another edit says it already, as a new transition does of its arcs */
    Elements elements;   /* in the new net, or in the old one for a removal */
    Strings ids;         /* of those */
    const char *before;  /* the value, where there is one; else null */
    const char *after;
    Location location; /* on the same side as `elements` */
} Edit;

typedef VEC(Edit) Edits;

typedef struct {
    Verdict before;
    Result after;
} FactChange;

typedef enum {
    FACT_LOST,
    FACT_GAINED,
    FACT_NO_LONGER_DECIDED,
    FACT_NOW_DECIDED,
    FACT_SHIFT_COUNT,
} FactShift;

/* A firing sequence that only one side allows. */
typedef struct {
    Verdict exists;
    const Trace *trace; /* when it exists */
    bool shortest;
} OneSidedRun;

typedef enum {
    EXTENT_NONE,
    EXTENT_LAYOUT,  /* positions, bends, ids, or the order and spelling of the file */
    EXTENT_NAMES,   /* those, and names or labels */
    EXTENT_MEANING, /* the net, or what is expected of it */
    EXTENT_ADDED,
    EXTENT_REMOVED,
    EXTENT_UNREADABLE, /* one side or both */
} Extent;

typedef struct {
    const char *id;
    Extent extent;
    NetReview sizes[2]; /* before and after */
    Edits edits;
    size_t moved;
    size_t rerouted;
    size_t renumbered;
    bool mangled;
    Strings uncompared; /* features that one of the nets has and that are not modelled */
    bool behaviour_compared;
    const char *valuation; /* such as "n = 3", when behaviour was compared at one; else null */
    VEC(FactChange) facts; /* those whose verdicts differ */
    Strings undecided;     /* facts that are unknown on both sides */
    OneSidedRun only_old;
    OneSidedRun only_new;
} NetComparison;

typedef struct {
    const char *old_path; /* null for a file that was added */
    const char *path;     /* null for one that was deleted */
    Extent extent;        /* the largest of its nets' */
    Strings problems;     /* each with its path and position */
    VEC(NetComparison) nets;
} Comparison;

typedef struct {
    const char *old_label; /* such as a revision; both are null for two files */
    const char *new_label;
    VEC(Comparison) files;
} Comparisons;

/* One of the facts of behaviour that people want of a net, as against a class that it happens to be in. */
bool fact_is_property(const char *name);
FactShift fact_shift(const FactChange *change);
const char *fact_shift_name(FactShift shift);

/* Facts that changed in the same way. Lost properties of behaviour come first, a group for each reason. */
typedef struct {
    FactShift shift;
    Strings names;        /* with the verdict where the shift does not tell it */
    const Result *reason; /* for those losses, else null */
} FactGroupChange;

typedef VEC(FactGroupChange) FactGroupChanges;

FactGroupChanges fact_changes_grouped(Arena *arena, const NetComparison *net);

/* With commas between. */
const char *words_joined(Arena *arena, const Strings *words);
const char *extent_name(Extent extent);
const char *edit_action_name(EditAction action);
/* "+", "-" or "~". */
const char *edit_sign(EditAction action);
/* Such as "3 nodes moved, 12 ids changed"; null when nothing of the kind did. */
const char *layout_in_words(Arena *arena, const NetComparison *net);
/* One line, such as "only the layout changed (3 nodes moved)" or "2 changes". */
const char *comparison_in_words(Arena *arena, const NetComparison *net);
/* What is known of the sides that have no sequence of their own; or null. */
const char *runs_in_words(Arena *arena, const NetComparison *net);
