/*
 * Random symmetric nets, with their own notation for terms and their own unfolding over the full product of bindings.
 * The product gets them as the text of a file, so none of its code stands behind what a test expects.
 */
#pragma once

#include "base/hash.h"
#include "model/net.h"

enum {
    TINT_PLACES = 4,
    TINT_TRANSITIONS = 4,
    TINT_VARIABLES = 3, /* x and y of the sort A, and z of B */
    TINT_MOST_COLOURS = 25,
    TINT_CELLS = TINT_PLACES * TINT_MOST_COLOURS,
};

typedef enum {
    PART_VARIABLE,
    PART_CONSTANT,
    PART_ALL,
    PART_ALL_BUT, /* the variable's colour */
} PartKind;

typedef struct {
    PartKind kind;
    int sort;  /* 0 for A, 1 for B */
    int value; /* a variable or a constant */
    int shift;
} TintPart;

typedef struct {
    TintPart sides[2];
    int relation; /* in the order of Relation */
} TintTest;

typedef struct {
    int count;
    bool is_guarded;
    TintTest guard;
    TintPart parts[2];
} TintSummand;

typedef struct {
    int summand_count;
    TintSummand summands[2];
} TintTerm;

typedef struct {
    int width; /* 0 for dots */
    int sorts[2];
    TintTerm marking;
} TintPlace;

typedef struct {
    int priority;
    int test_count;
    bool either; /* the tests are joined by `or` */
    TintTest tests[2];
    TintTerm arcs[ARC_RESET + 1][TINT_PLACES]; /* no arc where there is no summand */
    int most_tokens[TINT_PLACES];              /* the weight of an inhibitor arc on all colours together, or 0 */
} TintTransition;

typedef struct {
    bool as_pnml; /* else as a GreatSPN project */
    int sizes[2];
    int place_count;
    int transition_count;
    TintPlace places[TINT_PLACES];
    TintTransition transitions[TINT_TRANSITIONS];
} TintNet;

TintNet tint_random(Random *random);
TintNet tint_random_unary(Random *random, int colours);
/* Its places are p0, p1, ... and its transitions t0, t1, ... */
const char *tint_text(Arena *arena, const TintNet *net);

/* A transition under a binding that satisfies its guard. A cell is `place * TINT_MOST_COLOURS + colour`. */
typedef struct {
    int transition;
    int values[TINT_VARIABLES]; /* 0 for a variable that it does not have */
    const char *name;           /* as witnesses spell it after the transition's name */
    uint8_t weights[ARC_RESET + 1][TINT_CELLS];
} TintBinding;

typedef VEC(TintBinding) TintBindings;

TintBindings tint_bindings(Arena *arena, const TintNet *net);
void tint_initial(uint8_t *cells, const TintNet *net);
