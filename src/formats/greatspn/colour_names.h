/* The colours of a page by name, so that finding one does not take longer in a long class or among many classes. */
#pragma once

#include "base/intern.h"
#include "base/text.h"
#include "model/colour/sort.h"

typedef struct {
    const Sort *sort; /* null for none */
    Colour colour;
} SortedColour;

/* Colours whose names are one prefix and a number from `low` to `high`. A listed colour is a range of one. */
typedef struct {
    SortedColour first;
    int64_t low;
    int64_t high;
} ColourRange;

typedef VEC(ColourRange) ColourRanges;

/* A zeroed one is empty. */
typedef struct {
    Interner keys;
    VEC(ColourRanges) ranges; /* for each key */
    Text key;
} ColourNames;

/* Call it each time that the sort got a colour or a range of them. */
void colour_names_add_last_run(ColourNames *names, const Sort *sort);
/* The first colour of that name in this sort, or with a null sort in any. */
SortedColour colour_names_find(ColourNames *names, const Sort *sort, const char *name);
void colour_names_free(ColourNames *names);
