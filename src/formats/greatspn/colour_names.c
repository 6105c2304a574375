#include "formats/greatspn/colour_names.h"

#include "formats/reading.h"

#include <string.h>

enum {
    LONGEST_NUMBER = 24,
};

static void make_key(Text *key, const Sort *sort, bool numbered, const char *name, size_t length)
{
    Index owner = sort ? sort->number : NO_INDEX;
    text_clear(key);
    text_add_bytes(key, (const char *)&owner, sizeof owner);
    text_add_char(key, numbered ? '#' : '=');
    text_add_bytes(key, name, length);
}

static void add_under_key(ColourNames *names, ColourRange range)
{
    Index number = intern(&names->keys, names->key.bytes, names->key.length, NULL);
    if (number == names->ranges.count)
        ARENA_PUSH(&names->keys.arena, names->ranges, (ColourRanges){0});
    ARENA_PUSH(&names->keys.arena, names->ranges.items[number], range);
}

void colour_names_add_last_run(ColourNames *names, const Sort *sort)
{
    const ColourRun *run = &VEC_LAST(sort->runs);
    ColourRange range = {{sort, run->first}, run->number, run->number + (sort->size - run->first - 1)};
    make_key(&names->key, sort, run->numbered, run->name, strlen(run->name));
    add_under_key(names, range);
    make_key(&names->key, NULL, run->numbered, run->name, strlen(run->name));
    add_under_key(names, range);
}

static SortedColour find_under_key(const ColourNames *names, int64_t number)
{
    Index key = intern_find(&names->keys, names->key.bytes, names->key.length);
    for (size_t i = 0; key != NO_INDEX && i < names->ranges.items[key].count; i++) {
        const ColourRange *range = &names->ranges.items[key].items[i];
        if (number >= range->low && number <= range->high)
            return (SortedColour){range->first.sort, range->first.colour + (number - range->low)};
    }
    return (SortedColour){0};
}

static SortedColour earlier(SortedColour a, SortedColour b)
{
    if (!a.sort || !b.sort)
        return a.sort ? a : b;
    if (a.sort != b.sort)
        return a.sort->number < b.sort->number ? a : b;
    return a.colour < b.colour ? a : b;
}

SortedColour colour_names_find(ColourNames *names, const Sort *sort, const char *name)
{
    if (sort && sort->kind == SORT_PRODUCT)
        return (SortedColour){0};
    size_t length = strlen(name);
    make_key(&names->key, sort, false, name, length);
    SortedColour found = find_under_key(names, 0);
    /* A prefix may end in digits, so `c12` is in `c{1..20}` and in `c1{1..5}`. */
    for (size_t prefix = length > LONGEST_NUMBER ? length - LONGEST_NUMBER : 0; prefix < length; prefix++) {
        int64_t number = 0;
        if (parse_integer(&number, name + prefix) != NUMBER_READ)
            continue;
        make_key(&names->key, sort, true, name, prefix);
        found = earlier(found, find_under_key(names, number));
    }
    return found;
}

void colour_names_free(ColourNames *names)
{
    interner_free(&names->keys);
    text_free(&names->key);
}
