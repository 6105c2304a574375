#include "analysis/core/phrase.h"

#include "base/text.h"

enum {
    MOST_SHOWN = 8,
};

static size_t shown_of(size_t count)
{
    return count <= MOST_SHOWN ? count : MOST_SHOWN - 2;
}

static void add_name(Text *text, const System *system, Index place)
{
    text_add_char(text, '`');
    text_add(text, system->place_names[place]);
    text_add_char(text, '`');
}

const char *phrase_sum(Arena *arena, const System *system, Sum sum)
{
    Text text = {0};
    size_t shown = shown_of(sum.count);
    for (size_t i = 0; i < shown; i++) {
        int64_t factor = sum.items[i].factor;
        if (i > 0 || factor < 0)
            text_add(&text, factor > 0 ? " + " : i > 0 ? " - " : "-");
        if (llabs(factor) != 1)
            text_format(&text, "%lld*", llabs(factor));
        add_name(&text, system, sum.items[i].place);
    }
    if (shown < sum.count)
        text_format(&text, " + (%zu more places)", sum.count - shown);
    return text_finish(&text, arena);
}

const char *phrase_places(Arena *arena, const System *system, IndexList places)
{
    Text text = {0};
    size_t shown = shown_of(places.count);
    for (size_t i = 0; i < shown; i++) {
        if (i > 0)
            text_add(&text, i + 1 == places.count ? " and " : ", ");
        add_name(&text, system, places.items[i]);
    }
    if (shown < places.count)
        text_format(&text, " and %zu more", places.count - shown);
    return text_finish(&text, arena);
}
