#include "model/wording.h"

#include "base/escape.h"
#include "base/text.h"

enum {
    MOST_LISTED = 5,
    LONGEST_NAME = 80,
    LONG_LIST_BYTES = 70, /* a list that has grown to this takes no further name, unless that is the last */
};

/* Reads no more than the first MOST_LISTED elements. */
const char *word_elements(Arena *arena, const Net *net, const Element *elements, size_t count)
{
    size_t most = count <= MOST_LISTED ? count : MOST_LISTED - 1;
    size_t listed = 0;
    Text text = {0};
    for (; listed < most && (text.length < LONG_LIST_BYTES || listed + 1 == count); listed++) {
        if (listed > 0)
            text_add(&text, listed + 1 == count ? " and " : ", ");
        text_format(&text, "`%s`", shortened(arena, net_node(net, elements[listed])->name, LONGEST_NAME));
    }
    if (listed < count)
        text_format(&text, " and %zu more", count - listed);
    return text_finish(&text, arena);
}

static const char *word_indices(Arena *arena, const Net *net, ElementKind kind, IndexList indices)
{
    Element first[MOST_LISTED] = {0};
    for (size_t i = 0; i < indices.count && i < MOST_LISTED; i++)
        first[i] = (Element){kind, indices.items[i]};
    return word_elements(arena, net, first, indices.count);
}

const char *word_places(Arena *arena, const Net *net, IndexList places)
{
    return word_indices(arena, net, ELEMENT_PLACE, places);
}

const char *word_transitions(Arena *arena, const Net *net, IndexList transitions)
{
    return word_indices(arena, net, ELEMENT_TRANSITION, transitions);
}

const char *word_element(Arena *arena, const Net *net, Element element)
{
    return word_elements(arena, net, &element, 1);
}

const char *word_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
