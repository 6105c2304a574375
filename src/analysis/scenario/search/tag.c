/* Sets of slots, as bits with no zero word at the end. */
#include "analysis/scenario/search/tag.h"

#include <string.h>

typedef struct {
    const Word *items;
    size_t count;
} WordList;

static WordList words_of(const Script *script, Tag tag)
{
    Interned entry = interned(&script->tags, tag);
    return (WordList){entry.bytes, entry.length / sizeof(Word)};
}

void tag_start(Script *script, Tag from)
{
    WordList words = words_of(script, from);
    script->bits.count = 0;
    EACH (word, words)
        VEC_PUSH(script->bits, *word);
}

void tag_add(Script *script, Index slot)
{
    while (script->bits.count <= slot / 64)
        VEC_PUSH(script->bits, 0);
    bits_add(script->bits.items, slot);
}

Tag tag_finish(Script *script)
{
    while (script->bits.count > 0 && VEC_LAST(script->bits) == 0)
        script->bits.count--;
    return intern(&script->tags, script->bits.items, script->bits.count * sizeof(Word), NULL);
}

Tag tag_union(Script *script, Tag a, Tag b)
{
    if (a == 0 || b == 0 || a == b)
        return a | b;
    bool a_is_longer = words_of(script, a).count >= words_of(script, b).count;
    tag_start(script, a_is_longer ? a : b);
    WordList shorter = words_of(script, a_is_longer ? b : a);
    for (size_t i = 0; i < shorter.count; i++)
        script->bits.items[i] |= shorter.items[i];
    return tag_finish(script);
}

Tag tag_without(Script *script, Tag tag, Index slot)
{
    WordList words = words_of(script, tag);
    if (slot / 64 >= words.count || !bits_has(words.items, slot))
        return tag;
    tag_start(script, tag);
    bits_remove(script->bits.items, slot);
    return tag_finish(script);
}

bool tags_meet(const Script *script, Tag a, Tag b)
{
    WordList one = words_of(script, a);
    WordList other = words_of(script, b);
    for (size_t i = 0; i < one.count && i < other.count; i++) {
        if (one.items[i] & other.items[i])
            return true;
    }
    return false;
}

bool tag_is_within(const Script *script, Tag small, Tag large)
{
    WordList inner = words_of(script, small);
    WordList outer = words_of(script, large);
    for (size_t i = 0; i < inner.count; i++) {
        if (i == outer.count || (inner.items[i] & ~outer.items[i]))
            return false;
    }
    return true;
}

size_t tag_size(const Script *script, Tag tag)
{
    WordList words = words_of(script, tag);
    size_t size = 0;
    EACH (word, words)
        size += (size_t)__builtin_popcountll(*word);
    return size;
}
