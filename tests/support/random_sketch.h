/* Tiny random nets, sparse enough to fall into the structural classes often. */
#pragma once

#include "base/hash.h"
#include "model/net.h"

enum {
    SKETCH_MOST_NODES = 6, /* of each kind */
};

typedef enum {
    SKETCH_PLAIN,    /* input and output arcs only, and no source transition */
    SKETCH_ANY_ARCS, /* every kind of arc, and capacities */
} SketchKind;

const char *random_sketch(Arena *arena, Random *random, SketchKind kind);
