#include "review/excerpt.h"

#include "base/utf8.h"

#include <string.h>

/* In code points. Some editors save a whole net on one line. */
enum {
    MOST_SHOWN = 110,
    LEAD_OF_CLIPPED = 16,
};

enum {
    MOST_EXCERPTS = 3, /* of the related locations of one finding */
};

typedef struct {
    Location location;
    Excerpt *excerpt;
} Request;

typedef VEC(Request) Requests;

/* Moves only forwards. */
typedef struct {
    const char *at;
    const char *end;
    const char *line_start;
    uint32_t line;
    uint32_t column;
} Cursor;

static bool ends_line(const char *at, const char *end)
{
    return at == end || *at == '\n';
}

/* Stops at the end of the line, and leaves in `*count` what was not used. */
static const char *skip_characters(const char *at, const char *end, uint32_t *count)
{
    for (; *count > 0 && !ends_line(at, end); (*count)--) {
        at++;
        while (at < end && !utf8_starts_character(*at))
            at++;
    }
    return at;
}

static bool move_to(Cursor *cursor, Span span)
{
    while (cursor->line < span.line) {
        const char *line_end = memchr(cursor->at, '\n', (size_t)(cursor->end - cursor->at));
        if (!line_end)
            return false;
        *cursor = (Cursor){line_end + 1, cursor->end, line_end + 1, cursor->line + 1, 1};
    }
    uint32_t wanted = span.column > cursor->column ? span.column - cursor->column : 0;
    uint32_t left = wanted;
    cursor->at = skip_characters(cursor->at, cursor->end, &left);
    cursor->column += wanted - left;
    return true;
}

static Excerpt cut(Arena *arena, const Cursor *cursor, uint32_t width)
{
    uint32_t lead = cursor->column - 1;
    const char *first = cursor->line_start;
    if (lead > LEAD_OF_CLIPPED && (uint64_t)lead + (width < MOST_SHOWN / 2 ? width : MOST_SHOWN / 2) > MOST_SHOWN) {
        first = cursor->at;
        for (lead = 0; lead < LEAD_OF_CLIPPED; lead += utf8_starts_character(*first))
            first--;
    }
    uint32_t room = MOST_SHOWN - lead;
    const char *last = skip_characters(cursor->at, cursor->end, &room);
    const char *span_end = skip_characters(cursor->at, last, &width);
    char *text = arena_slice(arena, first, (size_t)(last - first));
    for (ptrdiff_t i = 0; i < last - first; i++) {
        if (text[i] == '\0')
            text[i] = '?';
    }
    return (Excerpt){text, (uint32_t)(cursor->at - first), (uint32_t)(span_end - cursor->at),
                     first != cursor->line_start, !ends_line(last, cursor->end)};
}

static int by_position(const void *a, const void *b)
{
    return location_compare(&((const Request *)a)->location, &((const Request *)b)->location);
}

static void serve(Arena *arena, const Requests *requests, FileRole role, Source source)
{
    if (source.length == 0)
        return;
    Cursor cursor = {source.text, source.text + source.length, source.text, 1, 1};
    EACH (request, *requests) {
        Span at = request->location.at;
        if (request->location.file == role && at.line > 0 && move_to(&cursor, at))
            *request->excerpt = cut(arena, &cursor, at.width);
    }
}

void excerpts_fill(Arena *arena, Entries *entries, Source model, Source expectations)
{
    Requests requests = {0};
    EACH (entry, *entries) {
        if (entry->state == STATE_FIXED)
            continue;
        VEC_PUSH(requests, (Request){entry->finding.location, &entry->excerpt});
        size_t count = entry->finding.related.count < MOST_EXCERPTS ? entry->finding.related.count : MOST_EXCERPTS;
        entry->related_excerpts.items = ARENA_NEW(arena, Excerpt, count);
        entry->related_excerpts.count = entry->related_excerpts.capacity = count;
        for (size_t i = 0; i < count; i++)
            VEC_PUSH(requests, (Request){entry->finding.related.items[i], &entry->related_excerpts.items[i]});
    }
    if (requests.count > 1)
        qsort(requests.items, requests.count, sizeof(Request), by_position);
    serve(arena, &requests, IN_MODEL, model);
    serve(arena, &requests, IN_EXPECTATIONS, expectations);
    VEC_FREE(requests);
}
