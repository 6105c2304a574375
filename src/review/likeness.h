/* Hashes of a net's structure that ids, names, order and layout do not change. Baselines store them. */
#pragma once

#include "model/net.h"

typedef struct {
    const uint64_t *places; /* for each: its tokens, and the arcs and nodes up to three steps away */
    const uint64_t *transitions;
    uint64_t whole;
} Likeness;

Likeness likeness_of(Arena *arena, const Net *net);

static inline uint64_t likeness_at(const Likeness *likeness, Element element)
{
    return element.kind == ELEMENT_PLACE ? likeness->places[element.index] : likeness->transitions[element.index];
}
