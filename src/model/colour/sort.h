/* The finite sets of colours of a symmetric net. A sort costs the same whatever its size. */
#pragma once

#include "base/text.h"
#include "model/net.h"

/* The position in its sort, from 0. In a product it is a number in mixed radix, with the first part highest. */
typedef int64_t Colour;

#define NO_COLOUR ((Colour)-1)

enum {
    MOST_BOUND_VARIABLES = 256, /* of one transition */
};

/* The names of the colours from `first` up to the next run: one name, or a prefix with rising numbers. */
typedef struct {
    Colour first;
    const char *name;
    bool numbered;
    int64_t number; /* of the first */
} ColourRun;

typedef enum {
    SORT_DOT,
    SORT_LISTED,
    SORT_INTEGERS,
    SORT_PRODUCT,
} SortKind;

struct Sort {
    SortKind kind;
    const char *name;
    int64_t size; /* from 1 to TOKENS_LIMIT */
    Index number; /* among the net's basic sorts, which are all but the products */
    VEC(ColourRun) runs;
    VEC(const Sort *) parts; /* the basic sorts of a product, with inner products spelt out; else the sort itself */
};

typedef struct {
    const char *name;
    const Sort *sort;
} Variable;

typedef struct {
    const char *kind; /* "sort" or "variable" */
    const char *name;
    Span at;
} Declaration;

/* What a coloured net has besides its nodes and arcs. */
struct Colours {
    VEC(const Sort *) sorts; /* the basic ones; the first is the dot */
    VEC(Variable) variables;
    VEC(Declaration) unused;

    /* Made by colours_finish(). */
    const IndexList *variables_of; /* for each transition, in the order of declaration */
    bool fixed_weights;            /* no arc's number of tokens depends on the binding */
};

Colours *colours_new(Arena *arena);

static inline const Sort *colours_dot(const Colours *colours)
{
    return colours->sorts.items[0];
}

/* A basic sort with no colour yet. */
Sort *sort_new(Arena *arena, Colours *colours, SortKind kind, const char *name);
void sort_add_colour(Arena *arena, Sort *sort, const char *name);
/* Adds the colours from `prefix``low` to `prefix``high`. Returns false when the sort gets too large. */
bool sort_add_numbered(Arena *arena, Sort *sort, const char *prefix, int64_t low, int64_t high);
/* Null when it is too large. A null name is made from those of the parts. */
const Sort *sort_product(Arena *arena, const char *name, const Sort *const *parts, size_t count);

/* Products are the same when their basic sorts are. */
bool sorts_equal(const Sort *a, const Sort *b);

/* The colour so many places on, or back, going round a sort of this size. */
static inline Colour colour_shifted(Colour colour, int64_t steps, int64_t size)
{
    Colour shifted = (colour + steps) % size;
    return shifted < 0 ? shifted + size : shifted;
}

/* `red`, `3` or `red, 3`. */
void colour_write(Text *out, const Sort *sort, Colour colour);
/* All that tells the sort from another: `Client = {c1..c3}`. */
void sort_write(Text *out, const Sort *sort);
