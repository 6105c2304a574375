#include "review/vocabulary.h"

#include "base/memory.h"

/* The last one describes any net. */
static const Vocabulary *const vocabularies[] = {
    &vocabulary_colour,
    &vocabulary_network,
    &vocabulary_net,
};

Edits edits_between(Arena *arena, const NetMatch *match, const NetDifference *difference)
{
    Edits edits = {0};
    NetMatch written = match_as_written(match);
    bool complete = false;
    for (size_t i = 0; i < COUNT_OF(vocabularies) && !complete; i++)
        complete = vocabularies[i]->describe(&edits, arena, &written, difference);
    return edits;
}

void edit_add_element(Edit *edit, Arena *arena, const Net *net, Element element)
{
    const Node *node = net_node(net, element);
    if (edit->location.at.line == 0)
        edit->location.at = node->at;
    ARENA_PUSH(arena, edit->elements, element);
    ARENA_PUSH(arena, edit->ids, arena_text(arena, node->id));
}

const char *word_feature_edit(Arena *arena, EditAction action, const Unmodelled *feature)
{
    return arena_format(arena, "%s%s, which the analysis leaves out", action == EDIT_CHANGED ? "an edit to " : "",
                        feature->what);
}
