/* The net's elements in its author's words, for reasons and messages. */
#pragma once

#include "model/net.h"

/* "`a`", "`a` and `b`", "`a`, `b` and `c`", or the first few with "and 12 more". */
const char *word_elements(Arena *arena, const Net *net, const Element *elements, size_t count);
const char *word_places(Arena *arena, const Net *net, IndexList places);
const char *word_transitions(Arena *arena, const Net *net, IndexList transitions);
/* "`a`" */
const char *word_element(Arena *arena, const Net *net, Element element);
/* "" for 1, else "s". */
const char *word_plural(uint64_t count);
