#include "formats/reading.h"

#include "base/encoding.h"
#include "base/file.h"
#include "base/utf8.h"

#include <string.h>

enum {
    EXCERPT_BYTES = 80,
    MILESTONE_BYTES = 1024,
};

bool reading_start(Reading *reading, const char *bytes, size_t length, size_t max_bytes)
{
    if (length > file_size_limit(max_bytes)) {
        reading->source = (Source){"", 0};
        reading_problem(reading, PROBLEM_SYNTAX, (Span){1, 1, 0}, "%s", file_too_large(reading->arena, max_bytes))
            ->help = FILE_LIMIT_HELP;
        return false;
    }
    Decoded decoded = decode_text(reading->arena, bytes, length);
    reading->source = (Source){decoded.text, decoded.length};
    return true;
}

static size_t count_line_ends(const char *text, size_t length)
{
    enum {
        BLOCK = 16, /* a loop of fixed length becomes vector instructions */
    };
    size_t count = 0;
    for (; length >= BLOCK; length -= BLOCK, text += BLOCK) {
        unsigned char in_block = 0;
        for (size_t i = 0; i < BLOCK; i++)
            in_block = (unsigned char)(in_block + (text[i] == '\n'));
        count += in_block;
    }
    for (size_t i = 0; i < length; i++)
        count += text[i] == '\n';
    return count;
}

static TextPosition advanced(const char *text, TextPosition from, size_t offset)
{
    const char *start = text + from.offset;
    size_t distance = offset - from.offset;
    size_t lines = count_line_ends(start, distance);
    if (lines == 0)
        return (TextPosition){offset, from.line, from.column + utf8_count(start, distance)};
    const char *line = (const char *)memrchr(start, '\n', distance) + 1;
    return (TextPosition){offset, from.line + lines, utf8_count(line, (size_t)(text + offset - line))};
}

static TextPosition milestone_before(Reading *reading, size_t offset)
{
    TextPosition known = reading->milestones.count > 0 ? VEC_LAST(reading->milestones) : (TextPosition){0};
    while (reading->milestones.count <= offset / MILESTONE_BYTES) {
        known = advanced(reading->source.text, known, reading->milestones.count * MILESTONE_BYTES);
        ARENA_PUSH(reading->arena, reading->milestones, known);
    }
    return reading->milestones.items[offset / MILESTONE_BYTES];
}

static TextPosition position_at(Reading *reading, size_t offset)
{
    const char *text = reading->source.text;
    TextPosition last = reading->last;
    if (offset >= last.offset && offset - last.offset <= MILESTONE_BYTES)
        return advanced(text, last, offset);
    if (offset < last.offset && last.offset - offset <= MILESTONE_BYTES &&
        !memchr(text + offset, '\n', last.offset - offset))
        return (TextPosition){offset, last.line, last.column - utf8_count(text + offset, last.offset - offset)};
    return advanced(text, milestone_before(reading, offset), offset);
}

Span reading_span(Reading *reading, size_t offset, size_t length)
{
    reading->last = position_at(reading, offset);
    const char *start = reading->source.text + offset;
    const char *line_end = memchr(start, '\n', length);
    size_t width = utf8_count(start, line_end ? (size_t)(line_end - start) : length);
    return (Span){(uint32_t)reading->last.line + 1, (uint32_t)reading->last.column + 1, (uint32_t)width};
}

Problem *reading_problem(Reading *reading, ProblemKind kind, Span at, const char *format, ...)
{
    Problems *problems = reading->problems;
    /* The slot after the last takes the problems that are not kept. */
    ARENA_RESERVE(reading->arena, *problems, problems->count + 1);
    Problem *problem = &problems->items[problems->count];
    if (reading_is_full(reading))
        return problem;
    problems->count++;
    va_list arguments;
    va_start(arguments, format);
    *problem = (Problem){.kind = kind, .at = at, .message = arena_vformat(reading->arena, format, arguments)};
    va_end(arguments);
    return problem;
}

bool is_nested_too_deep(const char *text, size_t length)
{
    size_t depth = 0;
    for (size_t i = 0; i < length && depth <= NESTING_LIMIT; i++) {
        depth += text[i] == '(' || text[i] == '[' || text[i] == '{';
        depth -= depth > 0 && (text[i] == ')' || text[i] == ']' || text[i] == '}');
    }
    return depth > NESTING_LIMIT;
}

bool reading_refuses_nesting(Reading *reading, const char *text, size_t length, Span at)
{
    bool refuses = is_nested_too_deep(text, length);
    if (refuses)
        reading_problem(reading, PROBLEM_SYNTAX, at, TOO_DEEP_MESSAGE);
    return refuses;
}

static bool is_before(Span a, Span b)
{
    return a.line != b.line ? a.line < b.line : a.column < b.column;
}

void reading_sort_problems(Reading *reading)
{
    Problem *problems = reading->problems->items;
    for (size_t sorted = 1; sorted < reading->problems->count; sorted++) {
        Problem next = problems[sorted];
        size_t slot = sorted;
        for (; slot > 0 && is_before(next.at, problems[slot - 1].at); slot--)
            problems[slot] = problems[slot - 1];
        problems[slot] = next;
    }
}

void reading_finish_net(Reading *reading, Net *net)
{
    const Arc *too_heavy = net_finish(net, reading->arena);
    if (too_heavy)
        reading_problem(reading, PROBLEM_SYNTAX, too_heavy->at,
                        "this arc and those parallel to it weigh more than the limit of 2^62");
}

bool reading_add_to_final(Reading *reading, SparseMarking *marking, Index *slots, PlaceTokens added, Span at)
{
    Index *slot = &slots[added.place];
    if (*slot >= marking->places.count || marking->places.items[*slot].place != added.place) {
        *slot = (Index)marking->places.count;
        ARENA_PUSH(reading->arena, marking->places, (PlaceTokens){added.place, 0});
    }
    Tokens *tokens = &marking->places.items[*slot].tokens;
    if (added.tokens > TOKENS_LIMIT - *tokens) {
        reading_problem(reading, PROBLEM_SYNTAX, at, "the final marking is beyond the limit of 2^62");
        return false;
    }
    *tokens += added.tokens;
    return true;
}

const char *reading_excerpt(const Reading *reading, const char *text)
{
    size_t length = 0;
    while (length < EXCERPT_BYTES && text[length] && text[length] != '\n')
        length++;
    if (!text[length])
        return text;
    while (length > 0 && !utf8_starts_character(text[length]))
        length--;
    return arena_format(reading->arena, "%.*s...", (int)length, text);
}

const char *reading_suggest(const Reading *reading, const char *name, const char *otherwise)
{
    return name ? arena_format(reading->arena, "did you mean `%s`?", name) : otherwise;
}

NumberStatus parse_integer(int64_t *value, const char *text)
{
    bool negative = *text == '-';
    const char *digits = text + (negative || *text == '+');
    const char *next = digits;
    int64_t magnitude = 0;
    for (; *next >= '0' && *next <= '9'; next++)
        magnitude = magnitude > TOKENS_LIMIT / 10 ? INT64_MAX : magnitude * 10 + (*next - '0');
    if (next == digits)
        return NUMBER_INVALID;
    /* `1.000` is a thousand to many people. */
    if (strcmp(next, ".0") == 0 || strcmp(next, ".00") == 0)
        next += strlen(next);
    if (*next)
        return NUMBER_INVALID;
    if (magnitude > TOKENS_LIMIT)
        return NUMBER_TOO_LARGE;
    *value = negative ? -magnitude : magnitude;
    return NUMBER_READ;
}
