/* A way to draw a model, for `draw --view` and the reports. Each is one file here and one row in table.def. */
#pragma once

#include "analysis/facts.h"
#include "reporters/diagram/picture.h"

typedef struct {
    Arena *arena; /* for the pictures, which may borrow from the net and the statements */
    const Net *net;
    const Statements *statements; /* those of the .expect file, or those given to `draw`; never null */
    Facts *facts;
    const FactsOptions *options; /* those that `facts` was opened with */
    size_t most_nodes;           /* a picture with more is cropped afterwards, so a costly view can stop here */
} ViewInput;

typedef enum {
    VIEW_ON_REQUEST, /* only `draw --view` shows it */
    VIEW_EXTRA,      /* reports show it beside the main one */
    /* The first of these that draws anything is the model's own picture: the default, and the one that shows a diff. */
    VIEW_MAIN,
} ViewRole;

typedef struct {
    const char *name;
    const char *summary; /* in lower case, with no full stop */
    const char *needs;   /* completes "the view needs ...", for a model that it draws nothing of */
    ViewRole role;
    /* Adds one picture, or one for each statement that it is about, or none for a model of another kind. */
    void (*draw)(Pictures *pictures, const ViewInput *input);
    /* Or null: whether reports show an extra view of this model unasked. */
    bool (*suits_report)(const ViewInput *input);
} View;

size_t view_count(void);
const View *view_at(size_t index);
const View *view_find(const char *name);

#define VIEW(name) extern const View view_##name;
#include "reporters/views/table.def"
#undef VIEW
