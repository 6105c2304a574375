/* Where a statement ends, which has to be known before it is cut into tokens. */
#include "base/memory.h"
#include "formats/scenario/text.h"

static bool starts_scenario(const char *line)
{
    static const char *const keywords[] = {"allows", "forbids", "scenario"};
    line += strspn(line, " \t");
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (starts_with(line, keywords[i]) && strchr(" \t({", line[strlen(keywords[i])]))
            return true;
    }
    return false;
}

static size_t end_of_line(Source source, size_t start)
{
    const char *end = memchr(source.text + start, '\n', source.length - start);
    return end ? (size_t)(end - source.text) : source.length;
}

size_t statement_end(Source source, size_t line_start)
{
    size_t first_end = end_of_line(source, line_start);
    if (!starts_scenario(source.text + line_start))
        return first_end;
    long open = 0;
    for (size_t at = line_start; at < source.length; at++) {
        bool quoted = false;
        size_t end = end_of_line(source, at);
        for (; at < end && (quoted || source.text[at] != '#'); at++) {
            char character = source.text[at];
            at += quoted && character == '\\';
            quoted ^= character == '"' || starts_with(source.text + at, "“") || starts_with(source.text + at, "”");
            if (!quoted)
                open += (character == '(' || character == '{') - (character == ')' || character == '}');
        }
        if (open <= 0)
            return end;
        if (end < source.length && starts_scenario(source.text + end + 1))
            break;
        at = end;
    }
    return first_end;
}
