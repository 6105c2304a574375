/* The words in which the changes of one kind of model are told. Each is a file in vocabulary/ and a row in
 * vocabulary.c. */
#pragma once

#include "review/comparison.h"
#include "review/difference.h"

typedef struct {
    /*
     * Adds the edits between the two nets, with all strings in `arena`. Returns true when they say everything, and
     * false to leave the rest, or a model of another kind, to the next row. An edit that is `of_meaning` counts as a
     * change even where the nets do not differ.
     */
    bool (*describe)(Edits *edits, Arena *arena, const NetMatch *match, const NetDifference *difference);
} Vocabulary;

Edits edits_between(Arena *arena, const NetMatch *match, const NetDifference *difference);

/* `net` is the old one for a removal, and else the new one. The first element gives the edit its position. */
void edit_add_element(Edit *edit, Arena *arena, const Net *net, Element element);

/* The message for a feature that is not modelled. */
const char *word_feature_edit(Arena *arena, EditAction action, const Unmodelled *feature);

extern const Vocabulary vocabulary_colour;
extern const Vocabulary vocabulary_net;
extern const Vocabulary vocabulary_network;
